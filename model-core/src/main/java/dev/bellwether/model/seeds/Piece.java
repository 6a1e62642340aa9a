package dev.bellwether.model.seeds;

import dev.bellwether.model.graph.Graph;
import java.util.ArrayList;
import java.util.List;

/**
 * One thread's turn at a sweep: some whole rows, or a part of one wide row. Pieces are balanced by edges and depend on
 * the graph alone, so floats are summed in the same order at any thread count.
 */
record Piece(int firstNode, int endNode, int firstEdge, int endEdge, boolean partial) {
    private static final int EDGES = 1 << 12;

    static final int MOST_EDGES = 2 * EDGES;

    /** What a row costs beside its edges, in edges. */
    private static final int PER_ROW = 4;

    static List<Piece> ofAllRows(Graph graph) {
        List<Piece> pieces = new ArrayList<>();
        int node = 0;
        while (node < graph.nodeCount()) {
            if (graph.outDegree(node) > EDGES) {
                addRow(graph, node++, pieces);
                continue;
            }
            int first = node;
            for (int size = 0; size < EDGES && node < graph.nodeCount() && graph.outDegree(node) <= EDGES; node++) {
                size += PER_ROW + graph.outDegree(node);
            }
            pieces.add(new Piece(first, node, graph.firstEdge(first), graph.endEdge(node - 1), false));
        }
        return pieces;
    }

    static void addRow(Graph graph, int node, List<Piece> pieces) {
        int end = graph.endEdge(node);
        int edge = graph.firstEdge(node);
        do {
            int next = edge + Math.min(EDGES, end - edge);
            pieces.add(new Piece(node, node + 1, edge, next, true));
            edge = next;
        } while (edge < end);
    }
}
