package dev.bellwether.model.graph;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Collects nodes and edges in any order, for one {@link Graph}. An edge from a node to itself is dropped. Of repeated
 * edges, the one with the greatest {@code p}, then {@code phi}, stays.
 *
 * <p>For one thread. It takes at most 16 bytes per edge, and 20 at the peak of {@link #build}, the graph included. That
 * is 4 less for a constant {@code p}, for a constant {@code phi}, and for edges that come grouped by either end.
 */
public final class GraphBuilder {
    private final Handles handles = new Handles();
    private final FloatArrayList opinions = new FloatArrayList();
    private final EdgeLog edges = new EdgeLog();
    private long selfLoops;
    private long repeatedEdges;
    private boolean spent;

    GraphBuilder() {}

    /**
     * Keeps the edges in a temporary file in this folder once they take more than {@code heapBytes}, so that building
     * needs little more heap than the graph. The last call counts, but edges that are in a file stay there. The file is
     * gone after {@link #build}, or else once the builder is garbage or the process ends.
     *
     * <p>If the file fails, adding an edge or building throws {@link UncheckedIOException}, and the builder is spent.
     */
    public GraphBuilder spillTo(Path folder, long heapBytes) {
        requireUnspent();
        if (heapBytes < 0) {
            throw new IllegalArgumentException("heapBytes must be 0 or more, not " + heapBytes);
        }
        edges.spillTo(Objects.requireNonNull(folder, "folder"), heapBytes);
        return this;
    }

    /** Adds a node, or sets the opinion of a known one. */
    public GraphBuilder node(String id, double opinion) {
        float checked = Ranges.opinion(opinion);
        opinions.set(handle(id), checked);
        return this;
    }

    /** Adds an edge, and with opinion 0 any end of it that is new. */
    public GraphBuilder edge(String from, String to, double p, double phi) {
        return edge(handle(from), handle(to), p, phi);
    }

    /**
     * Adds the node if it is new, and returns a number that stands for it in this builder. Handles count up from 0;
     * they are not the nodes of the finished graph.
     */
    public int handle(String id) {
        requireUnspent();
        return withOpinion(handles.of(id));
    }

    /** The {@linkplain #handle handle} of {@code Long.toString(id)}, without making the string. */
    public int handleOfNumber(long id) {
        requireUnspent();
        return withOpinion(handles.of(id));
    }

    private int withOpinion(int handle) {
        if (handle == opinions.size()) {
            opinions.add(0);
        }
        return handle;
    }

    /** Adds an edge between two {@linkplain #handle handles}, which saves looking up ids. */
    public GraphBuilder edge(int from, int to, double p, double phi) {
        requireUnspent();
        if (Math.min(from, to) < 0 || Math.max(from, to) >= opinions.size()) {
            throw new IllegalArgumentException("an edge's ends must be handles of this builder");
        }
        float checkedP = Ranges.chance("p", p);
        float checkedPhi = Ranges.chance("phi", phi);
        if (from == to) {
            selfLoops++;
            return this;
        }
        try {
            edges.add(from, to, checkedP, checkedPhi);
        } catch (UncheckedIOException e) {
            // Only some columns have this edge, so all later edges would be mixed up.
            spent = true;
            edges.close();
            throw e;
        }
        return this;
    }

    /** How many edges were dropped for leading from a node to itself. */
    public long selfLoops() {
        return selfLoops;
    }

    /** How many edges {@link #build} dropped as repeats. */
    public long repeatedEdges() {
        return repeatedEdges;
    }

    /** Makes the graph. The builder hands over its memory as it goes, so this works once. */
    public Graph build() {
        requireUnspent();
        spent = true;
        try (edges) {
            // The largest array comes first, while the free heap is still in one piece.
            int[] targets = new int[edges.size()];
            int[] nodeOfHandle = new int[opinions.size()];
            Ids ids = handles.sort(nodeOfHandle);
            float[] sortedOpinions = new float[nodeOfHandle.length];
            for (int handle = 0; handle < nodeOfHandle.length; handle++) {
                sortedOpinions[nodeOfHandle[handle]] = opinions.getFloat(handle);
            }
            Graph graph = edges.toRows(nodeOfHandle, targets).toGraph(ids, sortedOpinions);
            repeatedEdges = (long) targets.length - graph.edgeCount();
            return graph;
        }
    }

    private void requireUnspent() {
        if (spent) {
            throw new IllegalStateException("this builder has already made its graph, or failed to");
        }
    }
}
