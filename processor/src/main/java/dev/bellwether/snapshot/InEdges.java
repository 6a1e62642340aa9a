package dev.bellwether.snapshot;

import dev.bellwether.shard.Slice;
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
final class InEdges {
    private static final int PLAIN_FOLLOW = 0;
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
    private final List<Roster.Run> runs;
    private final int[] firstRun;
    private final int[] nextRun;
    private final int[] slotOfSource;

    InEdges(Roster roster, Nodes nodes) {
        runs = roster.runs;
        nodeOfNumber = new IntUnaryOperator[roster.shards()];
        Arrays.setAll(nodeOfNumber, shard -> roster.translation(shard, nodes::of));
        slotOfSource = new int[nodes.count()];
        firstRun = new int[nodes.count()];
        nextRun = new int[runs.size()];
        Arrays.fill(firstRun, -1);
        for (int index = 0; index < runs.size(); index++) {
            Roster.Run run = runs.get(index);
            int node = nodeOfNumber[run.shard()].applyAsInt(run.listener());
            if (node >= 0) {
                nextRun[index] = firstRun[node];
                firstRun[node] = index;
            }
        }
        intern(new EdgeCounts(true, 0, 0, 0, 0, 0, 0));
    }

    void load(int node) {
        size = 0;
        boolean mayRepeat = firstRun[node] >= 0 && nextRun[firstRun[node]] >= 0;
        for (int index = firstRun[node]; index >= 0; index = nextRun[index]) {
            Roster.Run run = runs.get(index);
            IntUnaryOperator nodeOf = nodeOfNumber[run.shard()];
            Slice.Edges edge = new Slice.Edges(run.chunk(), run.position());
            while (edge.next()) {
                int source = nodeOf.applyAsInt(edge.source());
                if (source >= 0 && !(mayRepeat && mergedWithEarlier(source, edge))) {
                    append(source, edge);
                }
            }
        }
    }

    private boolean mergedWithEarlier(int source, Slice.Edges edge) {
        int slot = slotOfSource[source];
        if (slot < size && sources[slot] == source) {
            causes[slot] |= edge.causes();
            return true;
        }
        slotOfSource[source] = size;
        return false;
    }

    private void append(int source, Slice.Edges edge) {
        if (size == sources.length) {
            sources = Arrays.copyOf(sources, 2 * size);
            causes = Arrays.copyOf(causes, 2 * size);
            counts = Arrays.copyOf(counts, 2 * size);
        }
        sources[size] = source;
        causes[size] = edge.causes();
        counts[size++] = edge.follows() && !edge.hasCounts() ? PLAIN_FOLLOW : indexOf(edge);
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
