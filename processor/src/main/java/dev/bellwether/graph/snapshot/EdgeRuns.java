package dev.bellwether.graph.snapshot;

import dev.bellwether.graph.slice.Slice;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** Where the slices list in-edges, still encoded, as columns with a row per run of one account's. */
final class EdgeRuns {
    final IntArrayList shard = new IntArrayList();

    /** By the shard's own number. */
    final IntArrayList listener = new IntArrayList();

    private final List<byte[]> chunk = new ArrayList<>();
    private final IntArrayList position = new IntArrayList();

    void add(int ofShard, int ofListener, byte[] inChunk, int atPosition) {
        shard.add(ofShard);
        listener.add(ofListener);
        chunk.add(inChunk);
        position.add(atPosition);
    }

    int size() {
        return shard.size();
    }

    Slice.Edges edges(int row) {
        return new Slice.Edges(chunk.get(row), position.getInt(row));
    }

    /** A copy of these rows, in this order. */
    EdgeRuns select(int[] rows) {
        EdgeRuns chosen = new EdgeRuns();
        for (int row : rows) {
            chosen.add(shard.getInt(row), listener.getInt(row), chunk.get(row), position.getInt(row));
        }
        return chosen;
    }
}
