package dev.bellwether.model.seeds;

import static dev.bellwether.model.seeds.RivalsAgainstBruteForceTest.ring;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.bellwether.model.diffusion.Execution;
import dev.bellwether.model.diffusion.Model;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.graph.GraphBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.FieldSource;

/** What every one of the paper's rival algorithms owes its caller. */
class RivalsTest {
    static final List<Algorithm> RIVALS = List.of(
            Algorithm.PATH_UNION,
            Algorithm.GREEDY,
            Algorithm.CELF_PLUS_PLUS,
            Algorithm.TIM_PLUS,
            Algorithm.IMM,
            Algorithm.IRIE,
            Algorithm.SIMPATH);

    /** Hub h reaches the 60 − 3h accounts from 15h on, so neighbouring hubs overlap. */
    private static final Graph HUBS = hubs();

    private static Graph hubs() {
        GraphBuilder builder = Graph.builder();
        for (int hub = 0; hub < 12; hub++) {
            for (int fan = 15 * hub; fan < 12 * hub + 60; fan++) {
                builder.edge("hub" + hub, "fan" + fan, 0.25, 1);
            }
        }
        return builder.build();
    }

    private static SeedRequest.Builder request(Algorithm algorithm) {
        return SeedRequest.builder()
                .algorithm(algorithm)
                .goal(Goal.REACH)
                .model(algorithm == Algorithm.SIMPATH ? Model.LT : Model.IC)
                .effort(algorithm.usesEffort() ? 0.11 : 1);
    }

    private static Selection select(Graph graph, SeedRequest.Builder request) {
        return Seeds.select(graph, request.build(), Execution.withThreads(2));
    }

    @ParameterizedTest
    @FieldSource("RIVALS")
    void givesTheSameResultAtAnyThreadCount(Algorithm algorithm) {
        Graph graph = ring(60, 4, 0.2);
        SeedRequest request = request(algorithm).goal(Goal.POSITIVE).k(4).build();

        assertThat(Seeds.select(graph, request, Execution.withThreads(3)))
                .isEqualTo(Seeds.select(graph, request, Execution.withThreads(1)));
    }

    @ParameterizedTest
    @EnumSource(names = {"GREEDY", "CELF_PLUS_PLUS", "TIM_PLUS", "IMM", "SIMPATH"})
    void gainsOnOverlappingHubsArePositiveAndAddUpToAFreshForecast(Algorithm algorithm) {
        Selection selection = select(HUBS, request(algorithm).k(10));

        double reach = Seeds.forecaster(HUBS, request(algorithm).build())
                .forecast(selection.nodes(), Execution.withThreads(1))
                .reach();
        assertThat(selection.seeds()).hasSize(10).allMatch(seed -> seed.gain() > 0);
        assertThat(selection.seeds().stream().mapToDouble(Selection.Seed::gain).sum())
                .isCloseTo(reach, withinPercentage(3));
    }

    @ParameterizedTest
    @FieldSource("RIVALS")
    void honoursExclusionsCandidatesAndEngagedAccounts(Algorithm algorithm) {
        GraphBuilder builder = Graph.builder();
        for (int fan = 0; fan < 10; fan++) {
            builder.edge("big", "fan" + fan, 0.6, 1).edge("small", "other" + fan, 0.4, 1);
        }
        Graph graph = builder.edge("friend", "big", 1, 1).build();
        int big = graph.node("big");
        int small = graph.node("small");
        int friend = graph.node("friend");

        assertThat(select(graph, request(algorithm).k(1).excluded(friend)).nodes())
                .containsExactly(big);
        assertThat(select(graph, request(algorithm).k(1).candidates(small)).nodes())
                .containsExactly(small);
        assertThat(select(graph, request(algorithm).k(1).engaged(friend)).nodes())
                .containsExactly(small);
        assertThat(select(graph, request(algorithm).candidates()).stop()).isEqualTo(Selection.Stop.NO_CANDIDATES);
    }

    @ParameterizedTest
    @FieldSource("RIVALS")
    void copesWithTheSmallestGraphsAndAKAboveTheirSize(Algorithm algorithm) {
        Selection ofPair = select(
                Graph.builder().edge("a", "b", 1, 1).build(), request(algorithm).k(5));

        assertThat(ofPair.nodes()).containsExactly(0);
        assertThat(ofPair.stop()).isEqualTo(Selection.Stop.NO_GAIN);
        assertThat(select(Graph.builder().node("a", 1).build(), request(algorithm))
                        .seeds())
                .isEmpty();
        assertThat(select(Graph.builder().build(), request(algorithm)).seeds()).isEmpty();
    }

    @ParameterizedTest
    @FieldSource("RIVALS")
    void stopsMidwayWhenCancelled(Algorithm algorithm) {
        AtomicInteger checks = new AtomicInteger();
        Execution impatient = new Execution(2, () -> checks.incrementAndGet() > 20);

        assertThatThrownBy(() -> Seeds.select(HUBS, request(algorithm).build(), impatient))
                .isInstanceOf(CancellationException.class);
    }

    @ParameterizedTest
    @FieldSource("RIVALS")
    void refusesABudget(Algorithm algorithm) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> select(HUBS, request(algorithm).budget(3, node -> 1)))
                .withMessageContainingAll(algorithm.toString(), "costs");
    }

    @Test
    void refusesAModelThatItWasNotMadeFor() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> select(HUBS, request(Algorithm.IRIE).model(Model.LT)))
                .withMessage("irie is made for the ic model and does not fit lt");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> select(HUBS, request(Algorithm.SIMPATH).model(Model.IC)))
                .withMessage("simpath is made for the lt model and does not fit ic");
    }

    @ParameterizedTest
    @EnumSource(names = {"GREEDY", "CELF_PLUS_PLUS", "TIM_PLUS", "IMM"})
    void refusesASizeThatItCannotFinish(Algorithm algorithm) {
        Graph certain = ring(20_000, 2, 1);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> select(certain, request(algorithm).effort(1).k(2000)))
                .withMessageMatching(".* would (take|need) about .*");
    }

    @Test
    void simpathFollowsAChainDeeperThanAThreadsStack() {
        GraphBuilder builder = Graph.builder();
        for (int node = 0; node < 50_000; node++) {
            builder.edge("n" + node, "n" + (node + 1), 1, 1);
        }
        Graph chain = builder.build();

        assertThat(new SimplePaths(chain, Execution.withThreads(1)).spread(new int[] {chain.node("n0")}, new int[0]))
                .isEqualTo(50_001);
    }

    @Test
    void irieKeepsFiniteGainsWhereItsRanksDiverge() {
        GraphBuilder builder = Graph.builder();
        for (int pair = 0; pair < 60 * 100; pair++) {
            int first = pair / 100 * 10;
            if (pair % 10 != pair / 10 % 10) {
                builder.edge("n" + (first + pair % 10), "n" + (first + pair / 10 % 10), 1, 1);
            }
        }
        Graph cliques = builder.build();

        Selection selection = select(cliques, request(Algorithm.IRIE).k(100));

        assertThat(selection.seeds()).hasSize(60).allMatch(seed -> seed.gain() < cliques.nodeCount());
        assertThat(Arrays.stream(selection.nodes())
                        .map(node -> Integer.parseInt(cliques.id(node).substring(1)) / 10))
                .doesNotHaveDuplicates();
    }
}
