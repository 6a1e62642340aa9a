package dev.bellwether.model.seeds;

import dev.bellwether.model.graph.Graph;
import java.util.Arrays;

/**
 * The messages that a piece's edges will need, copied into edge order before any are summed. On a large graph nearly
 * every one is a cache miss. A loop that only copies keeps many more misses in flight than one that also sums row by row.
 *
 * <p>For one thread.
 */
final class Inbox {
    private final Graph graph;
    private final long[] words;
    private final float[] kept;
    private int firstEdge;
    private int discounted;

    Inbox(Graph graph) {
        int edges = Math.min(graph.edgeCount(), Piece.MOST_EDGES);
        this.graph = graph;
        this.words = new long[edges];
        this.kept = new float[edges];
        Arrays.fill(kept, 1);
    }

    void fetch(Piece piece, long[] messages) {
        int first = piece.firstEdge();
        int count = piece.endEdge() - first;
        for (int i = 0; i < count; i++) {
            words[i] = messages[graph.target(first + i)];
        }
        firstEdge = first;
        Arrays.fill(kept, 0, discounted, 1);
        discounted = 0;
    }

    /** Scales the fetched messages by what is kept of their nodes since the messages were written. */
    void discount(Piece piece, Discounts discounts) {
        discounted = piece.endEdge() - firstEdge;
        for (int i = 0; i < discounted; i++) {
            kept[i] = discounts.kept(graph.target(firstEdge + i));
        }
    }

    /** The factor of this edge's message. */
    float weight(int edge) {
        return graph.p(edge) * kept[edge - firstEdge];
    }

    long message(int edge) {
        return words[edge - firstEdge];
    }
}
