package dev.bellwether.graph.store;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One owner's header and rows of numbers, opened for one update: change it, then {@link #save}. Not thread-safe, and
 * an owner must not be open for writing twice at once.
 *
 * <p>A store call per neighbour is too slow, and one value for all neighbours outgrows a changelog record. So rows are
 * hashed to 2<sup>depth</sup> pages, stored under the owner's key and the page's index. When a page passes
 * {@value #PAGE_ROWS} rows, the number of pages doubles. Page 0 also holds the depth and the header, so most owners
 * cost one read and one write, and a row of any owner at most two reads.
 */
public final class Sheet {
    private static final int PAGE_ROWS = 128;
    private static final int OBJECT_BYTES = 160;
    private static final int BYTES_PER_ROW = 16;

    /** How many numbers the header and each row have. */
    public record Shape(int header, int columns) {}

    /** One page as a scan meets it. Only an owner's first page has the header; on the others it is empty. */
    @SuppressWarnings("ArrayRecordComponent") // Read and dropped, never compared.
    public record Leaf(int depth, long[] header, Page rows) {
        public static Leaf of(ByteStore.Entry entry, Shape shape) {
            boolean first = new Decoder(entry.key(), entry.key().length - Integer.BYTES).sortableInt() == 0;
            Decoder in = new Decoder(entry.value());
            int depth = first ? in.tag() : 0;
            long[] header = new long[first ? shape.header() : 0];
            for (int field = 0; field < header.length; field++) {
                header[field] = in.signed();
            }
            return new Leaf(depth, header, new Page(entry.value(), in.position(), shape.columns()));
        }
    }

    private final ByteStore store;
    private final byte[] owner;
    private final Shape shape;
    private final long[] header;

    /** Null where not yet read. */
    private @Nullable Page[] pages;

    private int depth;
    private long heapBytes = OBJECT_BYTES;

    public Sheet(ByteStore store, byte[] owner, Shape shape) {
        this.store = store;
        this.owner = owner;
        this.shape = shape;
        byte[] key = key(0);
        byte[] value = store.get(key);
        if (value == null) {
            header = new long[shape.header()];
            pages = new Page[] {new Page(shape.columns())};
        } else {
            Leaf first = Leaf.of(new ByteStore.Entry(key, value), shape);
            depth = first.depth();
            header = first.header();
            pages = new Page[1 << depth];
            pages[0] = first.rows();
            heapBytes += value.length + (long) Integer.BYTES * pages.length;
        }
    }

    /** About how much heap the pages that it has read or filled take. */
    public long heapBytes() {
        return heapBytes;
    }

    public long header(int field) {
        return header[field];
    }

    public void setHeader(int field, long value) {
        if (header[field] != value) {
            header[field] = value;
            page(0).changed = true;
        }
    }

    public boolean has(int key) {
        return page(indexOf(key)).find(key) >= 0;
    }

    /** A cell's value; 0 if there is no such row. */
    public long get(int key, int column) {
        Page page = page(indexOf(key));
        int row = page.find(key);
        return row < 0 ? 0 : page.cell(row, column);
    }

    public void set(int key, int column, long value) {
        if (get(key, column) != value) {
            int index = indexOf(key);
            int rows = page(index).size();
            page(index).set(key, column, value);
            heapBytes += page(index).size() > rows ? BYTES_PER_ROW : 0;
            if (page(index).size() > PAGE_ROWS) {
                doublePages();
            }
        }
    }

    public void add(int key, int column, long amount) {
        if (amount != 0) {
            set(key, column, get(key, column) + amount);
        }
    }

    /** The keys of all rows, in no useful order. */
    public int[] keys() {
        int count = 0;
        for (int index = 0; index < 1 << depth; index++) {
            count += page(index).size();
        }
        int[] keys = new int[count];
        for (int index = 0; index < 1 << depth; index++) {
            Page page = page(index);
            for (int row = 0; row < page.size(); row++) {
                keys[--count] = page.key(row);
            }
        }
        return keys;
    }

    public void save() {
        for (int index = pages.length - 1; index > 0; index--) {
            Page page = pages[index];
            if (page != null && page.changed) {
                write(index, page);
            }
        }
        if (page(0).changed) {
            if (depth > 0 && isBlank() && keys().length == 0) {
                depth = 0;
                pages = Arrays.copyOf(pages, 1);
            }
            write(0, page(0));
        }
    }

    private void write(int index, Page page) {
        page.changed = false;
        if (page.size() == 0 && (index > 0 || (depth == 0 && isBlank()))) {
            store.delete(key(index));
            return;
        }
        Encoder out = new Encoder(48 + page.storedBytes());
        if (index == 0) {
            out.tag(depth);
            for (long field : header) {
                out.signed(field);
            }
        }
        page.write(out);
        store.put(key(index), out.toBytes());
    }

    /** Whether the first page says nothing. */
    private boolean isBlank() {
        return page(0).size() == 0 && Arrays.equals(header, new long[header.length]);
    }

    private void doublePages() {
        int count = 1 << depth++;
        pages = Arrays.copyOf(pages, 2 * count);
        for (int index = 0; index < count; index++) {
            Page whole = page(index);
            Page staying = new Page(shape.columns());
            Page moving = new Page(shape.columns());
            for (int row = 0; row < whole.size(); row++) {
                (indexOf(whole.key(row)) == index ? staying : moving).add(whole, row);
            }
            staying.changed = true;
            moving.changed = true;
            pages[index] = staying;
            pages[index + count] = moving;
        }
    }

    private Page page(int index) {
        Page page = pages[index];
        if (page == null) {
            byte[] value = store.get(key(index));
            page = value == null ? new Page(shape.columns()) : new Page(value, 0, shape.columns());
            pages[index] = page;
            heapBytes += OBJECT_BYTES + page.storedBytes();
        }
        return page;
    }

    /** Fibonacci hashing, with its good high bits reversed into the low ones. Part of the stored format. */
    private int indexOf(int key) {
        return Integer.reverse(key * 0x9E3779B9) & ((1 << depth) - 1);
    }

    private byte[] key(int index) {
        return new Encoder(owner.length + Integer.BYTES)
                .rest(owner)
                .sortableInt(index)
                .toBytes();
    }
}
