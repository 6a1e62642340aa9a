package dev.bellwether.graph.state;

import dev.bellwether.graph.store.ByteStore;
import dev.bellwether.graph.store.Decoder;
import dev.bellwether.graph.store.Encoder;
import dev.bellwether.graph.store.Scan;

/**
 * The posts that take their topics, opinion or addressee from a source, whether or not it has arrived.
 *
 * <pre>
 * source id, post id → nothing
 * </pre>
 */
public final class Dependants {
    private final ByteStore store;

    Dependants(ByteStore store) {
        this.store = store;
    }

    public void add(String source, String post) {
        store.put(key(source, post), ByteStore.PRESENT);
    }

    public void remove(String source, String post) {
        store.delete(key(source, post));
    }

    public Scan<String> of(String source) {
        byte[] prefix = new Encoder().string(source).toBytes();
        return Scan.prefix(store, prefix, entry -> new Decoder(entry.key(), prefix.length).string());
    }

    private static byte[] key(String source, String post) {
        return new Encoder(48).string(source).string(post).toBytes();
    }
}
