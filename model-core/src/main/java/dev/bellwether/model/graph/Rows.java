package dev.bellwether.model.graph;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Edges grouped by source, on their way to being a graph. For one thread. */
final class Rows {
    private final int[] offsets;
    private final int[] targets;
    private final EdgeValues p;
    private final EdgeValues phi;
    private long[] order = {};
    private long[] strengths = {};

    /** The edges of the finished rows. Repeats leave gaps, which the later rows close. */
    private int kept;

    Rows(int[] offsets, int[] targets, EdgeValues p, EdgeValues phi) {
        this.offsets = offsets;
        this.targets = targets;
        this.p = p;
        this.phi = phi;
    }

    /** Sorts each row by target and keeps the strongest of repeated edges, in place. */
    Graph toGraph(Ids ids, float[] opinions) {
        for (int node = 0; node < opinions.length; node++) {
            int first = offsets[node];
            offsets[node] = kept;
            if (p.perEdge() == null && phi.perEdge() == null) {
                sortTargets(first, offsets[node + 1]);
            } else {
                sortWithValues(first, offsets[node + 1] - first, p.perEdge(), phi.perEdge());
            }
        }
        offsets[opinions.length] = kept;
        return new Graph(ids, opinions, offsets, targets, p, phi);
    }

    private void sortTargets(int first, int end) {
        IntArrays.unstableSort(targets, first, end);
        int previous = -1;
        for (int edge = first; edge < end; edge++) {
            if (targets[edge] != previous) {
                previous = targets[edge];
                targets[kept++] = previous;
            }
        }
    }

    /** A value that is not stored by edge is the same for an edge's repeats, so it decides nothing. */
    private void sortWithValues(int first, int degree, float @Nullable [] ps, float @Nullable [] phis) {
        if (degree > order.length) {
            order = new long[degree];
            strengths = new long[degree];
        }
        for (int i = 0; i < degree; i++) {
            order[i] = (long) targets[first + i] << 32 | i;
            // Floats that are not negative compare as their bits do.
            strengths[i] = bits(ps, first + i) << 32 | bits(phis, first + i);
        }
        Arrays.sort(order, 0, degree);
        for (int i = 0; i < degree; kept++) {
            int target = (int) (order[i] >>> 32);
            long strongest = 0;
            for (; i < degree && order[i] >>> 32 == target; i++) {
                strongest = Math.max(strongest, strengths[(int) order[i]]);
            }
            targets[kept] = target;
            if (ps != null) {
                ps[kept] = Float.intBitsToFloat((int) (strongest >>> 32));
            }
            if (phis != null) {
                phis[kept] = Float.intBitsToFloat((int) strongest);
            }
        }
    }

    private static long bits(float @Nullable [] values, int edge) {
        return values == null ? 0 : Float.floatToRawIntBits(values[edge]);
    }
}
