package dev.bellwether.engine.internal.ranking.forecast;

import static dev.bellwether.engine.internal.ranking.forecast.ForecastParameters.MAX_RUNS;
import static dev.bellwether.engine.internal.ranking.forecast.ForecastParameters.MAX_RUNS_FOR_GAINS;
import static dev.bellwether.engine.internal.ranking.forecast.ForecastParameters.MIN_ACCOUNTS_SIMULATED;
import static dev.bellwether.engine.internal.ranking.forecast.ForecastParameters.PILOT_RUNS;
import static dev.bellwether.engine.internal.ranking.forecast.ForecastParameters.RELATIVE_STANDARD_ERROR;

import dev.bellwether.engine.internal.ranking.fit.Authors;
import dev.bellwether.engine.internal.ranking.fit.ForecastInputs;
import dev.bellwether.engine.internal.ranking.fit.PostingGraph;
import dev.bellwether.model.diffusion.Appraisal;
import dev.bellwether.model.diffusion.Execution;
import dev.bellwether.model.diffusion.Explanation;
import dev.bellwether.model.diffusion.Forecast;
import dev.bellwether.model.diffusion.Forecaster;
import dev.bellwether.model.diffusion.Payoff;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.seeds.Algorithm;
import dev.bellwether.model.seeds.SeedRequest;
import dev.bellwether.model.seeds.Seeds;
import dev.bellwether.model.seeds.Selection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs the model for a request. With {@link ForecastInputs} the model runs on the {@link PostingGraph}, and otherwise
 * on the graph as it is; callers see accounts either way. Immutable.
 */
public final class Simulation {

    private final Graph accounts;
    private final @Nullable PostingGraph posting;
    private final Authors authors;
    private final double unit;
    private final SeedRequest request;
    private final SeedLimits limits;
    private final @Nullable Integer runs;
    private final Execution execution;

    /**
     * Lays the graph out for the model.
     *
     * @param runs the cascades behind each forecast; null for as many as it needs
     */
    public Simulation(
            Graph accounts,
            @Nullable ForecastInputs forecastInputs,
            SeedRequest request,
            SeedLimits limits,
            @Nullable Integer runs,
            Execution execution) {
        this.accounts = accounts;
        this.posting = forecastInputs == null
                ? null
                : new PostingGraph(
                        accounts, forecastInputs.newcomers(), forecastInputs.authors(), request.model(), execution);
        this.authors = forecastInputs == null ? Authors.UNKNOWN : forecastInputs.authors();
        this.unit = posting == null ? 1 : posting.unit();
        this.request = request;
        this.limits = limits;
        this.runs = runs;
        this.execution = execution;
    }

    public Selection select() {
        if (posting == null) {
            return Seeds.select(accounts, request, execution);
        }
        int[] drawing = Seeds.eligible(accounts, request).stream()
                .filter(posting::draws)
                .toArray();
        int[] writers = IntStream.of(drawing).filter(authors.hasOwnPost()).toArray();
        SeedRequest narrowed = request.toBuilder()
                .candidates(limits.ownPostNeeded() && areEnough(writers) ? writers : drawing)
                .build();
        // Degree must not count the edges to stand-ins.
        Selection chosen = request.algorithm() == Algorithm.DEGREE
                ? bestConnected(narrowed)
                : inAccounts(Seeds.select(posting.without(request.engaged()), narrowed, execution));
        boolean restDrawNobody = chosen.stop() == Selection.Stop.NO_CANDIDATES
                && drawing.length < Seeds.eligible(accounts, request).cardinality();
        return restDrawNobody ? new Selection(chosen.seeds(), Selection.Stop.NO_GAIN) : chosen;
    }

    /** The accounts with the most out-edges, within the request's limits. */
    public Selection baseline() {
        return bestConnected(request);
    }

    private boolean areEnough(int[] candidates) {
        SeedLimits.Budget budget = limits.budget();
        return budget == null
                ? candidates.length >= request.k()
                : IntStream.of(candidates).mapToDouble(budget.costs()).sum() >= budget.total();
    }

