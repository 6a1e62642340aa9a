package dev.bellwether.model.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.bellwether.model.ExactSpread;
import dev.bellwether.model.Graphs;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.graph.GraphBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.EnumSource;

class ForecasterTest {
    private static final Execution TWO = Execution.withThreads(2);

    @ParameterizedTest
    @CsvFileSource(resources = "/exact/forecasts.tsv", delimiter = '\t', numLinesToSkip = 1)
    void matchesTheExactValues(String name, String model, double lambda, String ids, double reach, double effective) {
        Graph graph = Graphs.exact(name);
        int[] seeds = Graphs.nodes(graph, ids.split(",", -1));

        Forecast forecast = Forecaster.of(graph, Model.named(model))
                .withLambda(lambda)
                .withRuns(200_000)
                .forecast(seeds, TWO);

        assertThat(forecast.stderr()).isLessThan(0.002);
        assertThat(forecast.effective()).isCloseTo(effective, within(4 * forecast.stderr()));
        assertThat(forecast.reach()).isCloseTo(reach, within(4 * forecast.reachStderr()));
        if (model.equals("ic")) {
            assertThat(ExactSpread.of(graph, Payoff.effective(lambda), seeds)).isCloseTo(effective, within(1e-6));
        }
    }

    @Property(tries = 25, seed = "2")
    void matchesBruteForceOnRandomGraphs(@ForAll long seed) {
        Graph graph = Graphs.random(6, 11, seed);
        Forecast forecast =
                Forecaster.of(graph, Model.IC).withLambda(2).withRuns(40_000).forecast(new int[] {0, 1}, TWO);

        assertThat(forecast.effective())
                .isCloseTo(ExactSpread.of(graph, Payoff.effective(2), 0, 1), within(4.5 * forecast.stderr() + 1e-6));
    }

    @Property(tries = 40, seed = "3")
    void anAppraisalIsItsForecastsAndExplanationsToTheLastDigit(
            @ForAll long seed, @ForAll Model model, @ForAll boolean fixedRuns) {
        Graph graph = Graphs.random(30, 120, seed).withWeightedCascade();
        Forecaster budgeted = Forecaster.of(graph, model).withLambda(2).withRandomSeed(seed);
        Forecaster forecaster = fixedRuns ? budgeted.withRuns(150) : budgeted;
        int[] engaged = {7};
        int[] seeds = {4, 0, 9};
        Payoff payoff = Payoff.effective(2);

        Appraisal appraisal = forecaster.appraise(engaged, seeds, List.of(new int[] {9, 1}, new int[0]), payoff, TWO);

        assertThat(appraisal)
                .isEqualTo(new Appraisal(
                        forecaster.explain(engaged, seeds, payoff, TWO),
                        forecaster.forecast(new int[] {0, 4, 7, 9}, TWO),
                        List.of(forecaster.forecast(new int[] {1, 7, 9}, TWO), forecaster.forecast(engaged, TWO))));
    }

    @Test
    void aCascadeWithMoreLiveEdgesThanAreRememberedStillReachesAll() {
        int nodes = 2200;
        int[] offsets =
                IntStream.rangeClosed(0, nodes).map(node -> node * (nodes - 1)).toArray();
        int[] targets = IntStream.range(0, nodes * nodes)
                .filter(pair -> pair / nodes != pair % nodes)
                .map(pair -> pair % nodes)
                .toArray();
        Graph complete = Graph.ofNumberedCsr(new float[nodes], offsets, targets);

        Appraisal appraisal = Forecaster.of(complete, Model.IC)
                .withRuns(1)
                .appraise(new int[0], new int[] {0, 1}, List.of(new int[] {2}), Payoff.effective(1), TWO);

        assertThat(appraisal.forecast().reach()).isEqualTo(nodes - 2);
        assertThat(appraisal.alternatives().get(0).reach()).isEqualTo(nodes - 1);
    }

    @Test
    void aPhiOfNegativeZeroIsZero() {
        Graph graph = Graph.ofNumberedCsr(
                new float[] {1, 0}, new int[] {0, 1, 1}, new int[] {1}, new float[] {1}, new float[] {-0f});

        assertThat(Forecaster.of(graph, Model.IC).forecast(new int[] {0}, TWO).negative())
                .isEqualTo(0.5);
    }

    @Test
    void theStandardErrorIsThatOfABernoulliTrial() {
        Graph graph =
                Graph.builder().node("a", 1).node("b", 1).edge("a", "b", 0.2, 1).build();
        Forecast forecast = Forecaster.of(graph, Model.IC).withRuns(40_000).forecast(new int[] {0}, TWO);

        assertThat(forecast.stderr()).isCloseTo(Math.sqrt(0.2 * 0.8 / 40_000), within(5e-5));
    }

