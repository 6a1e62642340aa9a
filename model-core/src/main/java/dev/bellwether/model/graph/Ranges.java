package dev.bellwether.model.graph;

/** The values that a graph may hold. Each check refuses NaN too, and turns -0 into 0. */
final class Ranges {
    /** Selection keeps four numbers a node in one array. */
    private static final int MAX_NODES = Graph.MAX_EDGES / 4;

    private Ranges() {}

    static void nodeCount(int nodes) {
        if (nodes > MAX_NODES) {
            throw new IllegalArgumentException("a graph holds at most " + MAX_NODES + " accounts");
        }
    }

    static void edgeCount(int edges) {
        if (edges > Graph.MAX_EDGES) {
            throw new IllegalArgumentException("a graph holds at most " + Graph.MAX_EDGES + " edges");
        }
    }

    static float opinion(double value) {
        if (value >= -1 && value <= 1) {
            return (float) value + 0f;
        }
        throw new IllegalArgumentException("an opinion must be between -1 and 1, not " + value);
    }

    static float chance(String name, double value) {
        if (value >= 0 && value <= 1) {
            return (float) value + 0f;
        }
        throw new IllegalArgumentException(name + " must be between 0 and 1, not " + value);
    }
}
