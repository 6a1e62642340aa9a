package dev.bellwether.formats.internal.input.graphfile;

import dev.bellwether.engine.internal.message.Printable;
import dev.bellwether.engine.internal.message.UserException;
import dev.bellwether.formats.internal.console.Progress;
import dev.bellwether.formats.internal.file.FileWalk;
import dev.bellwether.formats.internal.file.TableReader;
import dev.bellwether.formats.internal.file.TextFile;
import dev.bellwether.formats.internal.file.TextStream;
import dev.bellwether.formats.internal.input.graphfile.EdgeFormat.Direction;
import dev.bellwether.formats.internal.input.record.Spellings;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.graph.GraphBuilder;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Loads a graph from a file of edges and a table of opinions, and says what it read, assumed and dropped. A bad row stops it
 * with a message: a ranking on part of a graph would look as sure as one on all of it.
 *
 * <p>Each file is read once, so a pipe will do. Edges that would crowd the heap wait in a temporary file, so the
 * peak is little more than the graph.
 */
public final class GraphReader {
    /** Sorting this many takes long enough to be announced. */
    private static final int FEWEST_SLOW_ROWS = 100_000_000;

    private final GraphBuilder builder = Graph.builder();
    private final Capacity capacity;
    private final PrintWriter err;
    private final List<String> messages = new ArrayList<>();
    private final List<String> assumed = new ArrayList<>();
    private final Map<String, String> handles = new HashMap<>();
    /** Opinions are read first, so these accounts have the builder's lowest handles. */
    private int opinionCount;

    private final AccountColumns columnsRead = new AccountColumns();

    private final List<AccountColumns.Known> known;

    private GraphReader(List<AccountColumns.Known> known, Capacity capacity, PrintWriter err) {
        this.known = known;
        this.capacity = capacity;
        this.err = err;
    }

    /** Reads the files. The progress bar, the warnings and a summary go to {@code err}. */
    public static GraphFile read(Path edges, @Nullable Path opinions, EdgeFormat format, PrintWriter err) {
        return read(edges, opinions, List.of(), format, err);
    }

    /** Also reads these columns of the opinions, where it has them. */
    public static GraphFile read(
            Path edges, @Nullable Path opinions, List<AccountColumns.Known> known, EdgeFormat format, PrintWriter err) {
        Capacity capacity = Capacity.ofThisMachine(TextFile.name(edges));
        try {
            return new GraphReader(known, capacity, err).load(edges, opinions, format);
        } catch (OutOfMemoryError full) {
            throw new UserException(capacity.refusal(), full);
        } catch (UncheckedIOException e) {
            throw new UserException(
                    "cannot keep the edges of " + TextFile.name(edges) + " in a temporary file in "
                            + Capacity.temporaryFolder() + ": "
                            + TextFile.cause(Objects.requireNonNull(e.getCause()))
                            + ". " + Capacity.ANOTHER_FOLDER,
                    e);
        }
    }

    private GraphFile load(Path edges, @Nullable Path opinions, EdgeFormat format) {
        long size = FileWalk.size(edges);
        try {
            if (opinions != null) {
                readOpinions(opinions);
            }
            Edges read = new Edges(builder, format, capacity);
            Attributes attributes = new Attributes(read, builder, handles, opinions == null);
            String name = edges.toString();
            String what;
            try (Progress progress = Progress.start(err, "Reading edges", size);
                    TextStream text = TextFile.stream(edges, bytes -> {
                        progress.update(bytes);
                        capacity.hasRead(bytes);
                    })) {
                name = text.name();
                what = readEdges(text, size, format, read, attributes);
            } catch (IOException e) {
                throw TextFile.unreadable(name, e);
            }
            if (read.count() >= FEWEST_SLOW_ROWS) {
                err.printf(Locale.ROOT, "Sorting %,d %s%n", read.count(), what);
                err.flush();
            }
            Graph graph = read.build();
            if (opinions != null) {
                checkOverlap(read.ends(), opinions);
            }
            warnOfOddities(name, read, graph);
            summarise(what + " of " + name, read, graph);
            return new GraphFile(graph, handlesOf(graph, handles), read.hasPhi(), columnsRead);
        } finally {
            messages.stream().map(Printable::of).forEach(err::println);
        }
    }

    /** Static, so that the result does not keep this reader and its builder on the heap. */
    private static IntFunction<@Nullable String> handlesOf(Graph graph, Map<String, String> byId) {
        return byId.isEmpty() ? node -> null : node -> byId.get(graph.id(node));
    }

    private void warnOfOddities(String name, Edges read, Graph graph) {
        Spellings spellings = new Spellings();
        IntStream.range(0, graph.nodeCount()).mapToObj(graph::id).forEach(spellings::add);
        if (spellings.warning() != null) {
            messages.add(name + ": " + spellings.warning());
        }
        if (read.unweighted() > 0 && read.measure() != Edges.Measure.NONE) {
            messages.add(String.format(
                    Locale.ROOT,
                    "%s: %,d edge(s) have an empty weight, and got 1; to pass over the weights, add --probability wc",
                    name,
                    read.unweighted()));
        }
    }

    /** Returns what the file's edges are called. */
    private String readEdges(TextStream text, long size, EdgeFormat format, Edges edges, Attributes attributes)
            throws IOException {
        GraphKind kind = GraphKind.of(text);
        if (kind != GraphKind.TABLE && !format.columns().isEmpty()) {
            throw UserException.usage("--columns applies to tables, and " + text.name() + " names its own parts");
        }
        String what = switch (kind) {
            case TABLE -> {
                capacity.isTableOf(size);
                assumed.addAll(
                        new EdgeList(TableReader.of(text, EdgeColumns::isHeader), format, builder, edges, messages::add)
                                .read());
                yield "rows";
            }
            case DICTS -> {
                DictEdgeList.read(text, attributes);
                yield "NetworkX rows";
            }
            case JSON -> {
                NodeLinkJson.read(text, attributes);
                yield "JSON links";
            }
            case XML -> XmlGraph.read(text, attributes) + " edges";
        };
        if (kind != GraphKind.TABLE && format.direction() == Direction.FORWARD && edges.undirected() < edges.count()) {
            assumed.add("an edge's source influences its target (else use --reverse or --undirected)");
        }
        if (attributes.sawOpinions()) {
            messages.add("Took the opinions from the nodes of " + text.name() + ".");
        }
        return what;
    }

    private void readOpinions(Path file) {
        FloatArrayList seen = new FloatArrayList();
        try (Progress progress = Progress.start(err, "Reading opinions", FileWalk.size(file));
                AccountValues rows = new AccountValues(file, Headings.OPINION, messages::add, progress::update)) {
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

    private void summarise(String what, Edges edges, Graph graph) {
        String summary = String.format(
                Locale.ROOT,
                "Read %,d %s: %,d accounts, %,d edges",
                edges.count(),
                what,
                graph.nodeCount(),
                graph.edgeCount());
        if (edges.undirected() > 0) {
            summary += String.format(Locale.ROOT, "; the file says that %,d go both ways", edges.undirected());
        }
        if (builder.selfLoops() + builder.repeatedEdges() > 0) {
            summary += String.format(
                    Locale.ROOT,
                    "; dropped %,d self-loops and %,d repeated edges",
                    builder.selfLoops(),
                    builder.repeatedEdges());
        }
        messages.add(summary + ".");
        assumed.addAll(edges.assumptions());
        if (!assumed.isEmpty() && graph.edgeCount() > 0) {
            messages.add("Assumed: " + String.join("; ", assumed) + ".");
        }
    }
}
