package dev.bellwether.formats.internal.input.graphfile;

import dev.bellwether.engine.internal.message.UserException;
import dev.bellwether.model.graph.Graph;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Refuses a file that has too many edges for any graph, or for this heap, without reading it to the end, and says how
 * much of the heap its edges may take while they wait to be sorted. The rows read so far say how many are to come. It holds
 * only counts, so it can still give its refusal once the heap has run out.
 */
final class Capacity {
    static final String ANOTHER_FOLDER = "Name another folder with JAVA_OPTS=-Djava.io.tmpdir=FOLDER";

    /** The first rows of a sorted file have the shortest ids, so a smaller part promises too many. */
    private static final double LEAST_SHARE_JUDGED = 0.05;

    /** Only this share of the edges that seem to be coming counts towards a refusal. */
    private static final double TRUSTED = 2.0 / 3;

    /** What building a graph takes at least, beside the edges' targets. */
    private static final int LEAST_BYTES_PER_ACCOUNT = 24;

    /** Enough to build it, with ids that are text. */
    private static final int AMPLE_BYTES_PER_ACCOUNT = 130;

    /** Enough to rank it too, with the default algorithm on two threads. */
    private static final int ADVISED_BYTES_PER_ACCOUNT = 210;

    /** A large graph's edges go to a temporary file at this part of the heap, which leaves the rest in one piece. */
    private static final int HEAP_PER_WAITING_BYTE = 8;

    private final String name;
    private final long heapBytes;
    private final boolean canSpill;
    private long tableBytes;
    private long bytesRead;
    private long edges;
    private int accounts;
    private int bytesPerEdge;

    /** @param diskBytes the room in the {@linkplain #temporaryFolder temporary folder} */
    Capacity(String name, long heapBytes, long diskBytes) {
        this.name = name;
        this.heapBytes = heapBytes;
        // Edges that fit a smaller disk fit the heap too.
        this.canSpill = diskBytes >= heapBytes / 3;
    }

    static Capacity ofThisMachine(String name) {
        Path folder = temporaryFolder();
        long diskBytes = Files.isWritable(folder) ? folder.toFile().getUsableSpace() : 0;
        return new Capacity(name, Runtime.getRuntime().maxMemory(), diskBytes);
    }

    /** Says that the file is rows of edges from start to end, and how long; 0 if that is not known. */
    void isTableOf(long bytes) {
        tableBytes = bytes;
    }

    void hasRead(long bytes) {
        bytesRead = bytes;
    }

    static Path temporaryFolder() {
        return Path.of(System.getProperty("java.io.tmpdir"));
    }

    /** Writing edges out adds a third to the time of a load, so a graph that promises to be small keeps more on the heap. */
    long bytesForWaitingEdges() {
        if (!canSpill) {
            return Long.MAX_VALUE;
        }
        boolean small = isEstimable()
                && Integer.BYTES * expectedEdges() + (double) AMPLE_BYTES_PER_ACCOUNT * accounts <= heapBytes / 3.0;
        return small ? heapBytes / 2 : heapBytes / HEAP_PER_WAITING_BYTE;
    }

    /** @param numbersPerEdge how many arrays of floats the edges may need at once */
    void check(long edgesSoFar, int accountsSoFar, int numbersPerEdge) {
        edges = edgesSoFar;
        accounts = accountsSoFar;
        bytesPerEdge = Integer.BYTES + Float.BYTES * numbersPerEdge;
        double fewest = edges + (shareRead() < LEAST_SHARE_JUDGED ? 0 : TRUSTED * (expectedEdges() - edges));
        if (isTooMany((double) edges)) {
            throw new UserException(refusal());
        }
        if (isTooMany(fewest)) {
            throw new UserException(
                    refusal() + ". If its later rows are much longer, pipe it in: a pipe is not estimated");
        }
    }

    private boolean isTooMany(double count) {
        return count > Graph.MAX_EDGES
                || Integer.BYTES * count + (double) LEAST_BYTES_PER_ACCOUNT * accounts > heapBytes;
    }

    /** Why the file cannot be loaded, as far as it has been read. More heap is not advised where it would not help. */
    String refusal() {
        String size = shareRead() < 1
                ? String.format(
                        Locale.ROOT,
                        "about %s edges, judging by its first %.0f%%",
                        roughly(expectedEdges()),
                        Math.ceil(100 * shareRead()))
                : String.format(Locale.ROOT, "%,d edges or more", edges);
        if (expectedEdges() > Graph.MAX_EDGES) {
            return String.format(
                    Locale.ROOT,
                    "%s has %s. A graph holds at most %,d in any heap, since they lie in one Java array; repeats count,"
                            + " and an undirected row counts twice. Use a part of the graph",
                    name,
                    size,
                    Graph.MAX_EDGES);
        }
        // On the heap, both ends of each edge wait beside the finished targets.
        int edgeBytes = canSpill ? bytesPerEdge : bytesPerEdge + 2 * Integer.BYTES;
        double needed = edgeBytes * expectedEdges() + (double) ADVISED_BYTES_PER_ACCOUNT * accounts;
        long advised = (long) Math.max(needed + needed / HEAP_PER_WAITING_BYTE, 1.5 * heapBytes);
        return String.format(
                Locale.ROOT,
                "%s does not fit the heap of %,d MB%s. Allow more, as in JAVA_OPTS=-Xmx%dm%s%s",
                // Before the first edges, it may be the opinions that are too many.
                edges == 0 ? "the graph" : name,
                heapBytes >> 20,
                edges == 0 ? "" : ": it has " + size,
                advised >> 20,
                shareRead() < 1 ? ", or more still if many accounts are yet to come" : "",
                canSpill || edges == 0
                        ? ""
                        : ". It takes less with room for a temporary file, which " + temporaryFolder() + " lacks. "
                                + ANOTHER_FOLDER);
    }

    /**
     * With less than a byte for each edge, the bytes are no measure of the rows. That is so for a workbook or a Parquet file,
     * which is read through its index, so that only its first bytes are counted.
     */
    private boolean isEstimable() {
        return tableBytes > 0 && bytesRead > 0 && bytesRead >= edges;
    }

    private double shareRead() {
        return isEstimable() ? Math.min(1, (double) bytesRead / tableBytes) : 1;
    }

    private double expectedEdges() {
        return edges / shareRead();
    }

    private static String roughly(double count) {
        return count < 1e9
                ? String.format(Locale.ROOT, "%.1f million", count / 1e6)
                : String.format(Locale.ROOT, "%.1f billion", count / 1e9);
    }
}
