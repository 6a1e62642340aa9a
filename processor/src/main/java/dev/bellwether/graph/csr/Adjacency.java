package dev.bellwether.graph.csr;

import java.util.Arrays;

/**
 * Out-edges in compressed sparse rows, each node's in the order of their targets. Nobody changes the arrays.
 *
 * @param counts for each edge, the index of its counts
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
public record Adjacency(int[] offsets, int[] targets, int[] counts) {

    /**
     * These edges, and those of an earlier tick that still hold, in one pass over both.
     *
     * @param earlierSource for each node, what it was then, or -1
     * @param keptTarget for each node of then, what it is now, or -1 if its in-edges have gone or are among these
     * @param edges how many that makes
     */
    public Adjacency joinedWith(Adjacency earlier, int[] earlierSource, int[] keptTarget, int edges) {
        Adjacency joined = new Adjacency(new int[offsets.length], new int[edges], new int[edges]);
        for (int source = 0; source < earlierSource.length; source++) {
            int old = earlierSource[source];
            int end = old < 0 ? joined.offsets[source] : joined.keep(joined.offsets[source], earlier, old, keptTarget);
            joined.offsets[source + 1] = joined.mergeIn(joined.offsets[source], end, this, source);
        }
        return joined;
    }

    /** Returns where the edges end. */
    private int keep(int start, Adjacency earlier, int source, int[] keptTarget) {
        int end = start;
        for (int edge = earlier.offsets[source]; edge < earlier.offsets[source + 1]; edge++) {
            int target = keptTarget[earlier.targets[edge]];
            if (target >= 0) {
                targets[end] = target;
                counts[end++] = earlier.counts[edge];
            }
        }
        return end;
    }

    /** From the back, so that it needs no room but the row's own. Returns where the row ends. */
    private int mergeIn(int start, int end, Adjacency more, int source) {
        int first = more.offsets[source];
        int left = end;
        for (int edge = more.offsets[source + 1] - 1; edge >= first; edge--) {
            int place = -1 - Arrays.binarySearch(targets, start, left, more.targets[edge]);
            int shifted = place + edge - first;
            System.arraycopy(targets, place, targets, shifted + 1, left - place);
            System.arraycopy(counts, place, counts, shifted + 1, left - place);
            targets[shifted] = more.targets[edge];
            counts[shifted] = more.counts[edge];
            left = place;
        }
        return end + more.offsets[source + 1] - first;
    }
}
