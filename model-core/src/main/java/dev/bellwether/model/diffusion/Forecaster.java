package dev.bellwether.model.diffusion;

import dev.bellwether.model.diffusion.internal.Cascade;
import dev.bellwether.model.diffusion.internal.Coins;
import dev.bellwether.model.graph.Graph;
import java.util.Arrays;
import java.util.List;

/**
 * Monte Carlo forecasts of what given seeds achieve. The same graph, settings and seeds give the same digits at any
 * thread count.
 *
 * <p>Unless {@link #withRuns} fixes their number, a budget of work decides it: 10,000 cascades if they are small, fewer
 * as they grow, and 32 or less if each covers millions of edges.
 *
 * <p>Immutable, so threads may share it. A call takes about 30 bytes per node and thread.
 */
public final class Forecaster {
    private final Graph graph;
    private final Model model;
    private final Payoff effective;
    private final int runs;
    private final long randomSeed;

    private Forecaster(Graph graph, Model model, Payoff effective, int runs, long randomSeed) {
        this.graph = graph;
        this.model = model;
        this.effective = effective;
        this.runs = runs;
        this.randomSeed = randomSeed;
    }

    /**
     * A forecaster with λ = 1, random seed 0 and the default budget.
     *
     * @throws IllegalArgumentException if the model is not defined on this graph
     */
    public static Forecaster of(Graph graph, Model model) {
        model.check(graph);
        return new Forecaster(graph, model, Payoff.effective(1), MonteCarlo.BUDGETED, 0);
    }

    public Forecaster withLambda(double lambda) {
        return new Forecaster(graph, model, Payoff.effective(lambda), runs, randomSeed);
    }

    public Forecaster withRuns(int fixedRuns) {
        if (fixedRuns < 1) {
            throw new IllegalArgumentException("a forecast needs at least 1 run, not " + fixedRuns);
        }
        return new Forecaster(graph, model, effective, fixedRuns, randomSeed);
    }

    public Forecaster withRandomSeed(long seed) {
        return new Forecaster(graph, model, effective, runs, seed);
    }

    /** The spread from these nodes, which must include any that are already engaged. Their order does not matter. */
    public Forecast forecast(int[] seeds, Execution execution) {
        int[] nodes = Arrays.stream(checked(seeds)).sorted().toArray();
        Cascade[] cascades = new Cascade[execution.threads()];
        MonteCarlo result = new MonteCarlo(4, runs, execution, (worker, run, tallies) -> {
            if (cascades[worker] == null) {
                cascades[worker] = Cascade.of(graph, model);
            }
            Cascade cascade = cascades[worker];
            cascade.run(Coins.world(randomSeed, run), nodes);
            tallies[0].add(cascade.reach());
            tallies[1].add(cascade.positive());
            tallies[2].add(cascade.negative());
            tallies[3].add(cascade.value(effective));
            return cascade.work();
        });
        Tally reach = result.measure(0);
        double positive = result.measure(1).mean();
        double negative = result.measure(2).mean();
        return new Forecast(
                reach.mean(),
                positive,
                negative,
                effective.of(0, positive, negative),
                result.measure(3).stderr(),
                reach.stderr(),
                result.runs());
    }

    /**
     * What each seed adds to the engaged accounts and the seeds before it. This uses the cascades of {@link #forecast},
     * so the gains add up to the forecast for all of them, less that for the engaged alone. Under {@code lt} and
     * {@code oc}, where each seed costs a whole cascade, the default budget may pay for fewer of those cascades.
     */
    public List<Explanation> explain(int[] engaged, int[] seeds, Payoff payoff, Execution execution) {
        Attribution attribution =
                new Attribution(graph, model, checked(engaged), checked(seeds), payoff, randomSeed, execution);
        return attribution.explain(runs);
    }

    private int[] checked(int[] nodes) {
        for (int node : nodes) {
            if (node < 0 || node >= graph.nodeCount()) {
                throw new IllegalArgumentException("the graph has no node " + node);
            }
        }
        return nodes;
    }
}
