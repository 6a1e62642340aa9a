package dev.bellwether.engine.internal.shard.store;

import it.unimi.dsi.fastutil.booleans.BooleanArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One store behind a {@link WriteBuffer}. Gets and puts go by hash; writes are sorted only if a scan needs them. A <em>cell</em> is
 * what is known of one key, and is held under the key's number.
 */
final class BufferedStore implements ByteStore {
    /** A cell's places in the collections, and its arrays' headers. */
    private static final int CELL_OVERHEAD = 120;

    private static final int LARGEST_BATCH = 1024;

    /** Few enough that they stay in the processor's cache from the store to its changelog. */
    private static final int PUTS_AT_ONCE = 128;

    private final ByteStore store;
    private final WriteBuffer buffer;
    private final boolean reread;
    private KeyIndex keys = new KeyIndex(0);

    /** Null where the key has none. */
    private List<byte @Nullable []> values = new ArrayList<>();

    /** Whether the store is known to lack the key. */
    private BooleanArrayList unstored = new BooleanArrayList();

    // The cells that are still to be written: as flags, in order of their first change, and the first of those by key.
    private BooleanArrayList changed = new BooleanArrayList();
    private final IntArrayList unwritten = new IntArrayList();
    private final NavigableMap<byte[], Integer> sorted = new TreeMap<>(Arrays::compareUnsigned);

    private long bytes;

    BufferedStore(ByteStore store, WriteBuffer buffer, boolean reread) {
        this.store = store;
        this.buffer = buffer;
        this.reread = reread;
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        int known = keys.find(key);
        if (known != KeyIndex.ABSENT) {
            return values.get(known);
        }
        byte[] value = store.get(key);
        if (buffer.hasRoom()) {
            hold(key, value, value == null);
        }
        return value;
    }

    @Override
    public byte @Nullable [] peek(byte[] key) {
        int known = keys.find(key);
        return known == KeyIndex.ABSENT ? store.peek(key) : values.get(known);
    }

    @Override
    public void put(byte[] key, byte[] value) {
        write(hold(key, value, false));
    }

    @Override
    public void insert(byte[] key, byte[] value) {
        write(hold(key, value, true));
    }

    @Override
    public void delete(byte[] key) {
        write(hold(key, null, false));
    }

    @Override
    public List<Entry> scan(byte[] from, byte[] to, int limit) {
        List<Entry> page = new ArrayList<>();
        byte[] next = from;
        // Entries that are deleted here leave the page short. Asking for ever more gets past a long run of them.
        for (int batch = limit; ; batch = Math.max(batch, Math.min(2 * batch, LARGEST_BATCH))) {
            List<Entry> stored = store.scan(next, to, batch);
            boolean last = stored.size() < batch;
            byte[] end = last ? to : ByteStore.after(stored.get(batch - 1).key());
            merge(stored, unwritten(next, end).entrySet().iterator(), page, limit);
            if (last || page.size() == limit) {
                return page;
            }
            next = end;
        }
    }

    @Override
    public byte @Nullable [] lastKey(byte[] from, byte[] to) {
        byte[] stored = store.lastKey(from, to);
        while (stored != null && isDeleted(stored)) {
            stored = store.lastKey(from, stored);
        }
        for (var cell :
                unwritten(stored == null ? from : stored, to).descendingMap().entrySet()) {
            if (values.get(cell.getValue()) != null) {
                return cell.getKey();
            }
        }
        return stored;
    }

    void flush() {
        unwritten.sort(keys::compare);
        for (int first = 0; first < unwritten.size(); first += PUTS_AT_ONCE) {
            flush(first, Math.min(first + PUTS_AT_ONCE, unwritten.size()));
        }
        unwritten.clear();
        sorted.clear();
        if (!reread) {
            forget();
        }
    }

    /** Call only after a flush. */
    void forget() {
        // The next cells will be about as many, and the room for the largest burst is not kept.
        int recent = keys.size();
        keys = new KeyIndex(recent);
        values = new ArrayList<>(recent);
        unstored = new BooleanArrayList(recent);
        changed = new BooleanArrayList(recent);
        charge(-bytes);
    }

    private void flush(int first, int end) {
        List<Entry> puts = new ArrayList<>(end - first);
        for (int index = first; index < end; index++) {
            int cell = unwritten.getInt(index);
            byte[] value = values.get(cell);
            if (value != null) {
                puts.add(new Entry(keys.key(cell), value));
            } else if (!unstored.getBoolean(cell)) {
                store.delete(keys.key(cell));
            }
            changed.set(cell, false);
            unstored.set(cell, value == null);
        }
        store.putAll(puts);
    }

    /** Gives the key's cell this value, and returns its number. {@code isUnstored} counts only for a new cell. */
    private int hold(byte[] key, byte @Nullable [] value, boolean isUnstored) {
        int cell = keys.add(key);
        if (cell < values.size()) {
            charge(lengthOf(value) - lengthOf(values.set(cell, value)));
        } else {
            values.add(value);
            unstored.add(isUnstored);
            changed.add(false);
            charge(CELL_OVERHEAD + key.length + lengthOf(value));
        }
        return cell;
    }

    private void write(int cell) {
        if (!changed.getBoolean(cell)) {
            changed.set(cell, true);
            unwritten.add(cell);
            buffer.countUnwritten();
        }
    }

    private NavigableMap<byte[], Integer> unwritten(byte[] from, byte[] to) {
        while (sorted.size() < unwritten.size()) {
            int cell = unwritten.getInt(sorted.size());
            sorted.put(keys.key(cell), cell);
        }
        return sorted.subMap(from, true, to, false);
    }

    private boolean isDeleted(byte[] key) {
        int known = keys.find(key);
        return known != KeyIndex.ABSENT && values.get(known) == null;
    }

    private void merge(List<Entry> stored, Iterator<Map.Entry<byte[], Integer>> cells, List<Entry> page, int limit) {
        int next = 0;
        while (cells.hasNext() && page.size() < limit) {
            Map.Entry<byte[], Integer> cell = cells.next();
            for (; next < stored.size() && page.size() < limit; next++) {
                int order = Arrays.compareUnsigned(stored.get(next).key(), cell.getKey());
                if (order > 0) {
                    break;
                }
                if (order < 0) {
                    page.add(stored.get(next));
                }
            }
            byte[] value = values.get(cell.getValue());
            if (value != null && page.size() < limit) {
                page.add(new Entry(cell.getKey(), value));
            }
        }
        page.addAll(stored.subList(next, next + Math.min(stored.size() - next, limit - page.size())));
    }

    private void charge(long more) {
        bytes += more;
        buffer.charge(more);
    }

    private static int lengthOf(byte @Nullable [] value) {
        return value == null ? 0 : value.length;
    }
}
