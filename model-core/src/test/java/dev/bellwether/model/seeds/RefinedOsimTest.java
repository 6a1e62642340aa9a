package dev.bellwether.model.seeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bellwether.model.ExactSpread;
import dev.bellwether.model.Graphs;
import dev.bellwether.model.diffusion.Execution;
import dev.bellwether.model.diffusion.Explanation;
import dev.bellwether.model.diffusion.Forecaster;
import dev.bellwether.model.diffusion.Model;
import dev.bellwether.model.diffusion.Payoff;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.graph.GraphBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefinedOsimTest {
    private static final Execution TWO = Execution.withThreads(2);

    @Property(tries = 40, seed = "4")
    void addsTheSeedThatBruteForceWould(@ForAll long seed, @ForAll Goal goal) {
        Graph graph = Graphs.random(7, 10, seed);
        double lambda = Math.floorMod(seed, 4) / 2.0;
        Payoff payoff = goal.payoff(lambda);
        double before = ExactSpread.of(graph, payoff, 0);
        double best = IntStream.range(0, 7)
                .mapToDouble(node -> ExactSpread.of(graph, payoff, 0, node))
                .max()
                .orElseThrow();

        Selection selection = Seeds.select(
                graph,
                SeedRequest.builder().goal(goal).lambda(lambda).engaged(0).k(1).build(),
                TWO);

        double achieved = selection.seeds().isEmpty()
                ? before
                : ExactSpread.of(graph, payoff, 0, selection.nodes()[0]);
        assertThat(achieved).isCloseTo(best, within(0.04));
        assertThat(selection.seeds())
                .allSatisfy(chosen -> assertThat(chosen.gain()).isCloseTo(achieved - before, within(0.1)));
    }

    @Test
    void heedsLambda() {
        GraphBuilder builder = Graphs.star(Graph.builder(), "divisive", "split", 0, 20);
        Graphs.star(builder, "safe", "friend", 0, 4);
        Graph plain = builder.build();
        Graph graph = plain.withOpinions(
                node -> plain.id(node).matches("split1.") ? -1 : plain.id(node).equals("divisive") ? 0 : 1);

        assertThat(first(graph, SeedRequest.builder().lambda(1))).isEqualTo("safe");
        assertThat(first(graph, SeedRequest.builder().lambda(0))).isEqualTo("divisive");
        assertThat(first(graph, SeedRequest.builder().lambda(0).algorithm(Algorithm.OSIM)))
                .isEqualTo("safe");
    }

    @Test
    void isNotFlatteredByWalksThatReturn() {
        GraphBuilder builder = Graph.builder().edge("a", "b", 1, 1).edge("b", "a", 1, 1);
        Graph graph = Graphs.star(builder, "hub", "fan", 0, 2).build().withOpinions(node -> 1);

        assertThat(first(graph, SeedRequest.builder().algorithm(Algorithm.OSIM)))
                .isEqualTo("a");
        assertThat(first(graph, SeedRequest.builder())).isEqualTo("hub");
    }

    @Test
    void countsANodeOnceHoweverManyWalksReachIt() {
        GraphBuilder builder = Graphs.star(Graph.builder(), "dense", "middle", 0, 3);
        IntStream.range(0, 3).forEach(middle -> Graphs.star(builder, "middle" + middle, "end", 0, 3));
        Graph graph = Graphs.star(builder, "hub", "fan", 0, 8).build().withOpinions(node -> 1);

        assertThat(first(graph, SeedRequest.builder().algorithm(Algorithm.OSIM)))
                .isEqualTo("dense");
        assertThat(first(graph, SeedRequest.builder())).isEqualTo("hub");
    }

    @ParameterizedTest
    @CsvSource({
        "IC, POSITIVE, 1", "IC, POSITIVE, 0.3", "IC, NEGATIVE, 2", "IC, REACH, 1", "LT, POSITIVE, 1",
        "LT, NEGATIVE, 0", "LT, POSITIVE, 2", "LT, REACH, 1", "OC, POSITIVE, 1", "ICN, POSITIVE, 1"
    })
    void keepsUpWithPlainGreedyAndWithOsim(Model model, Goal goal, double lambda) {
        Graph graph = Graphs.random(60, 200, 6);
        SeedRequest request = SeedRequest.builder()
                .model(model)
                .goal(goal)
                .lambda(lambda)
                .k(4)
                .build();
        Forecaster judge = Seeds.forecaster(graph, request).withRandomSeed(99).withRuns(10_000);
        Payoff payoff = goal.payoff(lambda);
        int[] osim = Seeds.select(
                        graph, request.toBuilder().algorithm(Algorithm.OSIM).build(), TWO)
                .nodes();
        int[] greedy = plainGreedy(graph, Seeds.forecaster(graph, request).withRuns(500), payoff, 4);

        double refined =
                payoff.of(judge.forecast(Seeds.select(graph, request, TWO).nodes(), TWO));

        assertThat(refined).isGreaterThan(0.96 * payoff.of(judge.forecast(greedy, TWO)));
        assertThat(refined).isGreaterThan(0.99 * payoff.of(judge.forecast(osim, TWO)));
    }

    @Test
    void reachGainsOfOverlappingHubsArePositiveAndAddUpToAnIndependentFigure() {
        GraphBuilder builder = Graph.builder();
        IntStream.range(0, 14).forEach(hub -> Graphs.star(builder, "hub" + hub, "fan", 20 * hub, 20 * hub + 100));
        Graph graph = builder.build().withP(edge -> 0.4);
        SeedRequest request = SeedRequest.builder().goal(Goal.REACH).build();

        Selection selection = Seeds.select(graph, request, TWO);
        List<Explanation> explanations = Seeds.explain(graph, request, selection.nodes(), TWO);

        double exact = IntStream.range(0, graph.nodeCount())
                .mapToLong(fan -> Arrays.stream(selection.nodes())
                        .filter(hub -> graph.edge(hub, fan) >= 0)
                        .count())
                .mapToDouble(hubs -> 1 - Math.pow(0.6, (double) hubs))
                .sum();
        double total = Seeds.forecaster(graph, request)
                .forecast(selection.nodes(), TWO)
                .reach();
        assertThat(explanations).hasSize(10).allMatch(explanation -> explanation.gain() > 0);
        assertThat(explanations.stream().mapToDouble(Explanation::gain).sum()).isCloseTo(total, within(1e-6));
        assertThat(total).isCloseTo(exact, within(0.5));
        assertThat(selection.seeds().stream().mapToDouble(Selection.Seed::gain).sum())
                .isCloseTo(exact, within(2.0));
    }

    @Test
    void withTooLittleEffortToSampleItStillHeedsLambda() {
        Graph graph = Graphs.random(500, 2500, 7);
        SeedRequest.Builder request = SeedRequest.builder().lambda(0);
        Forecaster judge = Seeds.forecaster(graph, request.build());

        Selection sampled = Seeds.select(graph, request.build(), TWO);
        Selection scored = Seeds.select(graph, request.effort(1e-6).build(), TWO);
        Selection plain = Seeds.select(graph, request.algorithm(Algorithm.OSIM).build(), TWO);

        assertThat(scored).isNotEqualTo(sampled);
        assertThat(judge.forecast(scored.nodes(), TWO).effective())
                .isGreaterThan(judge.forecast(plain.nodes(), TWO).effective())
                .isGreaterThan(0.9 * judge.forecast(sampled.nodes(), TWO).effective());
    }

    private static int[] plainGreedy(Graph graph, Forecaster forecaster, Payoff payoff, int k) {
        int[] seeds = {};
        for (int rank = 0; rank < k; rank++) {
            int[] trial = Arrays.copyOf(seeds, rank + 1);
            double best = Double.NEGATIVE_INFINITY;
            for (int node = 0; node < graph.nodeCount(); node++) {
                trial[rank] = node;
                double value = payoff.of(forecaster.forecast(trial, TWO));
                if (value > best) {
                    best = value;
                    seeds = trial.clone();
                }
            }
        }
        return seeds;
    }

    private static String first(Graph graph, SeedRequest.Builder request) {
        return graph.id(Seeds.select(graph, request.k(1).build(), TWO).nodes()[0]);
    }
}
