package dev.bellwether.engine.internal.ranking;

import dev.bellwether.engine.internal.campaign.RankingOptions;
import dev.bellwether.engine.internal.message.Printable;
import dev.bellwether.engine.internal.message.ProgramVersion;
import dev.bellwether.engine.internal.message.UserException;
import dev.bellwether.engine.internal.ranking.Ranking.Mood;
import dev.bellwether.engine.internal.ranking.Ranking.Relay;
import dev.bellwether.engine.internal.ranking.Ranking.Seed;
import dev.bellwether.engine.internal.ranking.Ranking.Spread;
import dev.bellwether.engine.internal.ranking.fit.ForecastInputs;
import dev.bellwether.engine.internal.ranking.fit.Horizons;
import dev.bellwether.engine.internal.ranking.forecast.ForecastErrors;
import dev.bellwether.engine.internal.ranking.forecast.PastForecast;
import dev.bellwether.engine.internal.ranking.forecast.Simulation;
import dev.bellwether.engine.internal.ranking.forecast.TrackRecord;
import dev.bellwether.model.diffusion.Appraisal;
import dev.bellwether.model.diffusion.Execution;
import dev.bellwether.model.diffusion.Explanation;
import dev.bellwether.model.diffusion.Forecast;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.seeds.Algorithm;
import dev.bellwether.model.seeds.SeedRequest;
import dev.bellwether.model.seeds.Seeds;
import dev.bellwether.model.seeds.Selection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a network and options into a {@link Ranking}: selects seeds, measures what each adds, and forecasts them beside
 * the best-connected accounts, all in the same simulated worlds.
 *
 * <p>Any thread may call it, and the thread count changes nothing but the times. Interrupting the caller ends a call with
 * a {@link java.util.concurrent.CancellationException}. Options that do not fit the graph give a {@link UserException}.
 */
public final class Ranker {
    private final Network network;
    private final Graph graph;
    private final ResolvedOptions resolved;
    private final SeedRequest request;
    private final Execution execution;
    private final Simulation simulation;

    private Ranker(Network network, RankingOptions options, int threads) {
        this.network = network;
        this.graph = network.graph();
        this.resolved = new ResolvedOptions(network, options);
        this.request = resolved.request();
        this.execution = Execution.withThreads(threads);
        this.simulation =
                new Simulation(graph, network.forecastInputs(), request, resolved.limits(), options.runs(), execution);
    }

    public static Ranking rank(Network network, RankingOptions options, int threads) {
        return withUserErrors(() -> new Ranker(network, options, threads).rank());
    }

    /** The nodes that the options let be seeds. */
    public static BitSet eligible(Network network, RankingOptions options) {
        return withUserErrors(() -> Seeds.eligible(network.graph(), new ResolvedOptions(network, options).request()));
    }

    /** Forecasts the named accounts, beside as many of our choice or, with a budget, those that it pays for. */
    public static Evaluation evaluate(Network network, RankingOptions options, List<String> seeds, int threads) {
        checkEvaluation(options, seeds);
        return withUserErrors(() -> new Ranker(network, options, threads).evaluate(seeds, true));
    }

    /** Forecasts the named accounts, and selects nothing. Fails if none of them is known. */
    public static Evaluation evaluateAlone(Network network, RankingOptions options, List<String> seeds, int threads) {
        checkEvaluation(options, seeds);
        return withUserErrors(() -> new Ranker(network, options, threads).evaluate(seeds, false));
    }

    private static void checkEvaluation(RankingOptions options, List<String> seeds) {
        if (Objects.equals(options.runs(), 0)) {
            throw UserException.usage("an evaluation is a forecast, so it needs at least 1 run");
        }
        if (seeds.isEmpty() || seeds.size() > RankingOptions.MAX_K) {
            throw UserException.usage("name from 1 to " + RankingOptions.MAX_K + " seeds, not " + seeds.size());
        }
    }

    private static <T> T withUserErrors(Supplier<T> job) {
        try {
            return job.get();
        } catch (IllegalArgumentException invalid) {
            throw new UserException(Printable.of(String.valueOf(invalid.getMessage())), invalid);
        }
    }