    @Test
    void ocIsLtWhereEveryoneAgrees() {
        Graph graph = Graphs.exact("loops");

        assertThat(Forecaster.of(graph, Model.OC).forecast(new int[] {0}, TWO))
                .isEqualTo(Forecaster.of(graph.withPhi(edge -> 1), Model.LT).forecast(new int[] {0}, TWO))
                .isNotEqualTo(Forecaster.of(graph, Model.LT).forecast(new int[] {0}, TWO));
    }

    @Test
    void underIcnAChainStaysPositiveOnlyWhileEveryLinkDoes() {
        Graph chain = Graph.builder().edge("a", "b", 1, 0).edge("b", "c", 1, 0).build();
        Forecast forecast = Forecaster.of(chain, Model.ICN).withRuns(100_000).forecast(new int[] {0}, TWO);

        assertThat(forecast.positive()).isCloseTo(0.81 + 0.729, within(0.01));
        assertThat(forecast.negative()).isCloseTo(0.19 + 0.271, within(0.01));
    }

    @Test
    void thresholdsRefuseTooMuchInWeightByName() {
        Graph rounded = Graph.builder()
                .edge("a", "cleo", 0.501, 1)
                .edge("b", "cleo", 0.5, 1)
                .build();
        assertThat(Forecaster.of(rounded, Model.LT)
                        .forecast(new int[] {0, 1}, TWO)
                        .reach())
                .isEqualTo(1);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Forecaster.of(rounded.withP(edge -> 0.501), Model.LT))
                .withMessageContaining("cleo sum to 1.0020");
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void threadsAndTheOrderOfSeedsChangeNoDigit(Model model) {
        Forecaster forecaster =
                Forecaster.of(Graphs.random(300, 1500, 3), model).withRuns(700);
        Execution one = Execution.withThreads(1);
        Execution five = Execution.withThreads(5);
        int[] seeds = {0, 1, 2};

        assertThat(forecaster.forecast(seeds, one))
                .isEqualTo(forecaster.forecast(new int[] {2, 0, 1, 0}, five))
                .isNotEqualTo(forecaster.withRandomSeed(1).forecast(seeds, one));
        assertThat(forecaster.explain(new int[0], seeds, Payoff.effective(1), one))
                .isEqualTo(forecaster.explain(new int[0], seeds, Payoff.effective(1), five));
    }

    @Test
    void theDefaultBudgetBuysFewerRunsOfLargerCascades() {
        Forecaster forecaster = Forecaster.of(
                Graphs.star(Graph.builder(), "hub", "leaf", 0, 20_000).build(), Model.IC);

        assertThat(forecaster.forecast(new int[] {1}, TWO).runs()).isEqualTo(10_000);
        assertThat(forecaster.forecast(new int[] {0}, TWO).runs()).isBetween(32, 200);
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void eachGainIsTheStepBetweenTwoForecasts(Model model) {
        Forecaster forecaster =
                Forecaster.of(Graphs.random(80, 500, 4), model).withLambda(0.5).withRuns(300);
        int[] all = {0, 1, 2, 12, 23, 34};

        List<Explanation> explanations = forecaster.explain(
                Arrays.copyOf(all, 1), Arrays.copyOfRange(all, 1, all.length), Payoff.effective(0.5), TWO);

        for (int count = 1; count < all.length; count++) {
            Forecast without = forecaster.forecast(Arrays.copyOf(all, count), TWO);
            Forecast with = forecaster.forecast(Arrays.copyOf(all, count + 1), TWO);
            assertThat(explanations.get(count - 1).gain())
                    .isCloseTo(with.effective() - without.effective(), within(1e-6));
            assertThat(explanations.get(count - 1).reach()).isCloseTo(with.reach() - without.reach(), within(1e-9));
        }
    }

    @ParameterizedTest
    @EnumSource(Model.class)
    void namesTheAccountsThroughWhichTheGainFlows(Model model) {
        GraphBuilder builder = Graphs.star(Graph.builder(), "seed", "relay", 0, 5);
        Graphs.star(builder, "relay3", "big", 0, 9);
        Graphs.star(builder, "relay1", "small", 0, 4);
        Graph graph = builder.build();

        Explanation explanation = Forecaster.of(graph, model)
                .withRuns(10)
                .explain(new int[0], Graphs.nodes(graph, "seed"), new Payoff(1, 0, 0), TWO)
                .get(0);

        assertThat(explanation.gain()).isEqualTo(18);
        assertThat(explanation.via())
                .containsExactly(
                        new Explanation.Via(graph.node("relay3"), 10),
                        new Explanation.Via(graph.node("relay1"), 5),
                        new Explanation.Via(graph.node("relay0"), 1));
    }
}
