package dev.bellwether.shard;

import dev.bellwether.codec.Decoder;
import dev.bellwether.codec.Encoder;
import dev.bellwether.store.ByteStore;
import dev.bellwether.store.Scan;

/**
 * The posts that take their topics, opinion or addressee from a source, whether or not it has arrived.
 *
 * <pre>
 * source id, post id → nothing
 * </pre>
 */
final class Dependants {
    private final ByteStore store;

    Dependants(ByteStore store) {
        this.store = store;
    }

    void add(String source, String post) {
        store.put(key(source, post), ByteStore.PRESENT);
    }

    void remove(String source, String post) {
        store.delete(key(source, post));
    }

    /** It looks onwards first, as an expiry removes posts in key order and leaves its tombstones behind it. */
    boolean wasLast(String source, String removed) {
        Scan<String> onwards = of(source);
        onwards.skipTo(key(source, removed));
        return onwards.next(1).isEmpty() && of(source).next(1).isEmpty();
    }

    Scan<String> of(String source) {
        byte[] prefix = new Encoder().string(source).toBytes();
        return Scan.prefix(store, prefix, entry -> new Decoder(entry.key(), prefix.length).string());
    }

    private static byte[] key(String source, String post) {
        return new Encoder(48).string(source).string(post).toBytes();
    }
}