    private Ranking rank() {
        long start = System.nanoTime();
        // With no edges every account ties, and a list of ties would look like a ranking.
        boolean connected = network.hasReach();
        Selection none = new Selection(List.of(), Selection.Stop.NO_GAIN);
        Selection selection = connected ? simulation.select() : none;
        long selected = System.nanoTime();

        List<Explanation> explanations = null;
        Spread forecast = null;
        Spread baseline = null;
        Ranking.BestConnected bestConnected = null;
        List<PastForecast> trackRecord = List.of();
        if (!Objects.equals(resolved.options().runs(), 0)) {
            trackRecord = trackRecord();
            int[] ofBaseline = (connected ? simulation.baseline() : none).nodes();
            Appraisal appraisal = simulation.appraise(selection.nodes(), List.of(ofBaseline));
            baseline = spread(appraisal.alternatives().get(0), ofBaseline, trackRecord);
            while (dropsIdleSeeds() && appraisal.explanations().stream().anyMatch(why -> why.gain() <= 0)) {
                selection = withoutIdle(selection, appraisal.explanations());
                appraisal = simulation.appraise(selection.nodes(), List.of());
            }
            explanations = appraisal.explanations();
            forecast = spread(appraisal.forecast(), selection.nodes(), trackRecord);
            if (ofBaseline.length > 0) {
                bestConnected = alone(ofBaseline[0], selection, baseline.runs());
            }
        }
        Mood mood = mood();
        ForecastInputs forecastInputs = network.forecastInputs();
        List<Ranking.Note> notes = new ArrayList<>(RankingNotes.on(network, mood, resolved, selection));
        notes.addAll(ForecastNotes.on(
                network, resolved.options(), selection.seeds().size(), forecast, baseline, trackRecord));
        return Ranking.builder()
                .goal(request.goal().toString())
                .algorithm(request.algorithm().toString())
                .model(request.model().toString())
                .lambda(request.lambda())
                .graph(new Ranking.Size(graph.nodeCount(), graph.edgeCount()))
                .mood(mood)
                .seeds(seeds(selection, explanations))
                .forecast(forecast)
                .baseline(baseline)
                .bestConnected(bestConnected)
                .horizon(forecastInputs == null ? null : Horizons.spelt(forecastInputs.horizon()))
                .trackRecord(
                        forecastInputs == null || forecastInputs.posts() == null || forecast == null
                                ? null
                                : trackRecord)
                .notes(notes)
                .unknown(resolved.unknown())
                .seconds(new Ranking.Seconds(
                        null,
                        null,
                        null,
                        Figures.seconds((selected - start) / 1e9),
                        Figures.seconds((System.nanoTime() - selected) / 1e9)))
                .version(ProgramVersion.number())
                .build();
    }

    /** Nobody should be asked for nothing. On a graph file, and for the rivals, the algorithm's own choice is what is wanted. */
    private boolean dropsIdleSeeds() {
        return network.forecastInputs() != null
                && (request.algorithm() == Algorithm.OSIM_REFINED || request.algorithm() == Algorithm.OSIM);
    }

    private static Selection withoutIdle(Selection selection, List<Explanation> explanations) {
        return new Selection(
                IntStream.range(0, explanations.size())
                        .filter(place -> explanations.get(place).gain() > 0)
                        .mapToObj(selection.seeds()::get)
                        .toList(),
                Selection.Stop.NO_GAIN);
    }

    /** It only explains the choice, so it uses only a quarter of a forecast's cascades. */
    private Ranking.BestConnected alone(int node, Selection selection, int forecastRuns) {
        Boolean amongAllowed = IntStream.range(0, graph.nodeCount())
                        .anyMatch(other -> network.connections(other) > network.connections(node))
                ? true
                : null;
        if (IntStream.of(selection.nodes()).anyMatch(seed -> seed == node)) {
            return new Ranking.BestConnected(graph.id(node), network.handle(node), null, null, amongAllowed);
        }
        Explanation alone = simulation.explainAlone(node, Math.max(1, forecastRuns / 4));
        return new Ranking.BestConnected(
                graph.id(node),
                network.handle(node),
                Figures.kept(alone.gain()),
                Figures.kept(alone.reach()),
                amongAllowed);
    }

