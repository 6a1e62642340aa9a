package dev.bellwether.model.graph;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A chance for each edge, stored as one number for all, one per target, or one per edge. Immutable. */
final class EdgeValues {
    /** In a sparser graph, values by target would save too little to pay for their scattered reads. */
    private static final int FEWEST_EDGES_PER_TARGET = 2;

    private final float @Nullable [] byEdge;
    private final float @Nullable [] byTarget;
    private final float constant;

    private EdgeValues(float @Nullable [] byEdge, float @Nullable [] byTarget, float constant) {
        this.byEdge = byEdge;
        this.byTarget = byTarget;
        this.constant = constant;
    }

    static EdgeValues constant(float value) {
        return new EdgeValues(null, null, value);
    }

    static EdgeValues byTarget(float[] values) {
        return new EdgeValues(null, values, Float.NaN);
    }

    static EdgeValues byEdge(float[] values) {
        return new EdgeValues(values, null, Float.NaN);
    }

    /** The smallest form that holds these values. It asks for each once, in order, and widens the form when one does not fit. */
    static EdgeValues of(String name, IntToDoubleFunction chances, int nodes, int edges, int[] targets) {
        float first = edges == 0 ? 0 : Ranges.chance(name, chances.applyAsDouble(0));
        float value = first;
        int edge = 0;
        while (value == first) {
            if (++edge >= edges) {
                return constant(first);
            }
            value = Ranges.chance(name, chances.applyAsDouble(edge));
        }
        EdgeValues earlier = constant(first);
        if (paysByTarget(nodes, edges)) {
            float[] byTarget = unclaimed(nodes);
            for (int before = 0; before < edge; before++) {
                byTarget[targets[before]] = first;
            }
            earlier = byTarget(byTarget);
            while (claim(byTarget, targets[edge], value)) {
                if (++edge == edges) {
                    return earlier;
                }
                value = Ranges.chance(name, chances.applyAsDouble(edge));
            }
        }
        float[] byEdge = new float[edges];
        for (int before = 0; before < edge; before++) {
            byEdge[before] = earlier.get(before, targets);
        }
        byEdge[edge] = value;
        for (int after = edge + 1; after < edges; after++) {
            byEdge[after] = Ranges.chance(name, chances.applyAsDouble(after));
        }
        return byEdge(byEdge);
    }

    static boolean paysByTarget(int nodes, int edges) {
        return edges / FEWEST_EDGES_PER_TARGET >= nodes;
    }

    /** Values by target, of which none is {@linkplain #claim claimed} yet. */
    static float[] unclaimed(int nodes) {
        float[] byTarget = new float[nodes];
        Arrays.fill(byTarget, Float.NaN);
        return byTarget;
    }

    /** Gives the target this value, unless it already has another. */
    static boolean claim(float[] byTarget, int target, float value) {
        if (Float.isNaN(byTarget[target])) {
            byTarget[target] = value;
        }
        return byTarget[target] == value;
    }

    /** The tests do not depend on the edge, so the compiler moves them out of a loop over edges. */
    float get(int edge, int[] targets) {
        if (byEdge != null) {
            return byEdge[edge];
        }
        // Read for a constant too, so that an edge that does not exist fails in every form.
        int target = targets[edge];
        return byTarget != null ? byTarget[target] : constant;
    }

    /** The array that must move with the edges, if there is one. */
    float @Nullable [] perEdge() {
        return byEdge;
    }
}
