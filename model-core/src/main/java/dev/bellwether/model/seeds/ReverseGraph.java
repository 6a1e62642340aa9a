package dev.bellwether.model.seeds;

import dev.bellwether.model.graph.Graph;
import java.util.Arrays;

/** A graph's edges by target, numbered afresh. Immutable; 8 bytes per edge and 4 per node. */
final class ReverseGraph {
    private final int[] offsets;
    private final int[] sources;
    private final float[] p;

    ReverseGraph(Graph graph) {
        offsets = new int[graph.nodeCount() + 1];
        sources = new int[graph.edgeCount()];
        p = new float[graph.edgeCount()];
        for (int edge = 0; edge < sources.length; edge++) {
            offsets[graph.target(edge) + 1]++;
        }
        for (int node = 0; node < graph.nodeCount(); node++) {
            offsets[node + 1] += offsets[node];
        }
        int[] next = Arrays.copyOf(offsets, graph.nodeCount());
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
                int slot = next[graph.target(edge)]++;
                sources[slot] = node;
                p[slot] = graph.p(edge);
            }
        }
    }

    int firstEdge(int node) {
        return offsets[node];
    }

    int endEdge(int node) {
        return offsets[node + 1];
    }

    int inDegree(int node) {
        return offsets[node + 1] - offsets[node];
    }

    int source(int edge) {
        return sources[edge];
    }

    float p(int edge) {
        return p[edge];
    }
}
