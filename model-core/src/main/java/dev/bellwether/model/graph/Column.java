package dev.bellwether.model.graph;

import java.util.Arrays;

/** A growing list of ints in small blocks: growth never copies, and the collector can move every block. */
final class Column {
    private static final int SHIFT = 13;
    private static final int MASK = (1 << SHIFT) - 1;

    private int[][] blocks = new int[1][];
    private int size;

    void add(int value) {
        int block = size >>> SHIFT;
        if ((size & MASK) == 0) {
            if (block == blocks.length) {
                blocks = Arrays.copyOf(blocks, 2 * block);
            }
            blocks[block] = new int[MASK + 1];
        }
        blocks[block][size++ & MASK] = value;
    }

    int get(int index) {
        return blocks[index >>> SHIFT][index & MASK];
    }

    void set(int index, int value) {
        blocks[index >>> SHIFT][index & MASK] = value;
    }

    int size() {
        return size;
    }

    void release() {
        blocks = new int[1][];
        size = 0;
    }
}
