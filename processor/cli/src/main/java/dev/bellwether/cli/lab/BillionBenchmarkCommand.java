package dev.bellwether.cli.lab;

import dev.bellwether.engine.internal.message.UserException;
import dev.bellwether.lab.benchmark.BillionBenchmark;
import dev.bellwether.model.graph.Graph;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "billion",
        description = "Times EaSyIM and OSIM on a generated graph of 1.5 billion edges, beside a plain sweep.",
        footerHeading = "%nExamples:%n",
        footer = {"  JAVA_OPTS=-Xmx12g bellwether benchmark billion", "  bellwether benchmark billion --scale 0.01"})
final class BillionBenchmarkCommand implements Runnable {
    private static final double SMALLEST_SCALE = 0.0001;

    @Spec
    private CommandSpec command;

    @Option(
            names = "--scale",
            paramLabel = "X",
            description = "The size, where 1 is 41.6 million accounts and 1.5 billion edges (default: 1).")
    private double scale = 1;

    @Mixin
    private FigureFlags figures;

    @Override
    public void run() {
        if (Double.isNaN(scale) || scale < SMALLEST_SCALE) {
            throw UserException.usage(String.format(Locale.ROOT, "--scale must be at least %.4f", SMALLEST_SCALE));
        }
        long edges = Math.round(scale * BillionBenchmark.TWITTER_EDGES);
        if (edges > Graph.MAX_EDGES) {
            throw UserException.usage(String.format(
                    Locale.ROOT,
                    "--scale %s is %,d edges. A graph holds at most %,d in any heap, since they lie in one Java array;"
                            + " the largest scale is %.2f",
                    scale,
                    edges,
                    Graph.MAX_EDGES,
                    Math.floor(100.0 * Graph.MAX_EDGES / BillionBenchmark.TWITTER_EDGES) / 100));
        }
        int nodes = (int) Math.round(scale * BillionBenchmark.TWITTER_NODES);
        long needed = BillionBenchmark.bytesNeeded(nodes, (int) edges);
        long heap = Runtime.getRuntime().maxMemory();
        if (needed > heap) {
            throw new UserException(String.format(
                    Locale.ROOT,
                    "%,d edges do not fit the heap of %,d MB: lower --scale, or set JAVA_OPTS=-Xmx%dm",
                    edges,
                    heap >> 20,
                    (needed >> 20) + 1));
        }
        figures.print(
                BillionBenchmark.run(nodes, (int) edges, command.commandLine().getErr()),
                BillionBenchmark.Result::print);
    }
}
