package dev.bellwether.model.seeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bellwether.model.diffusion.Execution;
import dev.bellwether.model.diffusion.Model;
import dev.bellwether.model.diffusion.internal.Cascade;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.graph.GraphBuilder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RivalsAgainstBruteForceTest {
    private static final Execution ONE_THREAD = Execution.withThreads(1);
    private static final int GRAPHS = 10;

    private static SeedRequest.Builder reach(Algorithm algorithm, Model model) {
        return SeedRequest.builder()
                .algorithm(algorithm)
                .model(model)
                .goal(Goal.REACH)
                .k(3);
    }

    private static Selection select(Graph graph, SeedRequest.Builder request) {
        return Seeds.select(graph, request.build(), ONE_THREAD);
    }

    /** The tolerances are about four standard errors, and for SIMPATH the weight of the paths that it prunes. */
    @ParameterizedTest
    @CsvSource({
        "GREEDY, IC, 0.06",
        "GREEDY, LT, 0.06",
        "CELF_PLUS_PLUS, IC, 0.06",
        "CELF_PLUS_PLUS, LT, 0.06",
        "TIM_PLUS, IC, 0.2",
        "TIM_PLUS, LT, 0.2",
        "IMM, IC, 0.3",
        "IMM, LT, 0.3",
        "SIMPATH, LT, 0.005"
    })
    void takesTheTrulyBestNodeAtEachStepAndKnowsItsGain(Algorithm algorithm, Model model, double tolerance) {
        for (int seed = 0; seed < GRAPHS; seed++) {
            Graph graph = ExactReach.tinyGraph(seed);
            ExactReach exact = new ExactReach(graph, model);
            int[] seeds = seed % 2 == 0 ? new int[0] : new int[] {seed % 7};
            Selection selection = select(graph, reach(algorithm, model).engaged(seeds));

            for (Selection.Seed chosen : selection.seeds()) {
                assertThat(chosen.gain()).isPositive().isCloseTo(exact.gain(seeds, chosen.node()), within(tolerance));
                assertThat(exact.gain(seeds, chosen.node())).isGreaterThan(exact.bestGain(seeds) - tolerance);
                seeds = IntStream.concat(Arrays.stream(seeds), IntStream.of(chosen.node()))
                        .toArray();
            }
            if (selection.stop() == Selection.Stop.NO_GAIN) {
                assertThat(exact.bestGain(seeds)).isLessThan(tolerance);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"IRIE, IC", "PATH_UNION, IC", "PATH_UNION, LT"})
    void aHeuristicComesNearTheBestSetOfSeeds(Algorithm algorithm, Model model) {
        double[] shares = IntStream.range(0, GRAPHS)
                .mapToObj(ExactReach::tinyGraph)
                .mapToDouble(graph -> {
                    ExactReach exact = new ExactReach(graph, model);
                    return exact.of(select(graph, reach(algorithm, model).k(2)).nodes()) / exact.best(2);
                })
                .toArray();

        assertThat(Arrays.stream(shares).min().orElseThrow()).isGreaterThan(0.75);
        assertThat(Arrays.stream(shares).average().orElseThrow()).isGreaterThan(0.95);
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void greedysGainsAreTheDifferencesOfWholeCascades(Model model) {
        Graph graph = ring(30, 4, model.usesThresholds() ? 0.24 : 0.4);
        SeedRequest request = SeedRequest.builder()
                .model(model)
                .goal(Goal.NEGATIVE)
                .lambda(0.3)
                .build();
        Problem problem = new Problem(graph, request, ONE_THREAD);
        SimulatedGains gains = SimulatedGains.of(problem);
        Cascade cascade = Cascade.of(graph, model);

        for (long world = 0; world < 200; world++) {
            gains.enter(world, new int[] {0, 1});
            cascade.run(world, new int[] {0, 1});
            double before = cascade.value(problem.payoff());
            for (int candidate = 2; candidate < graph.nodeCount(); candidate++) {
                cascade.run(world, new int[] {0, 1, candidate});
                assertThat(gains.gain(candidate)).isCloseTo(cascade.value(problem.payoff()) - before, within(1e-4));
            }
        }
    }

    @Test
    void greedyFollowsTheGoalAndLambda() {
        Graph graph = Graph.builder()
                .node("calm", 0.4)
                .node("calm1", 0.4)
                .edge("calm", "calm1", 1, 1)
                .node("loud", 0)
                .node("fan", 1)
                .node("foe", -0.8)
                .edge("loud", "fan", 1, 1)
                .edge("loud", "foe", 1, 1)
                .build();
        SeedRequest.Builder request =
                SeedRequest.builder().algorithm(Algorithm.GREEDY).effort(0.001).k(1);

        assertThat(select(graph, request).nodes()).containsExactly(graph.node("calm"));
        assertThat(select(graph, request.lambda(0)).nodes()).containsExactly(graph.node("loud"));
        assertThat(select(graph, request.lambda(1).goal(Goal.NEGATIVE)).stop()).isEqualTo(Selection.Stop.NO_GAIN);
    }

    @Test
    void celfPlusPlusChoosesExactlyAsPlainGreedyDoes() {
        for (long seed = 0; seed < 5; seed++) {
            Graph graph = ring(80, 3, 0.25);
            SeedRequest.Builder request =
                    reach(Algorithm.GREEDY, Model.IC).k(15).effort(0.02).randomSeed(seed);

            assertThat(select(graph, request).nodes())
                    .hasSize(15)
                    .isEqualTo(select(graph, request.algorithm(Algorithm.CELF_PLUS_PLUS))
                            .nodes());
        }
    }

    @Test
    void pathUnionScoresAsThePapersMatrixProduct() {
        Graph graph = ring(12, 4, 0.5);
        int n = graph.nodeCount();
        for (int source = 0; source < n; source++) {
            double[] row = new double[n];
            row[source] = 1;
            double score = 0;
            for (int step = 0; step < 4; step++) {
                double[] before = row;
                row = IntStream.range(0, n)
                        .mapToDouble(to -> 1
                                - IntStream.range(0, n)
                                        .mapToDouble(via -> 1 - before[via] * p(graph, via, to))
                                        .reduce(1, (a, b) -> a * b))
                        .toArray();
                row[source] = 0;
                score += Arrays.stream(row).sum();
            }

            Selection selection = select(
                    graph, reach(Algorithm.PATH_UNION, Model.IC).pathLength(4).candidates(source));
            assertThat(selection.seeds().get(0).gain()).isCloseTo(score, within(1e-9));
        }
    }

    @Test
    void irieRanksAChainAsItsEquationDoes() {
        Graph graph = Graph.builder()
                .edge("a", "b", 0.5, 1)
                .edge("b", "c", 0.25, 1)
                .edge("d", "b", 0.25, 1)
                .build();

        Selection selection = select(graph, reach(Algorithm.IRIE, Model.IC).k(2));

        assertThat(selection.nodes()).containsExactly(graph.node("a"), graph.node("d"));
        assertThat(selection.seeds().get(0).gain()).isCloseTo(0.7 * 0.5 * (1 + 0.7 * 0.25), within(1e-9));
        double discountedB = (1 - 0.5) * (1 + 0.7 * 0.25 * (1 - 0.125));
        assertThat(selection.seeds().get(1).gain()).isCloseTo(0.7 * 0.25 * discountedB, within(1e-9));
    }

    private static double p(Graph graph, int from, int to) {
        return graph.edge(from, to) < 0 ? 0 : graph.p(graph.edge(from, to));
    }

    /** Each node has edges to its nearest neighbours on both sides, so cycles and shared paths abound. */
    static Graph ring(int nodes, int degree, double p) {
        GraphBuilder builder = Graph.builder();
        for (int node = 0; node < nodes; node++) {
            builder.node("n" + node, Math.sin(7.0 * node));
            for (int i = 0; i < degree; i++) {
                int offset = i % 2 == 0 ? i / 2 + 1 : -(i / 2 + 1);
                builder.edge("n" + node, "n" + Math.floorMod(node + offset, nodes), p, Math.abs(Math.cos(node + i)));
            }
        }
        return builder.build();
    }
}
