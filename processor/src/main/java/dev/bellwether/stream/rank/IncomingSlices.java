package dev.bellwether.stream.rank;

import dev.bellwether.graph.slice.Slice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** The slices of one tick as they arrive. Past the heap's capacity it keeps only their size, to say what is needed. */
final class IncomingSlices {
    final long tick = ThreadLocalRandom.current().nextLong();
    final long asOf;
    final long startNanos = System.nanoTime();

    /** The wall-clock time of the last sign of life from a shard. */
    long lastHeard;

    private final List<List<Slice.Chunk>> slices = new ArrayList<>();
    private final BitSet ended = new BitSet();
    private final long[] nodesByShard;
    private final long capacity;
    private long edges;
    private long bytes;

    IncomingSlices(int shards, long asOf, long now, long capacity) {
        this.asOf = asOf;
        this.capacity = capacity;
        lastHeard = now;
        nodesByShard = new long[shards];
        for (int shard = 0; shard < shards; shard++) {
            slices.add(new ArrayList<>());
        }
    }

    void add(int shard, Slice.Chunk chunk) {
        nodesByShard[shard] += chunk.nodes();
        edges += chunk.edges();
        bytes += chunk.bytes().length;
        slices.get(shard).add(chunk);
        if (size().bytesNeeded() > capacity) {
            slices.forEach(List::clear);
        }
    }

    void end(int shard) {
        ended.set(shard);
    }

    boolean hasEnded(int shard) {
        return ended.get(shard);
    }

    boolean isComplete() {
        return ended.cardinality() == slices.size();
    }

    /** Every shard names every node, and has its own part of the edges. */
    GraphSize size() {
        return new GraphSize(Arrays.stream(nodesByShard).max().orElse(0), edges, bytes);
    }

    /** Hands the chunks over, so that they can be collected as soon as the graph is built. */
    List<List<Slice.Chunk>> take() {
        List<List<Slice.Chunk>> taken = List.copyOf(slices);
        slices.clear();
        return taken;
    }
}
