package dev.bellwether.model.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A growing list of ints, read back a block at a time. A block of long runs is run-length encoded, so a constant, or the
 * sources of a sorted file, take next to nothing. For one thread.
 */
final class Column {
    private static final int BLOCK = BlockStore.MOST_INTS;
    private static final int MOST_RUNS = BLOCK / 4;

    private final BlockStore store;
    private final IntArrayList blocks = new IntArrayList();
    private final int[] tail = new int[BLOCK];
    private int tailSize;

    /** A block as it is stored: its values or, if shorter, pairs of a value and the end of its run. */
    private int[] stored = {};

    Column(BlockStore store) {
        this.store = store;
    }

    static int[] buffer() {
        return new int[BLOCK];
    }

    void add(int value) {
        if (tailSize == BLOCK) {
            storeTail();
        }
        tail[tailSize++] = value;
    }

    private void storeTail() {
        stored = stored.length == 0 ? buffer() : stored;
        int length = 0;
        int end = 0;
        while (end < BLOCK && length < 2 * MOST_RUNS) {
            int value = tail[end];
            while (end < BLOCK && tail[end] == value) {
                end++;
            }
            stored[length++] = value;
            stored[length++] = end;
        }
        blocks.add(end == BLOCK ? store.add(stored, length) : store.add(tail, BLOCK));
        tailSize = 0;
    }

    int blockCount() {
        return blocks.size() + 1;
    }

    /** Copies a block's values into a {@link #buffer}, and returns their number. */
    int read(int block, int[] into) {
        if (block == blocks.size()) {
            System.arraycopy(tail, 0, into, 0, tailSize);
            return tailSize;
        }
        int length = store.read(blocks.getInt(block), into);
        if (length < BLOCK) {
            System.arraycopy(into, 0, stored, 0, length);
            for (int run = 0, start = 0; run < length; start = stored[run + 1], run += 2) {
                Arrays.fill(into, start, stored[run + 1], stored[run]);
            }
        }
        return BLOCK;
    }

    /** Gives up the heap that the values take. They cannot be read afterwards. */
    void release() {
        blocks.forEach(store::release);
    }
}