    private Evaluation evaluate(List<String> names, boolean besideOurs) {
        Map<String, Integer> known = network.resolve(names);
        List<String> unknown = names.stream()
                .filter(name -> !known.containsKey(name))
                .distinct()
                .toList();
        if (known.isEmpty()) {
            throw new UserException("none of the seeds is known. " + RankingNotes.notInGraph(unknown));
        }
        int[] nodes =
                known.values().stream().mapToInt(Integer::intValue).distinct().toArray();
        List<Evaluation.Account> accounts = Arrays.stream(nodes)
                .mapToObj(node ->
                        new Evaluation.Account(graph.id(node), network.handle(node), Figures.kept(graph.opinion(node))))
                .toList();
        Spread forecast = spread(simulation.forecast(nodes), nodes, trackRecord());
        if (besideOurs) {
            return new Evaluation(forecast, accounts, unknown, asManyAs(nodes, known.keySet()));
        }
        // There is no ranking to report the options' unknown names.
        List<String> allUnknown = Stream.concat(unknown.stream(), resolved.unknown().stream())
                .distinct()
                .toList();
        return new Evaluation(forecast, accounts, allUnknown, null);
    }

    /** Engaged accounts are free in both selections, so naming one of them does not raise our k. */
    private Ranking asManyAs(int[] seeds, Set<String> names) {
        int added = simulation.withEngaged(seeds).length - request.engaged().length;
        RankingOptions.Builder ours = resolved.options().toBuilder();
        // No count can be 0, but a choice among the engaged alone adds nobody.
        return rank(
                network,
                (added == 0 ? ours.candidates(List.copyOf(names)) : ours.k(added)).build(),
                execution.threads());
    }

    private List<PastForecast> trackRecord() {
        Network judged = network.earlier() == null ? network : network.earlier().get();
        ResolvedOptions then = network.earlier() == null ? resolved : new ResolvedOptions(judged, resolved.options());
        ForecastInputs forecastInputs = judged.forecastInputs();
        return forecastInputs == null
                ? List.of()
                : TrackRecord.of(judged.graph(), forecastInputs, then.request(), then.limits(), execution);
    }

    private Spread spread(Forecast forecast, int[] seeds, List<PastForecast> trackRecord) {
        ForecastInputs forecastInputs = network.forecastInputs();
        if (forecastInputs == null) {
            return Figures.kept(forecast, null);
        }
        ForecastErrors errors =
                new ForecastErrors(trackRecord, forecastInputs.newcomers().strength());
        return Figures.kept(forecast, errors.around(forecast, simulation.withEngaged(seeds).length, request.lambda()));
    }

    private List<Seed> seeds(Selection selection, @Nullable List<Explanation> explanations) {
        return IntStream.range(0, selection.seeds().size())
                .mapToObj(i -> seed(i + 1, selection.seeds().get(i), explanations == null ? null : explanations.get(i)))
                .toList();
    }

    private Seed seed(int rank, Selection.Seed chosen, @Nullable Explanation why) {
        int node = chosen.node();
        return new Seed(
                rank,
                graph.id(node),
                network.handle(node),
                Figures.kept(graph.opinion(node)),
                Figures.kept(why == null ? chosen.gain() : why.gain()),
                Figures.kept(chosen.gain()),
                why == null ? null : Figures.kept(why.reach()),
                why == null ? List.of() : why.via().stream().map(this::relay).toList(),
                resolved.cost(node),
                null,
                null);
    }

    private Relay relay(Explanation.Via via) {
        return new Relay(graph.id(via.node()), network.handle(via.node()), Figures.kept(via.gain()));
    }

    private Mood mood() {
        int positive = 0;
        int negative = 0;
        for (int node = 0; node < graph.nodeCount(); node++) {
            positive += graph.opinion(node) > 0 ? 1 : 0;
            negative += graph.opinion(node) < 0 ? 1 : 0;
        }
        return new Mood(positive, graph.nodeCount() - positive - negative, negative);
    }
}
