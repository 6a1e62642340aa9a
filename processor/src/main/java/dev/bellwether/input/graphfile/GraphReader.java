package dev.bellwether.input.graphfile;

import dev.bellwether.input.graphfile.EdgeFormat.Chances;
import dev.bellwether.input.graphfile.EdgeFormat.Direction;
import dev.bellwether.io.console.Printable;
import dev.bellwether.io.console.Progress;
import dev.bellwether.io.console.UserException;
import dev.bellwether.io.file.FileWalk;
import dev.bellwether.io.file.TableReader;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.graph.GraphBuilder;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Loads a graph from an edge list and a table of opinions, and says what it read, assumed and dropped. A bad row stops it
 * with a message: a ranking on part of a graph would look as sure as one on all of it.
 *
 * <p>Each file is read once, so a pipe will do. The peak is that of {@link GraphBuilder}.
 */
public final class GraphReader {
    private final GraphBuilder builder = Graph.builder();
    private final List<String> messages = new ArrayList<>();
    private final Map<String, String> handles = new HashMap<>();
    /** Opinions are read first, so these accounts have the builder's lowest handles. */
    private int opinionCount;

    private final AccountColumns columnsRead = new AccountColumns();

    private final List<AccountColumns.Known> known;

    private GraphReader(List<AccountColumns.Known> known) {
        this.known = known;
    }

    /** Reads the files. The progress bar, the warnings and a summary go to {@code err}. */
    public static GraphFile read(Path edges, @Nullable Path opinions, EdgeFormat format, PrintWriter err) {
        return read(edges, opinions, List.of(), format, err);
    }

    /** Also reads these columns of the opinions, where it has them. */
    public static GraphFile read(
            Path edges, @Nullable Path opinions, List<AccountColumns.Known> known, EdgeFormat format, PrintWriter err) {
        try {
            return new GraphReader(known).load(edges, opinions, format, err);
        } catch (OutOfMemoryError full) {
            throw new UserException(
                    edges + " does not fit the heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB. Loading takes 20 bytes"
                            + " an edge and about 100 an account; allow more, as in JAVA_OPTS=-Xmx8g",
                    full);
        }
    }

    private GraphFile load(Path edges, @Nullable Path opinions, EdgeFormat format, PrintWriter err) {
        try (Progress progress = Progress.start(err, "Reading edges", FileWalk.size(edges))) {
            if (opinions != null) {
                readOpinions(opinions);
            }
            try (TableReader table = TableReader.open(edges, EdgeColumns::isHeader, progress::update)) {
                EdgeList list = new EdgeList(table, format, builder, messages::add);
                list.read();
                Graph graph = list.build();
                // A header alone is how a campaign with no edges is exported.
                if (list.rowCount() == 0 && table.header() == null) {
                    throw new UserException(table.name() + " has no rows of 'source target [p [phi]]'");
                }
                if (opinions != null) {
                    checkOverlap(list.ends(), opinions);
                }
                summarise(table, list, format, graph);
                return new GraphFile(
                        graph,
                        node -> handles.get(graph.id(node)),
                        list.columns().phi() >= 0,
                        columnsRead);
            }
        } finally {
            messages.stream().map(Printable::of).forEach(err::println);
        }
    }

    private void readOpinions(Path file) {
        FloatArrayList seen = new FloatArrayList();
        try (AccountValues rows = new AccountValues(file, Headings.OPINION, messages::add)) {
            columnsRead.find(known, Objects.requireNonNullElse(rows.table().header(), List.of()));
            while (rows.next()) {
                String id = rows.account();
                columnsRead.add(id, rows.table());
                float opinion = (float) rows.value(-1, 1, "from -1 to 1");
                int number = builder.handle(id);
                if (number == seen.size()) {
                    seen.add(opinion);
                    builder.node(id, opinion);
                } else if (seen.getFloat(number) != opinion) {
                    throw rows.conflict(seen.getFloat(number));
                }
                String handle = rows.handle();
                if (handle != null) {
                    handles.put(id, handle);
                }
            }
        }
        opinionCount = seen.size();
    }

    private void checkOverlap(BitSet ends, Path opinions) {
        int linked = ends.cardinality();
        int matched = ends.get(0, opinionCount).cardinality();
        if (matched == 0 && linked > 0) {
            messages.add(opinions + " names none of the accounts in the edges; do both files use the same ids?");
        } else if (matched < linked) {
            messages.add(String.format(
                    Locale.ROOT,
                    "%s leaves out %,d of the %,d accounts in the edges; their opinion is 0",
                    opinions,
                    linked - matched,
                    linked));
        }
    }

    private void summarise(TableReader table, EdgeList list, EdgeFormat format, Graph graph) {
        String summary = String.format(
                Locale.ROOT,
                "Read %,d rows of %s: %,d accounts, %,d edges",
                list.rowCount(),
                table.name(),
                graph.nodeCount(),
                graph.edgeCount());
        if (builder.selfLoops() + builder.repeatedEdges() > 0) {
            summary += String.format(
                    Locale.ROOT,
                    "; dropped %,d self-loops and %,d repeated edges",
                    builder.selfLoops(),
                    builder.repeatedEdges());
        }
        messages.add(summary + ".");
        EdgeColumns columns = list.columns();
        List<String> assumed = new ArrayList<>();
        if (format.direction() == Direction.FORWARD && format.columns().isEmpty() && !namesDirection(table.header())) {
            assumed.add("the first column influences the second (else use --reverse or --undirected)");
        }
        if (table.header() == null && format.columns().isEmpty() && columns.p() >= 0) {
            assumed.add("the third column is p");
        }
        if (format.chances() == Chances.FROM_FILE && columns.p() < 0 && columns.reactions() < 0) {
            assumed.add("p is 1 / in-degree");
        }
        if (columns.phi() < 0) {
            assumed.add("phi is 1");
        }
        if (!assumed.isEmpty() && graph.edgeCount() > 0) {
            messages.add("Assumed: " + String.join("; ", assumed) + ".");
        }
    }

    /** SNAP's "from" and "to" follow the vote or the retweet, which need not be the way of influence. */
    private static boolean namesDirection(@Nullable List<String> header) {
        return header != null
                && header.stream()
                        .map(TableReader::key)
                        .anyMatch(key -> key.startsWith("source") || key.startsWith("follow"));
    }
}
