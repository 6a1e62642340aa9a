package dev.bellwether.engine.internal.snapshot;

import dev.bellwether.engine.internal.shard.slice.Slice;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Decodes the slices' edges one node at a time: those between two nodes, each once however many topics have it. Not
 * thread-safe.
 */
final class EdgeDecoder {
    private static final int PACKED_BITS = 10;

    // The in-edges of the node last loaded: the sources of plain follows, and the others.
    final IntArrayList plainFollows = new IntArrayList();
    int size;
    int[] sources = new int[256];
    int[] causes = new int[256];
    int[] counts = new int[256];
    /** Whether it also has one from an account that is no node. */
    boolean fromOutside;

    private final Long2IntOpenHashMap indexOfPacked = new Long2IntOpenHashMap();
    private final RunsByNode byNode;
    private final Nodes nodes;
    private final DistinctCounts distinct;
    private final int[] slotOfSource;

    /** By source, the last call of {@link #load} in which it was checked for repeats. */
    private final int[] loadOfSource;

    private int loads;

    EdgeDecoder(RunsByNode byNode, Nodes nodes, DistinctCounts distinct) {
        this.byNode = byNode;
        this.nodes = nodes;
        this.distinct = distinct;
        slotOfSource = new int[nodes.count()];
        loadOfSource = new int[nodes.count()];
    }

    /** Each step is a separate tight loop, so that its cache misses overlap. */
    void load(int node) {
        size = 0;
        plainFollows.clear();
        fromOutside = false;
        for (int index = 0; index < byNode.count(node); index++) {
            int run = byNode.run(node, index);
            int first = size;
            int firstPlain = plainFollows.size();
            decode(byNode.runs.edges(run, plainFollows));
            IntUnaryOperator nodeOf = nodes.ofNumber[byNode.runs.shardOf(run)];
            translate(first, nodeOf);
            translatePlain(firstPlain, nodeOf);
        }
        // A source is in two runs if two topics have it, or if its page was split between two steps of the reading.
        if (byNode.count(node) > 1) {
            mergeRepeats();
            dropPlainRepeats();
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
            counts[size++] = edge.follows() && !edge.hasCounts() ? DistinctCounts.PLAIN_FOLLOW : indexOf(edge);
        }
    }

    /** Turns the shard's numbers into nodes, and drops the edges from accounts that are not nodes. */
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
        fromOutside |= size < end;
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

    private void translatePlain(int first, IntUnaryOperator nodeOf) {
        int[] plain = plainFollows.elements();
        int end = plainFollows.size();
        int kept = first;
        for (int i = first; i < end; i++) {
            int source = nodeOf.applyAsInt(plain[i]);
            plain[kept] = source;
            kept += source >= 0 ? 1 : 0;
        }
        plainFollows.size(kept);
        fromOutside |= kept < end;
    }

    private void dropPlainRepeats() {
        loads++;
        for (int i = 0; i < size; i++) {
            loadOfSource[sources[i]] = loads;
        }
        int[] plain = plainFollows.elements();
        int kept = 0;
        for (int i = 0; i < plainFollows.size(); i++) {
            int source = plain[i];
            plain[kept] = source;
            kept += loadOfSource[source] == loads ? 0 : 1;
            loadOfSource[source] = loads;
        }
        plainFollows.size(kept);
    }

    /** Nearly all counts are small enough to be looked up as one number. */
    private int indexOf(Slice.Edges edge) {
        long packed = edge.follows() ? 1 : 0;
        for (int index = 0; index < Slice.Edges.COUNTS; index++) {
            if (edge.count(index) >= 1 << PACKED_BITS) {
                return distinct.indexOf(countsOf(edge));
            }
            packed = packed << PACKED_BITS | edge.count(index);
        }
        int index = indexOfPacked.getOrDefault(packed, -1);
        if (index < 0) {
            index = distinct.indexOf(countsOf(edge));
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
}
