package dev.bellwether.cli.flags;

import dev.bellwether.app.replay.ForecastColumns;
import dev.bellwether.engine.internal.campaign.Probability;
import dev.bellwether.engine.internal.message.UserException;
import dev.bellwether.engine.internal.ranking.Network;
import dev.bellwether.engine.internal.ranking.fit.ForecastInputs;
import dev.bellwether.formats.internal.file.TextFile;
import dev.bellwether.formats.internal.input.graphfile.EdgeFormat;
import dev.bellwether.formats.internal.input.graphfile.EdgeFormat.Chances;
import dev.bellwether.formats.internal.input.graphfile.EdgeFormat.Direction;
import dev.bellwether.formats.internal.input.graphfile.GraphFile;
import dev.bellwether.formats.internal.input.graphfile.GraphReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The graph files of a command, and how to read them. */
public final class GraphFlags {
    /** For each account: about what the default selection takes, and each thread's cascades. */
    private static final long BYTES_TO_SELECT = 128;

    private static final long BYTES_PER_THREAD = 32;

    @Parameters(
            paramLabel = "EDGES",
            description =
                    "Rows of 'source target [p [phi]]', where the source influences the target; or GEXF, GraphML or"
                            + " node-link JSON; - for standard input.")
    private Path edges = Path.of("-");

    @Option(
            names = "--opinions",
            paramLabel = "FILE",
            description = "Rows of 'node opinion', from -1 to 1. With a header, a 'handle' column names the accounts.")
    private @Nullable Path opinions;

    @Option(names = "--reverse", description = "The target influences the source, as in 'A retweets B'.")
    private boolean reverse;

    @Option(names = "--undirected", description = "Each row is an edge both ways.")
    private boolean undirected;

    @Option(
            names = "--columns",
            paramLabel = "NAME",
            split = ",",
            description =
                    "What the columns of EDGES hold: source, target, p, phi, weight, reactions, or - for none of these.")
    private @Nullable List<String> columns;

    Path edges() {
        return edges;
    }

    void opinionsByDefault(Path file) {
        opinions = opinions == null ? file : opinions;
    }

    public boolean hasOpinions() {
        return opinions != null;
    }

    public Network network(@Nullable Probability probability, PrintWriter err) {
        GraphFile file = read(probability, err);
        // Newcomers belong with the p that they were fitted with.
        ForecastInputs forecastInputs =
                probability == null || probability instanceof Probability.Auto ? ForecastColumns.read(file) : null;
        return new Network(file.graph(), file.handles(), forecastInputs, ForecastColumns.readRuledOut(file));
    }

    /** Runs a job on the graph, which may have fitted the heap with too little to spare. */
    public <T> T withinHeap(Network network, int threads, Supplier<T> job) {
        try {
            return job.get();
        } catch (OutOfMemoryError full) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            long more = (network.graph().nodeCount() * (BYTES_TO_SELECT + BYTES_PER_THREAD * threads)) >> 20;
            throw new UserException(
                    String.format(
                            Locale.ROOT,
                            "%s was loaded, but working on it does not fit the heap of %,d MB. Allow more, as in"
                                    + " JAVA_OPTS=-Xmx%dm%s",
                            TextFile.name(edges),
                            megabytes,
                            megabytes + Math.max(more, megabytes / 2),
                            threads > 1 ? ", or lower --threads" : ""),
                    full);
        }
    }

    /** Reads the files with this probability or, if it is null, with their own. */
    public GraphFile read(@Nullable Probability probability, PrintWriter err) {
        if (reverse && undirected) {
            throw UserException.usage("--reverse changes nothing with --undirected; give one");
        }
        if (probability instanceof Probability.Learned) {
            throw UserException.usage(
                    "--probability learned needs posts, not a graph file; use it with replay, whose --export keeps the p that it learned");
        }
        EdgeFormat format = new EdgeFormat(
                columns == null ? List.of() : columns,
                undirected ? Direction.BOTH : reverse ? Direction.REVERSE : Direction.FORWARD,
                probability == null || probability instanceof Probability.Auto
                        ? Chances.FROM_FILE
                        : probability instanceof Probability.Weighted ? Chances.BY_REACTIONS : Chances.BY_IN_DEGREE);
        GraphFile file = GraphReader.read(edges, opinions, ForecastColumns.KNOWN, format, err);
        if (probability instanceof Probability.Auto
                && !ForecastColumns.ALL.stream().allMatch(file.columns()::has)) {
            throw UserException.usage(
                    "--probability auto needs posts, or an export that was fitted on them; use it with replay, whose --export keeps the fit");
        }
        return probability instanceof Probability.Constant constant
                ? new GraphFile(file.graph().withP(edge -> constant.p()), file.handles(), file.hasPhi(), file.columns())
                : file;
    }
}
