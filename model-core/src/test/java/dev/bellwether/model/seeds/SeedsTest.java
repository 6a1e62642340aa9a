package dev.bellwether.model.seeds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.bellwether.model.Graphs;
import dev.bellwether.model.diffusion.Execution;
import dev.bellwether.model.diffusion.Forecast;
import dev.bellwether.model.diffusion.Model;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.graph.GraphBuilder;
import dev.bellwether.model.seeds.Selection.Stop;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a planner can ask for, whichever algorithm answers. */
class SeedsTest {
    private static final Execution TWO = Execution.withThreads(2);

    /** Big reaches 10, twin 9 of the same, and left and right 6 each of their own. All are in favour. */
    private static final Graph HUBS = hubs();

    static List<Algorithm> scoring() {
        return List.of(Algorithm.OSIM_REFINED, Algorithm.OSIM, Algorithm.EASYIM);
    }

    static List<Algorithm> all() {
        return List.of(Algorithm.OSIM_REFINED, Algorithm.OSIM, Algorithm.EASYIM, Algorithm.DEGREE, Algorithm.RANDOM);
    }

    @Test
    void thePapersExampleGivesItsAnswers() {
        Graph graph = Graphs.exact("figure1");
        SeedRequest request = SeedRequest.builder().k(1).build();

        int[] seeds = Seeds.select(graph, request, TWO).nodes();
        Forecast forecast = Seeds.forecaster(graph, request).forecast(seeds, TWO);

        assertThat(Graphs.ids(graph, seeds)).containsExactly("A");
        assertThat(forecast.effective()).isCloseTo(0.136, within(4 * forecast.stderr()));
        assertThat(chosen(graph, request.toBuilder().goal(Goal.REACH))).containsExactly("C");
        assertThat(chosen(graph, request.toBuilder().goal(Goal.NEGATIVE))).containsExactly("C");
    }

    @ParameterizedTest
    @MethodSource("scoring")
    void tiesGoToTheSmallerIdAndNoGainEndsTheSelection(Algorithm algorithm) {
        Selection selection = Seeds.select(HUBS, request(algorithm).k(1000).build(), TWO);

        assertThat(Graphs.ids(HUBS, selection.nodes())).containsExactly("big", "left", "right");
        assertThat(selection.stop()).isEqualTo(Stop.NO_GAIN);
    }

    @ParameterizedTest
    @MethodSource("scoring")
    void anExcludedAccountGivesWayButAnEngagedOneKeepsItsFollowers(Algorithm algorithm) {
        assertThat(chosen(HUBS, request(algorithm).k(1).excluded(HUBS.node("big"))))
                .containsExactly("twin");
        assertThat(chosen(HUBS, request(algorithm).k(1).engaged(HUBS.node("big"))))
                .containsExactly("left");
    }

    @ParameterizedTest
    @MethodSource("all")
    void onlyCandidatesAreChosen(Algorithm algorithm) {
        SeedRequest request = request(algorithm)
                .candidates(Graphs.nodes(HUBS, "right", "twin", "left"))
                .excluded(HUBS.node("left"))
                .build();

        Selection selection = Seeds.select(HUBS, request, TWO);

        assertThat(Graphs.ids(HUBS, selection.nodes())).containsExactlyInAnyOrder("twin", "right");
        assertThat(selection.stop()).isEqualTo(Stop.NO_CANDIDATES);
    }

    @ParameterizedTest
    @MethodSource("scoring")
    void aBudgetBuysTheMostItCan(Algorithm algorithm) {
        IntToDoubleFunction twoCheap = costs(Map.of("big", 0.3, "left", 0.1, "right", 0.2));
        IntToDoubleFunction oneDecoy = costs(Map.of("big", 10.0, "left", 1.0));
        IntToDoubleFunction oneFree = costs(Map.of("right", 0.0));

        assertThat(chosen(HUBS, request(algorithm).budget(0.3, twoCheap))).containsExactly("left", "right");
        assertThat(chosen(HUBS, request(algorithm).budget(10, oneDecoy))).containsExactly("big");
        assertThat(chosen(HUBS, request(algorithm).budget(0, oneFree))).containsExactly("right");
        assertThat(chosen(HUBS, request(algorithm).budget(0.5, oneDecoy))).isEmpty();
    }

