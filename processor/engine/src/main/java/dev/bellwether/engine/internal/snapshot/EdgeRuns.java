package dev.bellwether.engine.internal.snapshot;

import dev.bellwether.engine.internal.shard.slice.Slice;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** Where the slices list in-edges, still encoded, with a row per run of one account's. */
final class EdgeRuns extends SliceRows<EdgeRuns> {
    private final List<byte[]> chunk;
    private final IntArrayList position;

    EdgeRuns(int capacity) {
        super(capacity);
        chunk = new ArrayList<>(capacity);
        position = new IntArrayList(capacity);
    }

    void add(int target, byte[] inChunk, int atPosition) {
        number.add(target);
        chunk.add(inChunk);
        position.add(atPosition);
    }

    Slice.Edges edges(int row, IntArrayList plainFollows) {
        return new Slice.Edges(chunk.get(row), position.getInt(row), plainFollows);
    }

    @Override
    void copy(EdgeRuns earlier, int from, int to) {
        append(chunk, earlier.chunk, from, to);
        append(position, earlier.position, from, to);
    }
}
