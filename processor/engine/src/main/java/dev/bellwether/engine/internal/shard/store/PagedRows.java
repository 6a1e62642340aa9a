package dev.bellwether.engine.internal.shard.store;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One owner's header and rows of numbers, opened for one update: change it, then {@link #save}. Not thread-safe, and
 * an owner must not be open for writing twice at once.
 *
 * <p>A store call per neighbour is too slow, and one value for all neighbours outgrows a changelog record. So rows are
 * hashed to pages of about {@value #PAGE_ROWS} at most, stored under the owner's key and the page's index. Page 0 also holds
 * the {@link Paging} and the header, so most owners cost one read and one write, and a row of any owner at most two reads.
 */
public final class PagedRows {
    /** Past the place of every key. */
    public static final long END = 1L << Integer.SIZE;

    private static final int PAGE_ROWS = 128;
    /** Pages split in a fixed order, so several splits at once get to a full page sooner. */
    private static final int SPLITS_PER_OVERFLOW = 4;

    private static final int OBJECT_BYTES = 160;
    private static final int BYTES_PER_ROW = 16;

    /**
     * How many numbers the header and each row have.
     *
     * @param filtered whether it stays open and is mostly asked for rows that it lacks
     */
    public record Shape(int header, int columns, boolean filtered) {}

    /** One page as a scan meets it. Only an owner's first page has the header; on the others it is empty. */
    @SuppressWarnings("ArrayRecordComponent") // Read and dropped, never compared.
    public record Leaf(long[] header, Page rows) {
        public static Leaf of(ByteStore.Entry entry, Shape shape) {
            boolean first = new Decoder(entry.key(), entry.key().length - Integer.BYTES).sortableInt() == 0;
            Decoder in = new Decoder(entry.value());
            long[] header = new long[first ? shape.header() : 0];
            if (first) {
                readHead(in, header);
            }
            return new Leaf(header, new Page(entry.value(), in.position(), shape.columns()));
        }
    }

    /** Part of a walk over the keys, and the place to go on from, which is {@link #END} after the last. */
    public record KeyBatch(IntList keys, long next) {}

    /** Gives the stored pages. */
    public interface Source {
        byte @Nullable [] get(byte[] key);
    }

    private final ByteStore store;
    private final Source source;
    private final byte[] owner;
    private final Shape shape;
    private final long[] header;
    private final @Nullable KeyFilter filter;
    /** Null where not yet read. */
    private @Nullable Page[] pages;

    private Paging paging = Paging.ONE;
    private long heapBytes = OBJECT_BYTES;

    public PagedRows(ByteStore store, byte[] owner, Shape shape) {
        this(store, store::get, owner, shape);
    }

    /** For a caller that knows a cheaper way to the pages than the store's own. */
    public PagedRows(ByteStore store, Source source, byte[] owner, Shape shape) {
        this.store = store;
        this.source = source;
        this.owner = owner;
        this.shape = shape;
        header = new long[shape.header()];
        filter = shape.filtered() ? new KeyFilter() : null;
        byte[] value = source.get(key(0));
        Page first;
        if (value == null) {
            first = new Page(shape.columns());
        } else {
            Decoder in = new Decoder(value);
            paging = readHead(in, header);
            first = new Page(value, in.position(), shape.columns());
        }
        pages = new Page[paging.pages()];
        heapBytes += first.storedBytes()
                + (long) pages.length * (Integer.BYTES + (filter == null ? 0 : KeyFilter.BYTES_PER_PAGE));
        hold(0, first);
    }

    /** The key's position in the order of {@link #walk}. */
    public static long placeOf(int key) {
        return Paging.placeOf(key);
    }

    /** About how much heap the pages that it has read or filled take. */
    public long heapBytes() {
        return heapBytes;
    }

    public int pages() {
        return paging.pages();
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
        int index = indexOf(key);
        if (filter != null && filter.rulesOut(index, key)) {
            return 0;
        }
        Page page = page(index);
        int row = page.find(key);
        return row < 0 ? 0 : page.cell(row, column);
    }

    public void set(int key, int column, long value) {
        if (get(key, column) == value) {
            return;
        }
        int index = indexOf(key);
        Page page = page(index);
        int rows = page.size();
        page.set(key, column, value);
        if (page.size() > rows) {
            heapBytes += BYTES_PER_ROW;
            if (filter != null) {
                filter.add(index, key);
            }
            for (int left = SPLITS_PER_OVERFLOW; left > 0 && page(indexOf(key)).size() > PAGE_ROWS; left--) {
                splitNext();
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
        for (int index = 0; index < pages(); index++) {
            count += page(index).size();
        }
        int[] keys = new int[count];
        for (int index = 0; index < pages(); index++) {
            Page page = page(index);
            for (int row = 0; row < page.size(); row++) {
                keys[--count] = page.key(row);
            }
        }
        return keys;
    }

    /** Walks on from a place, 0 at first, for one page or until it has so many keys whose first cell is wanted. */
    public KeyBatch walk(long from, LongPredicate wanted, int limit) {
        Page page = page(paging.pageAt(from));
        IntArrayList keys = new IntArrayList(0);
        for (int row = 0; row < page.size(); row++) {
            if (wanted.test(page.cell(row, 0)) && placeOf(page.key(row)) >= from) {
                keys.add(page.key(row));
            }
        }
        if (keys.size() <= limit) {
            return new KeyBatch(keys, paging.endOfPageAt(from));
        }
        keys.unstableSort((one, other) -> Long.compare(placeOf(one), placeOf(other)));
        return new KeyBatch(keys.subList(0, limit), placeOf(keys.getInt(limit)));
    }

    public void save() {
        for (int index = pages() - 1; index > 0; index--) {
            Page page = pages[index];
            if (page != null && page.changed) {
                write(index, page);
            }
        }
        if (pages() > 1 && isBlank()) {
            paging = Paging.ONE;
            page(0).changed = true;
        }
        if (page(0).changed) {
            write(0, page(0));
        }
    }

    private static Paging readHead(Decoder in, long[] header) {
        Paging paging = Paging.read(in);
        for (int field = 0; field < header.length; field++) {
            header[field] = in.signed();
        }
        return paging;
    }

    private void write(int index, Page page) {
        page.changed = false;
        if (page.size() == 0 && (index > 0 || isBlank())) {
            store.delete(key(index));
            return;
        }
        Encoder head = new Encoder(48);
        if (index == 0) {
            paging.write(head);
            for (long field : header) {
                head.signed(field);
            }
        }
        Encoder out = new Encoder(head.size() + page.storedBytes()).rest(head);
        page.write(out);
        store.put(key(index), out.toBytes());
    }

    private boolean isBlank() {
        return page(0).size() == 0
                && Arrays.equals(header, new long[header.length])
                && IntStream.range(1, pages()).allMatch(index -> page(index).size() == 0);
    }

    private void splitNext() {
        int index = paging.nextToSplit();
        Page whole = page(index);
        paging = new Paging(pages() + 1);
        if (pages() > pages.length) {
            pages = Arrays.copyOf(pages, 2 * pages.length);
        }
        Page staying = new Page(shape.columns());
        Page moving = new Page(shape.columns());
        for (int row = 0; row < whole.size(); row++) {
            (indexOf(whole.key(row)) == index ? staying : moving).add(whole, row);
        }
        staying.changed = true;
        moving.changed = true;
        hold(index, staying);
        hold(pages() - 1, moving);
        page(0).changed = true;
    }

    private Page page(int index) {
        Page page = pages[index];
        if (page == null) {
            byte[] value = source.get(key(index));
            page = value == null ? new Page(shape.columns()) : new Page(value, 0, shape.columns());
            hold(index, page);
            heapBytes += OBJECT_BYTES + page.storedBytes();
        }
        return page;
    }

    private void hold(int index, Page page) {
        pages[index] = page;
        if (filter != null) {
            filter.learn(index, page);
        }
    }

    private int indexOf(int key) {
        return pages() == 1 ? 0 : paging.pageAt(placeOf(key));
    }

    private byte[] key(int index) {
        return new Encoder(owner.length + Integer.BYTES)
                .rest(owner)
                .sortableInt(index)
                .toBytes();
    }
}