    @Test
    void theBaselineKeepsToTheSameLimits() {
        SeedRequest request = SeedRequest.builder()
                .excluded(HUBS.node("big"))
                .budget(3, costs(Map.of("twin", 2.0, "left", 2.0, "right", 1.0)))
                .build();

        assertThat(Graphs.ids(HUBS, Seeds.baseline(HUBS, request, TWO).nodes())).containsExactly("twin", "right");
    }

    @ParameterizedTest
    @MethodSource("all")
    void copesWithNoNodesOneNodeAndAHugeK(Algorithm algorithm) {
        SeedRequest request = request(algorithm).k(Integer.MAX_VALUE).build();
        Graph empty = Graph.builder().build();
        Graph lonely = Graph.builder().node("only", 1).build();

        assertThat(Seeds.select(empty, request, TWO)).isEqualTo(new Selection(List.of(), Stop.NO_CANDIDATES));
        assertThat(Seeds.forecaster(empty, request).forecast(new int[0], TWO).reach())
                .isZero();
        assertThat(Seeds.select(lonely, request, TWO).seeds()).hasSize(scoring().contains(algorithm) ? 0 : 1);
        assertThat(Seeds.explain(lonely, request, new int[] {0}, TWO).get(0).gain())
                .isZero();
        assertThat(Seeds.select(HUBS, request, TWO).nodes()).isNotEmpty().doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @MethodSource("all")
    void threadsChangeNoDigit(Algorithm algorithm) {
        Graph graph = Graphs.random(3000, 20_000, 8);
        for (Model model : List.of(Model.IC, Model.LT)) {
            SeedRequest request =
                    request(algorithm).model(model).lambda(0.7).effort(0.3).build();

            assertThat(Seeds.select(graph, request, Execution.withThreads(1)))
                    .isEqualTo(Seeds.select(graph, request, Execution.withThreads(5)));
        }
    }

    @Test
    void thePathLengthAndTheRandomSeedMatter() {
        Graph graph = Graphs.star(Graph.builder().edge("z", "hub", 1, 1), "hub", "fan", 0, 50)
                .build();

        assertThat(chosen(graph, request(Algorithm.EASYIM).k(1).pathLength(1))).containsExactly("hub");
        assertThat(chosen(graph, request(Algorithm.EASYIM).k(1).pathLength(2))).containsExactly("z");
        assertThat(chosen(graph, request(Algorithm.RANDOM)))
                .isNotEqualTo(chosen(graph, request(Algorithm.RANDOM).randomSeed(1)));
    }

    @ParameterizedTest
    @MethodSource("scoring")
    void canBeCancelledMidway(Algorithm algorithm) {
        Graph graph = Graphs.random(300, 1500, 9);
        AtomicInteger asked = new AtomicInteger();
        Seeds.select(graph, request(algorithm).build(), new Execution(1, () -> asked.incrementAndGet() < 0));
        int halfway = asked.get() / 2;

        assertThatThrownBy(() -> Seeds.select(
                        graph, request(algorithm).build(), new Execution(2, () -> asked.decrementAndGet() < halfway)))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void refusesWhatAUserCanMendInWords() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SeedRequest.builder().k(0))
                .withMessageContaining("k must");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SeedRequest.builder().lambda(-1))
                .withMessageContaining("lambda");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SeedRequest.builder().effort(0))
                .withMessageContaining("effort");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Algorithm.named("best"))
                .withMessageContaining("osim-refined");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> chosen(HUBS, SeedRequest.builder().budget(1, costs(Map.of("left", -1.0)))))
                .withMessageContaining("cost of left");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> chosen(HUBS, SeedRequest.builder().model(Model.LT)))
                .withMessageContaining("fan0");
    }

    private static SeedRequest.Builder request(Algorithm algorithm) {
        return SeedRequest.builder().algorithm(algorithm);
    }

    private static List<String> chosen(Graph graph, SeedRequest.Builder request) {
        return Graphs.ids(graph, Seeds.select(graph, request.build(), TWO).nodes());
    }

    private static IntToDoubleFunction costs(Map<String, Double> byId) {
        return node -> byId.getOrDefault(HUBS.id(node), 100.0);
    }

    private static Graph hubs() {
        GraphBuilder builder = Graphs.star(Graph.builder(), "big", "fan", 0, 10);
        Graphs.star(builder, "twin", "fan", 0, 9);
        Graphs.star(builder, "left", "west", 0, 6);
        return Graphs.star(builder, "right", "east", 0, 6).build().withOpinions(node -> 1);
    }
}
