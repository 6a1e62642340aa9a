package dev.bellwether.engine.internal.shard.store;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sorted map of bytes. Scans return a bounded page rather than an iterator, so none can be left open, and the caller
 * may write while it works through the page.
 */
public interface ByteStore {
    /** The empty value, for a key whose presence is all that is stored. */
    @SuppressWarnings("MutablePublicArray") // It has no elements to change.
    byte[] PRESENT = {};

    byte @Nullable [] get(byte[] key);

    /** A get that should leave no trace in a cache. */
    default byte @Nullable [] peek(byte[] key) {
        return get(key);
    }

    void put(byte[] key, byte[] value);

    default void putAll(List<Entry> entries) {
        entries.forEach(entry -> put(entry.key(), entry.value()));
    }

    /** A put of a key that is known to be absent. A buffer need not write it at all if it is soon deleted. */
    default void insert(byte[] key, byte[] value) {
        put(key, value);
    }

    void delete(byte[] key);

    /** Adds or removes a key with the empty value. */
    default void mark(byte[] key, boolean present) {
        if (present) {
            put(key, PRESENT);
        } else {
            delete(key);
        }
    }

    /** The first entries, at most {@code limit}, with keys from {@code from} up to but without {@code to}. */
    List<Entry> scan(byte[] from, byte[] to, int limit);

    /** The last key in that range. */
    byte @Nullable [] lastKey(byte[] from, byte[] to);

    /** The smallest key after this one. */
    static byte[] after(byte[] key) {
        return Arrays.copyOf(key, key.length + 1);
    }

    /** The smallest key past all that start with the prefix, which must have a byte other than 0xFF. */
    static byte[] past(byte[] prefix) {
        int last = prefix.length - 1;
        while (prefix[last] == (byte) 0xFF) {
            last--;
        }
        byte[] end = Arrays.copyOf(prefix, last + 1);
        end[last]++;
        return end;
    }

    @SuppressWarnings("ArrayRecordComponent") // Entries are read and dropped, never compared.
    record Entry(byte[] key, byte[] value) {}
}
