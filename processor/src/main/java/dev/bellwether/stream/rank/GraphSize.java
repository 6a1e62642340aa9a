package dev.bellwether.stream.rank;

import dev.bellwether.model.graph.Graph;

/** The size of a snapshot, known from its slices before anything is built. */
record GraphSize(long nodes, long edges, long sliceBytes) {
    /** Handles, the tables that translate the shards' numbers, memberships, and the selection's scores. */
    private static final int EXTRA_BYTES_PER_NODE = 350;

    /** The edge's counts, and what a selection adds once the slices are gone. */
    private static final int EXTRA_BYTES_PER_EDGE = 8;

    /** The heap that assembling and ranking it take at their peak. */
    long bytesNeeded() {
        return Graph.bytesNeeded(nodes, edges)
                + nodes * EXTRA_BYTES_PER_NODE
                + edges * EXTRA_BYTES_PER_EDGE
                + sliceBytes;
    }
}
