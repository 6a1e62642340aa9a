package dev.bellwether.lab.benchmark;

import dev.bellwether.formats.internal.console.Table;
import dev.bellwether.model.diffusion.Execution;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.seeds.Algorithm;
import dev.bellwether.model.seeds.Goal;
import dev.bellwether.model.seeds.SeedRequest;
import dev.bellwether.model.seeds.Seeds;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;

/** Times the selection of 100 seeds on a heavy-tailed graph and on a tenth of it, and a whole ranking of small ones. */
public final class SelectionBenchmark {
    private static final Execution ONE = Execution.withThreads(1);
    private static final Execution TWO = Execution.withThreads(2);
    private static final SeedRequest OSIM =
            SeedRequest.builder().k(100).algorithm(Algorithm.OSIM).build();
    private static final SeedRequest REFINED = SeedRequest.builder().k(100).build();
    private static final int CAMPAIGN_NODES = 10_000;
    private static final int CAMPAIGN_EDGES = 50_000;
    private static final int TINY_NODES = 8;
    private static final int TINY_EDGES = 12;

    /** One measurement, and how many times its baseline it is. */
    public record Figure(String name, double value, String unit, double ratio, String baseline) {}

    /** The figures, with the most that the heap was allowed in millions of bytes. */
    public record Result(int nodes, int edges, long heapMegabytes, List<Figure> figures) {
        public void print(PrintWriter out) {
            out.printf(Locale.ROOT, "%,d accounts and %,d edges, with a heap of %,d MB%n", nodes, edges, heapMegabytes);
            Table table = new Table("Measured", "Value", "Ratio", "To");
            for (Figure figure : figures) {
                table.row(
                        figure.name(),
                        String.format(
                                Locale.ROOT,
                                figure.unit().equals("s") ? "%.3f %s" : "%.0f %s",
                                figure.value(),
                                figure.unit()),
                        String.format(Locale.ROOT, "%.2f", figure.ratio()),
                        figure.baseline());
            }
            table.print(out);
        }
    }

    /** Median seconds on one graph, and the megabytes that it takes. */
    private record Times(double sweep, double oneThread, double twoThreads, double megabytes) {}

    private final int rounds;
    private final PrintWriter err;
    private final List<Figure> figures = new ArrayList<>();

    private SelectionBenchmark(int rounds, PrintWriter err) {
        this.rounds = rounds;
        this.err = err;
    }

    /** Each time is the median of this many rounds. */
    public static Result run(int nodes, int edges, int rounds, PrintWriter err) {
        SelectionBenchmark benchmark = new SelectionBenchmark(rounds, err);
        benchmark.measureRanking(CAMPAIGN_NODES, CAMPAIGN_EDGES);
        benchmark.measureRanking(TINY_NODES, TINY_EDGES);
        benchmark.measureAtScale(nodes, edges);
        return new Result(nodes, edges, Runtime.getRuntime().maxMemory() / 1_000_000, List.copyOf(benchmark.figures));
    }

    private void measureAtScale(int nodes, int edges) {
        double empty = usedMegabytes();
        Times tenth = timeOsim(generate(nodes / 10, edges / 10), empty);
        Graph graph = generate(nodes, edges);
        Times full = timeOsim(graph, empty);
        seconds("plain sweep", full.sweep(), tenth.sweep(), "the same on a tenth");
        seconds("osim, 2 threads", full.twoThreads(), full.sweep(), "plain sweep");
        seconds("osim, 1 thread", full.oneThread(), full.twoThreads(), "osim, 2 threads");
        seconds("osim on a tenth", tenth.twoThreads(), tenth.sweep(), "plain sweep of a tenth");
        figures.add(new Figure(
                "graph in the heap",
                full.megabytes(),
                "MB",
                full.megabytes() / tenth.megabytes(),
                "the same on a tenth"));

        err.println("Timing osim-refined");
        SeedRequest bent = REFINED.toBuilder().lambda(0).build();
        SeedRequest reach = REFINED.toBuilder().goal(Goal.REACH).build();
        double[] refined = medians(List.of(
                () -> Seeds.select(graph, OSIM, TWO),
                () -> Seeds.select(graph, REFINED, TWO),
                () -> Seeds.select(graph, bent, TWO),
                () -> Seeds.select(graph, reach, TWO)));
        seconds("osim-refined", refined[1], refined[0], "osim");
        seconds("osim-refined, lambda 0", refined[2], refined[0], "osim");
        seconds("osim-refined, reach", refined[3], refined[0], "osim");

        int[] seeds = Seeds.select(graph, REFINED, TWO).nodes();
        double forecast = Timed.of(() -> Seeds.forecaster(graph, REFINED).forecast(seeds, TWO))
                .seconds();
        seconds("default forecast, once", forecast, full.sweep(), "plain sweep");
        seconds(
                "explanations, once",
                Timed.of(() -> Seeds.explain(graph, REFINED, seeds, TWO)).seconds(),
                forecast,
                "default forecast");
    }

    private Times timeOsim(Graph graph, double emptyMegabytes) {
        double megabytes = usedMegabytes() - emptyMegabytes;
        err.println("Timing osim");
        PlainSweep sweep = new PlainSweep(graph);
        double[] times = medians(
                List.of(sweep::run, () -> Seeds.select(graph, OSIM, ONE), () -> Seeds.select(graph, OSIM, TWO)));
        return new Times(times[0], times[1], times[2], megabytes);
    }

    /** All that a live campaign asks for at a tick. */
    private void measureRanking(int nodes, int edges) {
        Graph graph = generate(nodes, edges);
        SeedRequest request = SeedRequest.builder().build();
        SeedRequest plain = request.toBuilder().algorithm(Algorithm.OSIM).build();
        rank(graph, request);
        double[] times = medians(List.of(() -> rank(graph, request), () -> rank(graph, plain)));
        seconds(
                String.format(Locale.ROOT, "whole ranking of %,d accounts", nodes),
                times[0],
                times[1],
                "the same with osim");
    }

    private static List<Object> rank(Graph graph, SeedRequest request) {
        int[] seeds = Seeds.select(graph, request, TWO).nodes();
        int[] baseline = Seeds.baseline(graph, request, TWO).nodes();
        return List.of(
                Seeds.explain(graph, request, seeds, TWO),
                Seeds.forecaster(graph, request).forecast(seeds, TWO),
                Seeds.forecaster(graph, request).forecast(baseline, TWO));
    }

    /** The jobs take turns, so that a slow spell of the machine falls on all of them. */
    private double[] medians(List<Supplier<Object>> jobs) {
        double[][] times = new double[jobs.size()][rounds];
        for (int round = 0; round < rounds; round++) {
            for (int job = 0; job < jobs.size(); job++) {
                times[job][round] = Timed.of(jobs.get(job)).seconds();
            }
        }
        return Arrays.stream(times).mapToDouble(Median::of).toArray();
    }

    private Graph generate(int nodes, int edges) {
        err.printf(Locale.ROOT, "Generating %,d accounts and %,d edges%n", nodes, edges);
        return HeavyTailedGraph.generate(nodes, edges, 1, Execution.onAllCores());
    }

    private void seconds(String name, double value, double baselineValue, String baseline) {
        figures.add(new Figure(name, value, "s", value / baselineValue, baseline));
    }

    static double usedMegabytes() {
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        memory.gc();
        return memory.getHeapMemoryUsage().getUsed() / 1e6;
    }
}
