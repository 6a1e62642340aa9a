package dev.bellwether.model.diffusion;

import dev.bellwether.model.diffusion.internal.Cascade;
import dev.bellwether.model.diffusion.internal.Coins;
import dev.bellwether.model.graph.Graph;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Monte Carlo forecasts of what given seeds achieve. The same graph, settings and seeds give the same digits at any
 * thread count.
 *
 * <p>Unless {@link #withRuns} fixes their number, a budget of work decides it: 10,000 cascades if they are small, fewer
 * as they grow, and 32 or less if each covers millions of edges.
 *
 * <p>Immutable, so threads may share it. Each thread of a call takes about 32 bytes per node, and up to 60 MB for the live
 * edges of a large cascade.
 */
public final class Forecaster {
    /** Of a cascade: its reach, and its positive, negative and effective opinion. */
    private static final int MEASURES = 4;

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
        MonteCarlo result = new MonteCarlo(MEASURES, runs, execution, (worker, run, tallies) -> {
            if (cascades[worker] == null) {
                cascades[worker] = Cascade.of(graph, model);
            }
            Cascade cascade = cascades[worker];
            cascade.run(Coins.world(randomSeed, run), nodes);
            tally(cascade, tallies, 0);
            return cascade.work();
        });
        return forecastOf(result, 0);
    }

    /**
     * What each seed adds to the engaged accounts and the seeds before it. This uses the cascades of {@link #forecast},
     * so the gains add up to the forecast for all of them, less that for the engaged alone. Under {@code lt} and
     * {@code oc}, where each seed costs a whole cascade, the default budget may pay for fewer of those cascades.
     */
    public List<Explanation> explain(int[] engaged, int[] seeds, Payoff payoff, Execution execution) {
        if (seeds.length == 0) {
            return List.of();
        }
        Attribution attribution = attribution(engaged, seeds, payoff, execution);
        return attribution.explanations(new MonteCarlo(attribution.measures(), runs, execution, attribution::simulate));
    }

    /**
     * What {@link #explain} and {@link #forecast} give, for less work. An explanation's cascades end as the forecast's do
     * and, with a fixed number of runs, other choices of seeds are tried while each world's coins are known.
     */
    public Appraisal appraise(
            int[] engaged, int[] seeds, List<int[]> alternatives, Payoff payoff, Execution execution) {
        List<int[]> others =
                alternatives.stream().map(other -> together(engaged, other)).toList();
        if (model.usesThresholds()) {
            return new Appraisal(
                    explain(engaged, seeds, payoff, execution),
                    forecast(together(engaged, seeds), execution),
                    others.stream().map(other -> forecast(other, execution)).toList());
        }
        if (runs != MonteCarlo.BUDGETED) {
            return appraiseInSameRuns(engaged, seeds, others, payoff, execution);
        }
        // Under a budget, each choice has its own number of runs. The first call's cascades are garbage by then.
        Appraisal own = appraiseInSameRuns(engaged, seeds, List.of(), payoff, execution);
        return new Appraisal(
                own.explanations(),
                own.forecast(),
                others.stream().map(other -> forecast(other, execution)).toList());
    }

    private Appraisal appraiseInSameRuns(
            int[] engaged, int[] seeds, List<int[]> others, Payoff payoff, Execution execution) {
        Attribution attribution = attribution(engaged, seeds, payoff, execution);
        int first = attribution.measures();
        int measures = first + MEASURES * (1 + others.size());
        MonteCarlo result = new MonteCarlo(measures, runs, execution, (worker, run, tallies) -> {
            long work = attribution.simulate(worker, run, tallies);
            Cascade cascade = attribution.cascade(worker);
            tally(cascade, tallies, first);
            for (int other = 0; other < others.size(); other++) {
                cascade.run(Coins.world(randomSeed, run), others.get(other));
                tally(cascade, tallies, first + MEASURES * (1 + other));
            }
            return work;
        });
        return new Appraisal(
                attribution.explanations(result),
                forecastOf(result, first),
                IntStream.range(0, others.size())
                        .mapToObj(other -> forecastOf(result, first + MEASURES * (1 + other)))
                        .toList());
    }

    private Attribution attribution(int[] engaged, int[] seeds, Payoff payoff, Execution execution) {
        return new Attribution(graph, model, checked(engaged), checked(seeds), payoff, randomSeed, execution);
    }

    private void tally(Cascade cascade, Tally[] tallies, int first) {
        tallies[first].add(cascade.reach());
        tallies[first + 1].add(cascade.positive());
        tallies[first + 2].add(cascade.negative());
        tallies[first + 3].add(cascade.value(effective));
    }

    private Forecast forecastOf(MonteCarlo result, int first) {
        Tally reach = result.measure(first);
        double positive = result.measure(first + 1).mean();
        double negative = result.measure(first + 2).mean();
        return new Forecast(
                reach.mean(),
                positive,
                negative,
                effective.of(0, positive, negative),
                result.measure(first + 3).stderr(),
                reach.stderr(),
                result.runs());
    }

    private int[] together(int[] engaged, int[] seeds) {
        return checked(IntStream.concat(IntStream.of(engaged), IntStream.of(seeds))
                .sorted()
                .toArray());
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
