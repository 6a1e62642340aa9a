package dev.bellwether.model.seeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bellwether.model.ExactSpread;
import dev.bellwether.model.Graphs;
import dev.bellwether.model.diffusion.Execution;
import dev.bellwether.model.diffusion.Model;
import dev.bellwether.model.diffusion.Payoff;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.graph.GraphBuilder;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class ScoreGreedyTest {
    private static final Execution TWO = Execution.withThreads(2);
    private static final Payoff REACH = Goal.REACH.payoff(1);

    @ParameterizedTest
    @CsvFileSource(resources = "/exact/scores.tsv", delimiter = '\t', numLinesToSkip = 1)
    void scoresMatchTheExactValues(String name, int pathLength, String id, double easyim, double osim) {
        Graph graph = Graphs.exact(name);
        int node = graph.node(id);

        assertThat((double) scores(graph, REACH, pathLength).score(node)).isCloseTo(easyim, within(2e-6));
        assertThat((double) scores(graph, Goal.POSITIVE.payoff(1), pathLength).score(node))
                .isCloseTo(osim, within(2e-6));
        assertThat((double) scores(graph, Goal.NEGATIVE.payoff(1), pathLength).score(node))
                .isCloseTo(-osim, within(2e-6));
    }

    @Property(tries = 20, seed = "3")
    void onTreesScoresAreExactAtLambdaOneAndCloseAtOthers(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        GraphBuilder builder = Graph.builder().node("0", random.nextDouble(-1, 1));
        for (int node = 1; node < 8; node++) {
            builder.node("" + node, random.nextDouble(-1, 1));
            builder.edge("" + random.nextInt(node), "" + node, random.nextDouble(), random.nextDouble());
        }
        Graph tree = builder.build();
        double reach = ExactSpread.of(tree, REACH, 0);

        for (double lambda : new double[] {1, 0, 0.5, 3}) {
            Payoff payoff = Goal.POSITIVE.payoff(lambda);
            // A line between points ½ apart misses a kink by at most an eighth of the bend.
            double tolerance = 1e-5 + reach * Math.abs(payoff.bend()) / 7;
            assertThat((double) scores(tree, payoff, 7).score(0))
                    .isCloseTo(ExactSpread.of(tree, payoff, 0), within(tolerance));
        }
    }

    @Test
    void underIcnScoresFollowTheQualityFactor() {
        Graph chain =
                Graph.builder().edge("a", "b", 1, 0).edge("b", "c", 0.5, 0).build();
        SeedRequest request =
                SeedRequest.builder().algorithm(Algorithm.OSIM).model(Model.ICN).build();

        assertThat(Seeds.select(chain, request, TWO).seeds().get(0).gain())
                .isCloseTo((2 * 0.81 - 1) + 0.5 * (2 * 0.729 - 1), within(1e-6));
    }

    @Test
    void aRowThatIsSplitBetweenThreadsIsSummedWhole() {
        Graph graph = Graphs.star(Graph.builder().edge("fan", "hub", 0.5, 1), "hub", "leaf", 0, 50_001)
                .build();
        WalkScores scores = scores(graph, REACH, 3);

        assertThat(scores.score(graph.node("hub"))).isEqualTo(50_001);
        assertThat(scores.score(graph.node("fan"))).isEqualTo(25_001);
    }

    @Test
    void aWideRowIsDiscountedWholeAndFollowedUp() {
        GraphBuilder builder = Graph.builder().edge("leaf49999", "beyond", 0.5, 1);
        Graph graph = Graphs.star(builder, "hub", "leaf", 0, 50_000).build();
        Discounts discounts =
                new Discounts(new Problem(graph, SeedRequest.builder().build(), TWO));

        discounts.seed(graph.node("hub"), 10);

        assertThat(IntStream.range(0, graph.nodeCount())
                        .mapToDouble(discounts::free)
                        .sum())
                .isEqualTo(0.5);
    }

    @Test
    void rescoringOneNodeSeesAnOverlapThreeStepsAway() {
        GraphBuilder builder = Graph.builder().edge("far", "near", 1, 1).edge("near", "twin", 1, 1);
        Graphs.star(builder, "hub", "leaf", 0, 100);
        Graph graph = Graphs.star(builder, "twin", "leaf", 10, 105).build();
        Problem problem = new Problem(graph, SeedRequest.builder().build(), TWO);
        Discounts discounts = new Discounts(problem);
        WalkScores scores = new WalkScores(problem, Recurrence.of(problem, REACH), discounts, 3);
        scores.rescoreAll();

        discounts.seed(graph.node("hub"), 0);
        scores.rescore(IntList.of(graph.node("far")), 1);

        assertThat(scores.score(graph.node("far"))).isEqualTo(2 + 5);
    }

    @Test
    void lazyRescoringChoosesAboutAsWellAsRescoringEverything() {
        Graph graph = Graphs.random(30_000, 400_000, 5);
        SeedRequest request = SeedRequest.builder()
                .algorithm(Algorithm.EASYIM)
                .goal(Goal.REACH)
                .k(60)
                .build();
        Problem problem = new Problem(graph, request, TWO);
        Discounts discounts = new Discounts(problem);
        WalkScores scores = new WalkScores(problem, Recurrence.of(problem, REACH), discounts, 3);
        int[] eager = new int[request.k()];
        for (int rank = 0; rank < eager.length; rank++) {
            scores.rescoreAll();
            eager[rank] = new NodeQueue(
                            graph.nodeCount(), node -> true, node -> discounts.free(node) * scores.score(node))
                    .peek();
            discounts.seed(eager[rank], Long.MAX_VALUE);
        }

        int[] lazy = Seeds.select(graph, request, TWO).nodes();

        assertThat(Seeds.forecaster(graph, request).forecast(lazy, TWO).reach())
                .isGreaterThan(0.99
                        * Seeds.forecaster(graph, request).forecast(eager, TWO).reach());
    }

    @Test
    void theSecondSeedAvoidsTheFirstOnesFollowers() {
        GraphBuilder builder = Graphs.star(Graph.builder(), "big", "fan", 0, 10);
        Graphs.star(builder, "twin", "fan", 0, 9);
        Graph graph = Graphs.star(builder, "apart", "other", 0, 3).build();

        Selection selection = Seeds.select(
                graph, SeedRequest.builder().algorithm(Algorithm.EASYIM).build(), TWO);

        assertThat(selection.seeds())
                .containsExactly(new Selection.Seed(graph.node("big"), 10), new Selection.Seed(graph.node("apart"), 3));
        assertThat(selection.stop()).isEqualTo(Selection.Stop.NO_GAIN);
    }

    private static WalkScores scores(Graph graph, Payoff payoff, int pathLength) {
        Problem problem = new Problem(graph, SeedRequest.builder().build(), TWO);
        WalkScores scores = new WalkScores(problem, Recurrence.of(problem, payoff), new Discounts(problem), pathLength);
        scores.rescoreAll();
        return scores;
    }
}
