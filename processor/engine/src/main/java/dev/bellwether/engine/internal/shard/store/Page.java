package dev.bellwether.engine.internal.shard.store;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Rows of numbers, sorted by an int key, that are stored as one value. Not thread-safe.
 *
 * <p>An update touches few rows, so a page is read and changed in its stored form, and never decoded. That is a byte per
 * column, which says how many bytes its cells take, and then the rows, each a key of four bytes and its cells. A column
 * is as wide as its largest cell has needed. A page without rows takes no bytes.
 */
public final class Page {
    private static final VarHandle KEYS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int SPARE_ROWS = 4;
    private static final long NO_KEY = Long.MIN_VALUE;

    private final int columns;

    /** Where each column starts within a row, and then the length of a row. */
    private final int[] offsets;

    /** The store's own array until the first change. */
    private byte[] bytes;

    private boolean shared = true;
    private int firstRow;
    private int size;

    /** An update asks for one key several times, whether or not it has a row. */
    private long lastKey = NO_KEY;

    private int lastFound;

    /** Whether it differs from what is stored. */
    boolean changed;

    Page(int columns) {
        this(ByteStore.PRESENT, 0, columns);
    }

    /** The page that runs from a position to the end of a stored value. */
    Page(byte[] value, int position, int columns) {
        this.columns = columns;
        boolean empty = position == value.length;
        offsets = new int[columns + 1];
        offsets[0] = Integer.BYTES;
        for (int column = 0; column < columns; column++) {
            offsets[column + 1] = offsets[column] + (empty ? 0 : value[position + column]);
        }
        bytes = value;
        firstRow = empty ? position : position + columns;
        size = (value.length - firstRow) / rowBytes();
    }

    int storedBytes() {
        return size == 0 ? 0 : columns + size * rowBytes();
    }

    void write(Encoder out) {
        if (size > 0) {
            for (int column = 0; column < columns; column++) {
                out.tag(width(column));
            }
            out.rest(bytes, firstRow, size * rowBytes());
        }
    }

    public int size() {
        return size;
    }

    public int key(int row) {
        return (int) KEYS.get(bytes, start(row));
    }

    public long cell(int row, int column) {
        return number(start(row) + offsets[column], width(column));
    }

    /** Whether a row's cells are all zero, from one column to just before another. */
    public boolean isBlank(int row, int fromColumn, int toColumn) {
        int end = start(row) + offsets[toColumn];
        for (int at = start(row) + offsets[fromColumn]; at < end; at += Long.BYTES) {
            if (number(at, Math.min(Long.BYTES, end - at)) != 0) {
                return false;
            }
        }
        return true;
    }

    /**
     * Picks the rows that have this first cell, which is not zero, and then zeros to just before a column.
     *
     * @param keys is given their keys, and must have room for all rows
     * @return how many they are
     */
    public int pick(long firstCell, int toColumn, int[] keys, IntConsumer otherRows) {
        int width = offsets[toColumn] - offsets[0];
        int rowBytes = rowBytes();
        // The cells can then be compared as one number.
        boolean narrow = width <= Long.BYTES && widthOf(firstCell) <= width(0);
        int picked = 0;
        for (int row = 0, start = firstRow; row < size; row++, start += rowBytes) {
            if (narrow
                    ? number(start + Integer.BYTES, width) == firstCell
                    : cell(row, 0) == firstCell && isBlank(row, 1, toColumn)) {
                keys[picked++] = (int) KEYS.get(bytes, start);
            } else {
                otherRows.accept(row);
            }
        }
        return picked;
    }

    /** The key's row or, if it has none, -1 minus the row that it would take. */
    int find(int key) {
        if (key != lastKey) {
            lastKey = key;
            lastFound = search(key);
        }
        return lastFound;
    }

    private int search(int key) {
        int low = 0;
        int high = size - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int found = key(middle);
            if (found == key) {
                return middle;
            }
            if (found < key) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return -1 - low;
    }

    /** Sets one cell. A row exists for as long as any of its cells is not zero. */
    void set(int key, int column, long value) {
        int needed = widthOf(value);
        if (needed > width(column)) {
            widen(column, needed - width(column));
        } else if (shared) {
            reallocate(size + SPARE_ROWS);
        }
        int row = find(key);
        if (row < 0) {
            row = -1 - row;
            insert(row, key);
        }
        int first = start(row) + offsets[column];
        for (int index = 0; index < width(column); index++) {
            bytes[first + index] = (byte) (value >>> (index * Byte.SIZE));
        }
        changed = true;
        if (value == 0 && isBlank(row, 0, columns)) {
            size--;
            lastFound = -1 - row;
            System.arraycopy(bytes, start(row + 1), bytes, start(row), (size - row) * rowBytes());
        }
    }

    /** Copies a row from another page. */
    void add(Page from, int row) {
        for (int column = 0; column < columns; column++) {
            long value = from.cell(row, column);
            if (value != 0) {
                set(from.key(row), column, value);
            }
        }
    }

    private void insert(int row, int key) {
        if (start(size + 1) > bytes.length) {
            reallocate(2 * size + SPARE_ROWS);
        }
        System.arraycopy(bytes, start(row), bytes, start(row + 1), (size - row) * rowBytes());
        Arrays.fill(bytes, start(row), start(row + 1), (byte) 0);
        KEYS.set(bytes, start(row), key);
        lastFound = row;
        size++;
    }

    /** Cells are little-endian, so a column widens by zeros at its end. */
    private void widen(int column, int extra) {
        int split = offsets[column + 1];
        int wider = rowBytes() + extra;
        byte[] widened = new byte[(size + SPARE_ROWS) * wider];
        for (int row = 0; row < size; row++) {
            System.arraycopy(bytes, start(row), widened, row * wider, split);
            System.arraycopy(bytes, start(row) + split, widened, row * wider + split + extra, rowBytes() - split);
        }
        for (int later = column + 1; later <= columns; later++) {
            offsets[later] += extra;
        }
        own(widened);
    }

    private void reallocate(int rows) {
        own(Arrays.copyOfRange(bytes, firstRow, start(rows)));
    }

    private void own(byte[] rows) {
        bytes = rows;
        firstRow = 0;
        shared = false;
    }

    /** Widths vary from cell to cell, so a loop over the bytes is slow. It is left for the end of the array. */
    private long number(int first, int width) {
        if (first + Long.BYTES <= bytes.length) {
            // Two shifts, since one of 64 bits would shift by none.
            int half = width * Byte.SIZE / 2;
            return (long) WORDS.get(bytes, first) & ~(-1L << half << half);
        }
        long value = 0;
        for (int at = first + width - 1; at >= first; at--) {
            value = value << Byte.SIZE | (bytes[at] & 0xFF);
        }
        return value;
    }

    private static int widthOf(long cell) {
        return Long.BYTES - Long.numberOfLeadingZeros(cell) / Byte.SIZE;
    }

    private int start(int row) {
        return firstRow + row * rowBytes();
    }

    private int width(int column) {
        return offsets[column + 1] - offsets[column];
    }

    private int rowBytes() {
        return offsets[columns];
    }
}
