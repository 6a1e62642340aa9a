package dev.bellwether.streams.internal.rank;

import dev.bellwether.engine.internal.shard.slice.Slice;
import dev.bellwether.model.graph.Graph;

/**
 * The size of a snapshot, known from its slices before anything is built. What a slice of changes replaces counts twice.
 *
 * @param names how often an account is named, by any shard
 */
record GraphSize(long names, long memberships, long edges, long posts, long sliceBytes) {
    static final GraphSize NONE = new GraphSize(0, 0, 0, 0, 0);

    /** Ids, handles, what is fitted, and the selection's scores. */
    private static final int EXTRA_BYTES_PER_NODE = 350;

    private static final int BYTES_PER_NAME = 24;
    private static final int BYTES_PER_MEMBERSHIP = 70;

    /** The edge's counts, and what sides, fitting and a selection add. */
    private static final int EXTRA_BYTES_PER_EDGE = 16;

    /** Its columns, its id, and what is fitted on it. */
    private static final int BYTES_PER_POST = 250;

    /** Its place in a slice. */
    private static final int BYTES_PER_LISTED_POST = 24;

    GraphSize plus(Slice.Chunk chunk) {
        return new GraphSize(
                names + chunk.nodes(),
                memberships + chunk.members(),
                edges + chunk.edges(),
                posts + chunk.posts(),
                sliceBytes + chunk.bytes().length);
    }

    /** At most: every node is named, and is a member of something. */
    long nodes() {
        return Math.min(names, memberships);
    }

    /** The heap that its entries take once they are read, before a graph is built of them. */
    long readBytes() {
        return Graph.bytesNeeded(nodes(), 0)
                + 2 * names * BYTES_PER_NAME
                + memberships * BYTES_PER_MEMBERSHIP
                + posts * BYTES_PER_LISTED_POST;
    }

    /** The heap that assembling and ranking it take at their peak, beside the slices. */
    long workBytes() {
        return Graph.bytesNeeded(nodes(), edges)
                + nodes() * EXTRA_BYTES_PER_NODE
                + names * BYTES_PER_NAME
                + memberships * BYTES_PER_MEMBERSHIP
                + edges * EXTRA_BYTES_PER_EDGE
                + posts * BYTES_PER_POST;
    }
}