    private Selection bestConnected(SeedRequest among) {
        boolean hasCounts = posting != null
                && IntStream.range(0, accounts.nodeCount())
                        .anyMatch(node -> authors.counted().applyAsDouble(node) > 0);
        return hasCounts
                ? CountedBaseline.select(accounts, authors, among, limits)
                : Seeds.baseline(accounts, among, execution);
    }

    /** What follows from these seeds and the engaged accounts together. */
    public Forecast forecast(int[] seeds) {
        int[] active = withEngaged(seeds);
        return inAccounts(forecaster(active).forecast(active, execution));
    }

    private Forecast inAccounts(Forecast nodes) {
        return new Forecast(
                unit * nodes.reach(),
                unit * nodes.positive(),
                unit * nodes.negative(),
                unit * nodes.effective(),
                unit * nodes.stderr(),
                unit * nodes.reachStderr(),
                nodes.runs());
    }

    private Selection inAccounts(Selection ofNodes) {
        return new Selection(
                ofNodes.seeds().stream()
                        .map(seed -> new Selection.Seed(seed.node(), unit * seed.gain()))
                        .toList(),
                ofNodes.stop());
    }

    /** The seeds' {@link #forecast}, what each adds in its cascades to those before it, and the forecasts of other choices. */
    public Appraisal appraise(int[] seeds, List<int[]> alternatives) {
        // On a posting graph each choice has edges of its own, so they cannot share worlds.
        Appraisal ofNodes = forecaster(withEngaged(seeds))
                .appraise(request.engaged(), seeds, posting == null ? alternatives : List.of(), payoff(), execution);
        return posting == null
                ? ofNodes
                : new Appraisal(
                        inAccounts(ofNodes.explanations()),
                        inAccounts(ofNodes.forecast()),
                        alternatives.stream().map(this::forecast).toList());
    }

    /** What one account would add as the only seed, in so many cascades. */
    public Explanation explainAlone(int node, int cascades) {
        int[] seeds = {node};
        Forecaster forecaster = budgeted(withEngaged(seeds)).withRuns(cascades);
        return inAccounts(forecaster.explain(request.engaged(), seeds, payoff(), execution))
                .get(0);
    }

    private Payoff payoff() {
        return request.goal().payoff(request.lambda());
    }

    private List<Explanation> inAccounts(List<Explanation> explanations) {
        PostingGraph laidOut = posting;
        return laidOut == null
                ? explanations
                : explanations.stream().map(each -> ofAccounts(each, laidOut)).toList();
    }

    public int[] withEngaged(int[] seeds) {
        return IntStream.concat(IntStream.of(request.engaged()), IntStream.of(seeds))
                .distinct()
                .toArray();
    }

    private Forecaster budgeted(int[] active) {
        return Seeds.forecaster(posting == null ? accounts : posting.without(active), request);
    }

    private Forecaster forecaster(int[] active) {
        Forecaster budgeted = budgeted(active);
        if (runs != null) {
            return budgeted.withRuns(runs);
        }
        return posting == null
                ? budgeted
                : budgeted.withRuns(enoughRuns(budgeted.withRuns(PILOT_RUNS).forecast(active, execution)));
    }

    private static int enoughRuns(Forecast pilot) {
        double size = pilot.reach() + 1;
        double error = pilot.reachStderr() / (RELATIVE_STANDARD_ERROR * size);
        double forTotal = Math.min(MAX_RUNS, PILOT_RUNS * error * error);
        double forGains = Math.min(MAX_RUNS_FOR_GAINS, MIN_ACCOUNTS_SIMULATED / size);
        return (int) Math.max(PILOT_RUNS, Math.max(forTotal, forGains));
    }

    /** A stand-in has no name to show. */
    private static Explanation ofAccounts(Explanation laidOut, PostingGraph posting) {
        List<Explanation.Via> via = laidOut.via().stream()
                .map(through -> new Explanation.Via(posting.reader(through.node()), posting.unit() * through.gain()))
                .filter(through -> through.node() >= 0)
                .toList();
        double unit = posting.unit();
        return new Explanation(
                laidOut.node(), unit * laidOut.gain(), unit * laidOut.stderr(), unit * laidOut.reach(), via);
    }
}
