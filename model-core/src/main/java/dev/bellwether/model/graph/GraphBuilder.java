package dev.bellwether.model.graph;

import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;

/**
 * Collects nodes and edges in any order, for one {@link Graph}. An edge from a node to itself is dropped. Of repeated
 * edges, the one with the greatest {@code p}, then {@code phi}, stays.
 *
 * <p>For one thread. It takes 16 bytes per edge, and 20 at the peak of {@link #build}, the graph included.
 */
public final class GraphBuilder {
    private static final int MAX_EDGES = Integer.MAX_VALUE - 16;

    private final Object2IntOpenHashMap<String> handles = new Object2IntOpenHashMap<>();
    private final FloatArrayList opinions = new FloatArrayList();
    private final Column sources = new Column();
    private final Column targets = new Column();
    private final Column pBits = new Column();
    private final Column phiBits = new Column();
    private long selfLoops;
    private long repeatedEdges;
    private boolean built;

    GraphBuilder() {
        handles.defaultReturnValue(-1);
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
        requireUnbuilt();
        int handle = handles.getInt(id);
        if (handle < 0) {
            handle = opinions.size();
            handles.put(id, handle);
            opinions.add(0);
        }
        return handle;
    }

    /** Adds an edge between two {@linkplain #handle handles}, which saves looking up ids. */
    public GraphBuilder edge(int from, int to, double p, double phi) {
        requireUnbuilt();
        if (Math.min(from, to) < 0 || Math.max(from, to) >= opinions.size()) {
            throw new IllegalArgumentException("an edge's ends must be handles of this builder");
        }
        float checkedP = Ranges.chance("p", p);
        float checkedPhi = Ranges.chance("phi", phi);
        if (from == to) {
            selfLoops++;
            return this;
        }
        if (sources.size() == MAX_EDGES) {
            throw new IllegalArgumentException("a graph holds at most " + MAX_EDGES + " edges");
        }
        sources.add(from);
        targets.add(to);
        pBits.add(Float.floatToRawIntBits(checkedP));
        phiBits.add(Float.floatToRawIntBits(checkedPhi));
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
        requireUnbuilt();
        built = true;
        String[] ids = handles.keySet().toArray(new String[0]);
        Arrays.sort(ids);
        int[] nodeOfHandle = new int[ids.length];
        float[] sortedOpinions = new float[ids.length];
        for (int node = 0; node < ids.length; node++) {
            int handle = handles.getInt(ids[node]);
            nodeOfHandle[handle] = node;
            sortedOpinions[node] = opinions.getFloat(handle);
        }
        handles.clear();
        handles.trim();

        int[] offsets = turnSourcesIntoPositions(nodeOfHandle);
        int[] rowTargets = new int[sources.size()];
        for (int edge = 0; edge < rowTargets.length; edge++) {
            rowTargets[sources.get(edge)] = nodeOfHandle[targets.get(edge)];
        }
        targets.release();
        float[] p = moveToPositions(pBits);
        float[] phi = moveToPositions(phiBits);
        sources.release();

        sortRows(offsets, rowTargets, p, phi);
        repeatedEdges = rowTargets.length - (long) offsets[ids.length];
        return Graph.ofCsr(ids, sortedOpinions, offsets, rowTargets, p, phi);
    }

    /** A counting sort that leaves each edge's place in the source column, so the columns can move one at a time. */
    private int[] turnSourcesIntoPositions(int[] nodeOfHandle) {
        int nodes = nodeOfHandle.length;
        int[] next = new int[nodes];
        for (int edge = 0; edge < sources.size(); edge++) {
            next[sources.get(edge)]++;
        }
        int[] offsets = new int[nodes + 1];
        for (int handle = 0; handle < nodes; handle++) {
            offsets[nodeOfHandle[handle] + 1] = next[handle];
        }
        for (int node = 0; node < nodes; node++) {
            offsets[node + 1] += offsets[node];
        }
        Arrays.setAll(next, handle -> offsets[nodeOfHandle[handle]]);
        for (int edge = 0; edge < sources.size(); edge++) {
            sources.set(edge, next[sources.get(edge)]++);
        }
        return offsets;
    }

    private float[] moveToPositions(Column bits) {
        float[] values = new float[sources.size()];
        for (int edge = 0; edge < values.length; edge++) {
            values[sources.get(edge)] = Float.intBitsToFloat(bits.get(edge));
        }
        bits.release();
        return values;
    }

    /** Sorts each row by target and closes the gaps that repeats leave, in place. */
    private static void sortRows(int[] offsets, int[] targets, float[] p, float[] phi) {
        long[] order = new long[0];
        long[] weights = new long[0];
        int kept = 0;
        for (int node = 0; node + 1 < offsets.length; node++) {
            int first = offsets[node];
            int degree = offsets[node + 1] - first;
            if (degree > order.length) {
                order = new long[degree];
                weights = new long[degree];
            }
            for (int i = 0; i < degree; i++) {
                order[i] = (long) targets[first + i] << 32 | i;
                // Floats that are not negative compare as their bits do.
                weights[i] =
                        (long) Float.floatToRawIntBits(p[first + i]) << 32 | Float.floatToRawIntBits(phi[first + i]);
            }
            Arrays.sort(order, 0, degree);
            offsets[node] = kept;
            for (int i = 0; i < degree; kept++) {
                int target = (int) (order[i] >>> 32);
                long strongest = 0;
                for (; i < degree && order[i] >>> 32 == target; i++) {
                    strongest = Math.max(strongest, weights[(int) order[i]]);
                }
                targets[kept] = target;
                p[kept] = Float.intBitsToFloat((int) (strongest >>> 32));
                phi[kept] = Float.intBitsToFloat((int) strongest);
            }
        }
        offsets[offsets.length - 1] = kept;
    }

    private void requireUnbuilt() {
        if (built) {
            throw new IllegalStateException("this builder has already made its graph");
        }
    }
}
