package dev.bellwether.store;

import dev.bellwether.codec.Decoder;
import dev.bellwether.codec.Encoder;
import java.util.Arrays;

/**
 * Rows of numbers, sorted by an int key, that are stored as one value. Not thread-safe.
 *
 * <p>A row is written as the gap from the previous key, a mask of its non-zero cells and those cells, all as varints.
 * A plain follow takes four or five bytes.
 */
public final class Page {
    private final int width;
    private int[] keys;
    private int[] masks;
    private long[] cells;
    private int size;

    /** Whether it differs from what is stored. */
    boolean changed;

    Page(int width, int capacity) {
        this.width = width;
        keys = new int[capacity];
        masks = new int[capacity];
        cells = new long[capacity * width];
    }

    static Page read(Decoder in, int width) {
        int size = in.count();
        Page page = new Page(width, size + 1);
        int key = 0;
        for (int row = 0; row < size; row++) {
            key += in.count();
            page.keys[row] = key;
            page.masks[row] = in.count();
            for (int mask = page.masks[row]; mask != 0; mask &= mask - 1) {
                page.cells[row * width + Integer.numberOfTrailingZeros(mask)] = in.unsigned();
            }
        }
        page.size = size;
        return page;
    }

    void write(Encoder out) {
        out.unsigned(size);
        for (int row = 0; row < size; row++) {
            int filled = masks[row];
            out.unsigned(keys[row] - (row == 0 ? 0 : keys[row - 1])).unsigned(filled);
            for (int mask = filled; mask != 0; mask &= mask - 1) {
                out.unsigned(cell(row, Integer.numberOfTrailingZeros(mask)));
            }
        }
    }

    public int size() {
        return size;
    }

    public int key(int row) {
        return keys[row];
    }

    public long cell(int row, int column) {
        return cells[row * width + column];
    }

    /** The key's row, or a negative number if it has none. */
    public int find(int key) {
        return Arrays.binarySearch(keys, 0, size, key);
    }

    /** Sets one cell. A row exists for as long as any of its cells is not zero. */
    void set(int key, int column, long value) {
        int row = find(key);
        if (row < 0) {
            row = -row - 1;
            insert(row, key);
        }
        cells[row * width + column] = value;
        masks[row] = value == 0 ? masks[row] & ~(1 << column) : masks[row] | 1 << column;
        changed = true;
        if (masks[row] == 0) {
            size--;
            System.arraycopy(masks, row + 1, masks, row, size - row);
            System.arraycopy(keys, row + 1, keys, row, size - row);
            System.arraycopy(cells, (row + 1) * width, cells, row * width, (size - row) * width);
        }
    }

    /** Copies a row whose key is greater than all here. */
    void append(Page from, int row) {
        insert(size, from.keys[row]);
        masks[size - 1] = from.masks[row];
        System.arraycopy(from.cells, row * width, cells, (size - 1) * width, width);
    }

    private void insert(int row, int key) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size + 2);
            masks = Arrays.copyOf(masks, keys.length);
            cells = Arrays.copyOf(cells, keys.length * width);
        }
        System.arraycopy(keys, row, keys, row + 1, size - row);
        System.arraycopy(masks, row, masks, row + 1, size - row);
        System.arraycopy(cells, row * width, cells, (row + 1) * width, (size - row) * width);
        Arrays.fill(cells, row * width, (row + 1) * width, 0);
        keys[row] = key;
        masks[row] = 0;
        size++;
    }
}
