package dev.bellwether.lab.benchmark;

import dev.bellwether.formats.internal.console.Progress;
import dev.bellwether.formats.internal.console.Table;
import dev.bellwether.lab.compare.MeteredSelection;
import dev.bellwether.model.diffusion.Execution;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.seeds.Algorithm;
import dev.bellwether.model.seeds.SeedRequest;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Times EaSyIM and OSIM on all cores, on a heavy-tailed graph of the size of the paper's Twitter, beside a plain sweep. */
public final class BillionBenchmark {
    public static final int TWITTER_NODES = 41_600_000;
    public static final int TWITTER_EDGES = 1_500_000_000;

    private static final int SEEDS = 50;

    /** The graph's 12 and a selection's 64 at its peak. */
    private static final int BYTES_PER_NODE = 76;

    private static final double COLLECTOR_ROOM = 1.1;
    private static final long BYTES_OF_PROGRAM = 32 << 20;

    /** One algorithm's selection, with the most live heap that was seen while it ran, the graph included. */
    public record Run(String algorithm, int seeds, double seconds, double sweeps, long peakMegabytes) {}

    /** The figures. A megabyte is a million bytes. */
    public record Result(
            int nodes,
            int edges,
            int threads,
            long heapMegabytes,
            long graphMegabytes,
            double generationSeconds,
            double sweepSeconds,
            List<Run> runs) {
        public void print(PrintWriter out) {
            out.printf(
                    Locale.ROOT,
                    "%,d accounts and %,d edges, with %d threads and a heap of %,d MB%n",
                    nodes,
                    edges,
                    threads,
                    heapMegabytes);
            Table table = new Table("Step", "Seconds", "Sweeps", "Live heap, MB");
            addRow(table, "Generate the graph", generationSeconds, megabytes(graphMegabytes));
            addRow(table, "Baseline: a plain sweep, 1 thread", sweepSeconds, "");
            for (Run run : runs) {
                addRow(
                        table,
                        run.algorithm() + ", " + run.seeds() + " seeds",
                        run.seconds(),
                        megabytes(run.peakMegabytes()));
            }
            table.print(out);
        }

        private void addRow(Table table, String step, double seconds, String heap) {
            table.row(
                    step,
                    String.format(Locale.ROOT, "%.2f", seconds),
                    String.format(Locale.ROOT, "%.2f", seconds / sweepSeconds),
                    heap);
        }

        private static String megabytes(long count) {
            return String.format(Locale.ROOT, "%,d", count);
        }
    }

    private BillionBenchmark() {}

    /** The heap that a run of this size needs. */
    public static long bytesNeeded(int nodes, int edges) {
        return BYTES_OF_PROGRAM
                + (long) (COLLECTOR_ROOM * ((long) Integer.BYTES * edges + (long) BYTES_PER_NODE * nodes));
    }

    public static Result run(int nodes, int edges, PrintWriter err) {
        Execution execution = Execution.onAllCores();
        double empty = SelectionBenchmark.usedMegabytes();
        Timed<Graph> generated;
        try (Progress progress = Progress.start(err, "Generating edges", edges)) {
            generated = Timed.of(() -> HeavyTailedGraph.generatePairs(nodes, edges, 1, execution, progress::advance));
        }
        Graph graph = generated.value();
        double graphMegabytes = SelectionBenchmark.usedMegabytes() - empty;

        err.println("Timing a plain sweep");
        double sweep = Timed.of(new PlainSweep(graph)::run).seconds();
        List<Run> runs = new ArrayList<>();
        for (Algorithm algorithm : List.of(Algorithm.EASYIM, Algorithm.OSIM)) {
            err.println("Timing " + algorithm);
            SeedRequest request =
                    SeedRequest.builder().k(SEEDS).algorithm(algorithm).build();
            MeteredSelection metered = MeteredSelection.of(graph, request, execution.threads());
            runs.add(new Run(
                    algorithm.toString(),
                    metered.selection().seeds().size(),
                    metered.seconds(),
                    metered.seconds() / sweep,
                    Math.round(graphMegabytes + metered.bytes() / 1e6)));
        }
        return new Result(
                graph.nodeCount(),
                graph.edgeCount(),
                execution.threads(),
                Runtime.getRuntime().maxMemory() / 1_000_000,
                Math.round(graphMegabytes),
                generated.seconds(),
                sweep,
                List.copyOf(runs));
    }
}
