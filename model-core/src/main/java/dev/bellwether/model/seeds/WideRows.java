package dev.bellwether.model.seeds;

import dev.bellwether.model.graph.Graph;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The live edges of each sampled world, which are remembered for wide rows. A hub is tried in many rounds and reached by many
 * candidates, and few of its coins fire. What is remembered changes no result.
 *
 * <p>Any thread may call it; 4 bytes per node, and at most 32 MB.
 */
final class WideRows {
    private static final int NARROWEST = 64;
    private static final long MOST_INTS = 8 << 20;
    private static final int INTS_PER_HEADER = 4;

    private final Graph graph;
    private final LiveEdges liveEdges;
    private final int worlds;
    private final AtomicReferenceArray<@Nullable AtomicReferenceArray<int @Nullable []>> byNode;
    private final AtomicLong room = new AtomicLong(MOST_INTS);

    WideRows(Graph graph, LiveEdges liveEdges, int worlds) {
        this.graph = graph;
        this.liveEdges = liveEdges;
        this.worlds = worlds;
        this.byNode = new AtomicReferenceArray<>(graph.nodeCount());
    }

    /** As {@link LiveEdges#of}. */
    int live(WorldState world, int node, int[] live) {
        AtomicReferenceArray<int @Nullable []> byWorld = graph.outDegree(node) < NARROWEST ? null : rowsOf(node);
        int[] known = byWorld == null ? null : byWorld.get(world.index());
        if (known != null) {
            System.arraycopy(known, 0, live, 0, known.length);
            return known.length;
        }
        int count = liveEdges.of(world.coins(), node, live);
        if (byWorld != null && take(count)) {
            byWorld.lazySet(world.index(), Arrays.copyOf(live, count));
        }
        return count;
    }

    private @Nullable AtomicReferenceArray<int @Nullable []> rowsOf(int node) {
        if (byNode.get(node) == null && take(worlds)) {
            byNode.compareAndSet(node, null, new AtomicReferenceArray<>(worlds));
        }
        return byNode.get(node);
    }

    private boolean take(int ints) {
        return room.get() > 0 && room.addAndGet(-ints - INTS_PER_HEADER) >= 0;
    }
}
