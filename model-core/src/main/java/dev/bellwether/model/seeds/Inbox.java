package dev.bellwether.model.seeds;

import dev.bellwether.model.graph.Graph;

/**
 * The messages and weights that a piece's edges will need, copied into edge order before any are summed. On a large
 * graph nearly every one is a cache miss. A loop that only copies keeps many more misses in flight than one that also sums
 * row by row.
 *
 * <p>For one thread.
 */
final class Inbox {
    private final Graph graph;
    private final long[] words;
    private final float[] weights;
    private int firstEdge;

    Inbox(Graph graph) {
        int edges = Math.min(graph.edgeCount(), Piece.MOST_EDGES);
        this.graph = graph;
        this.words = new long[edges];
        this.weights = new float[edges];
    }

    void fetch(Piece piece, long[] messages) {
        int first = piece.firstEdge();
        int count = piece.endEdge() - first;
        for (int i = 0; i < count; i++) {
            words[i] = messages[graph.target(first + i)];
            // Where p follows from the target, this read is scattered too.
            weights[i] = graph.p(first + i);
        }
        firstEdge = first;
    }

    /** Scales the fetched messages by what is kept of their nodes since the messages were written. */
    void discount(Piece piece, Discounts discounts) {
        int count = piece.endEdge() - firstEdge;
        for (int i = 0; i < count; i++) {
            weights[i] *= discounts.kept(graph.target(firstEdge + i));
        }
    }

    /** The factor of this edge's message. */
    float weight(int edge) {
        return weights[edge - firstEdge];
    }

    long message(int edge) {
        return words[edge - firstEdge];
    }
}
