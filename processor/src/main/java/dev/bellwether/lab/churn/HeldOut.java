package dev.bellwether.lab.churn;

import dev.bellwether.model.diffusion.Execution;
import dev.bellwether.model.graph.Graph;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * How well label propagation tells the outcome of customers whose own is hidden. Each customer is hidden once, in one of
 * five folds, and is called a churner if its value comes out below 0.
 *
 * @param balancedAccuracy the mean of the accuracy on churners and that on the rest
 * @param auc the chance that a churner gets a lower value than a customer who stayed
 * @param majority the accuracy of always giving the commoner outcome
 */
record HeldOut(int customers, double accuracy, double balancedAccuracy, double auc, double majority) {
    private static final int FOLDS = 5;

    static HeldOut of(Graph similar, int[] outcomes, long randomSeed, Execution execution) {
        int[] known = IntStream.range(0, outcomes.length)
                .filter(node -> outcomes[node] != Customers.UNKNOWN)
                .toArray();
        IntArrays.shuffle(known, new Random(randomSeed));
        double[] guesses = new double[outcomes.length];
        execution.forEach(FOLDS, (worker, fold) -> {
            int[] hidden = IntStream.range(0, known.length)
                    .filter(i -> i % FOLDS == fold)
                    .map(i -> known[i])
                    .toArray();
            int[] visible = outcomes.clone();
            Arrays.stream(hidden).forEach(node -> visible[node] = Customers.UNKNOWN);
            double[] values = LabelPropagation.of(similar, visible);
            Arrays.stream(hidden).forEach(node -> guesses[node] = values[node]);
        });
        return scoring(
                sortedGuesses(guesses, outcomes, Customers.CHURNED),
                sortedGuesses(guesses, outcomes, Customers.STAYED));
    }

    /** Scores the values of those who churned and of those who stayed, each in ascending order. */
    static HeldOut scoring(double[] churned, double[] stayed) {
        int all = churned.length + stayed.length;
        double caught =
                (double) Arrays.stream(churned).filter(value -> value < 0).count();
        double cleared =
                (double) Arrays.stream(stayed).filter(value -> value >= 0).count();
        return new HeldOut(
                all,
                (caught + cleared) / all,
                (caught / churned.length + cleared / stayed.length) / 2,
                Arrays.stream(stayed).map(value -> Ranks.mid(churned, value)).sum() / churned.length / stayed.length,
                (double) Math.max(churned.length, stayed.length) / all);
    }

    private static double[] sortedGuesses(double[] guesses, int[] outcomes, int outcome) {
        return IntStream.range(0, outcomes.length)
                .filter(node -> outcomes[node] == outcome)
                .mapToDouble(node -> guesses[node])
                .sorted()
                .toArray();
    }
}
