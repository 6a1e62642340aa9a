package dev.bellwether.graph.snapshot;

import dev.bellwether.graph.slice.Slice;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * Decodes the slices' edges one node at a time: those between two nodes, each once however many topics have it. Edges
 * with equal counts share one {@link EdgeCounts}, of which a graph of millions has a few thousand. Not thread-safe.
 */
final class EdgeDecoder {
    /** The index of the counts of a follow of which nothing else is known. */
    static final int PLAIN_FOLLOW = 0;

    private static final int PACKED_BITS = 10;

    final List<EdgeCounts> distinctCounts = new ArrayList<>();

    // The in-edges of the node last loaded.
    int size;
    int[] sources = new int[256];
    int[] causes = new int[256];
    int[] counts = new int[256];

    private final Object2IntOpenHashMap<EdgeCounts> indexOfCounts = new Object2IntOpenHashMap<>();
    private final Long2IntOpenHashMap indexOfPacked = new Long2IntOpenHashMap();
    private final IntUnaryOperator[] nodeOfNumber;
    private final EdgeRuns runs;

    /** The runs are in the order of their nodes, whose own start here. */
    private final int[] firstRun;

    private final int[] slotOfSource;

    EdgeDecoder(MergedSlices merged, Nodes nodes) {
        nodeOfNumber = new IntUnaryOperator[merged.shards()];
        Arrays.setAll(nodeOfNumber, shard -> merged.translation(shard, nodes::of));
        slotOfSource = new int[nodes.count()];
        firstRun = new int[nodes.count() + 1];
        runs = sortByNode(merged.runs);
        intern(new EdgeCounts(true, 0, 0, 0, 0, 0, 0));
    }

    private EdgeRuns sortByNode(EdgeRuns all) {
        int[] nodeOfRun = new int[all.size()];
        Arrays.setAll(nodeOfRun, run -> nodeOfNumber[all.shard.getInt(run)].applyAsInt(all.listener.getInt(run)));
        for (int node : nodeOfRun) {
            if (node >= 0) {
                firstRun[node]++;
            }
        }
        Arrays.parallelPrefix(firstRun, Integer::sum);
        int[] order = new int[firstRun[firstRun.length - 1]];
        for (int run = nodeOfRun.length - 1; run >= 0; run--) {
            if (nodeOfRun[run] >= 0) {
                order[--firstRun[nodeOfRun[run]]] = run;
            }
        }
        return all.select(order);
    }

    /** Each step is a loop of its own: only where there is little between them do the cache misses overlap. */
    void load(int node) {
        size = 0;
        for (int run = firstRun[node]; run < firstRun[node + 1]; run++) {
            int first = size;
            decode(runs.edges(run));
            translate(first, nodeOfNumber[runs.shard.getInt(run)]);
        }
        if (firstRun[node + 1] - firstRun[node] > 1) {
            mergeRepeats();
        }
    }

    private void decode(Slice.Edges edge) {
        while (edge.next()) {
            if (size == sources.length) {
                sources = Arrays.copyOf(sources, 2 * size);
                causes = Arrays.copyOf(causes, 2 * size);
                counts = Arrays.copyOf(counts, 2 * size);
            }
            sources[size] = edge.source();
            causes[size] = edge.causes();
            counts[size++] = edge.follows() && !edge.hasCounts() ? PLAIN_FOLLOW : indexOf(edge);
        }
    }

    /** Turns the shard's numbers into nodes, and drops the edges from accounts that are none. */
    private void translate(int first, IntUnaryOperator nodeOf) {
        int end = size;
        for (int i = first; i < end; i++) {
            sources[i] = nodeOf.applyAsInt(sources[i]);
        }
        size = first;
        for (int i = first; i < end; i++) {
            if (sources[i] >= 0) {
                keep(i);
            }
        }
    }

    private void mergeRepeats() {
        int end = size;
        size = 0;
        for (int i = 0; i < end; i++) {
            int slot = slotOfSource[sources[i]];
            if (slot < size && sources[slot] == sources[i]) {
                causes[slot] |= causes[i];
            } else {
                slotOfSource[sources[i]] = size;
                keep(i);
            }
        }
    }

    private void keep(int i) {
        sources[size] = sources[i];
        causes[size] = causes[i];
        counts[size++] = counts[i];
    }

    /** Nearly all counts are small enough to be looked up as one number. */
    private int indexOf(Slice.Edges edge) {
        long packed = edge.follows() ? 1 : 0;
        for (int index = 0; index < Slice.Edges.COUNTS; index++) {
            if (edge.count(index) >= 1 << PACKED_BITS) {
                return intern(countsOf(edge));
            }
            packed = packed << PACKED_BITS | edge.count(index);
        }
        int index = indexOfPacked.getOrDefault(packed, -1);
        if (index < 0) {
            index = intern(countsOf(edge));
            indexOfPacked.put(packed, index);
        }
        return index;
    }

    private static EdgeCounts countsOf(Slice.Edges edge) {
        return new EdgeCounts(
                edge.follows(),
                edge.count(3),
                edge.count(4),
                edge.count(5),
                edge.count(0),
                edge.count(1),
                edge.count(2));
    }

    private int intern(EdgeCounts edge) {
        int index = indexOfCounts.getOrDefault(edge, -1);
        if (index < 0) {
            index = distinctCounts.size();
            distinctCounts.add(edge);
            indexOfCounts.put(edge, index);
        }
        return index;
    }
}
