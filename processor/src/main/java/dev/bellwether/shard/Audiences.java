package dev.bellwether.shard;

import dev.bellwether.codec.Decoder;
import dev.bellwether.codec.Encoder;
import dev.bellwether.store.ByteStore;
import dev.bellwether.store.Scan;

/**
 * {@link Ties} the other way round: for an account u, the accounts of this shard that have a tie to it. It is written
 * far more often than read, so it has a key per tie, which needs no read to write and has no bound on followers.
 *
 * <pre>
 * u, v → nothing
 * </pre>
 */
final class Audiences {
    private final ByteStore store;

    Audiences(ByteStore store) {
        this.store = store;
    }

    void add(int source, int listener) {
        store.put(key(source, listener), ByteStore.PRESENT);
    }

    void remove(int source, int listener) {
        store.delete(key(source, listener));
    }

    boolean contains(int source, int listener) {
        return store.get(key(source, listener)) != null;
    }

    Scan<Integer> of(int source) {
        return Scan.prefix(store, new Encoder(4).sortableInt(source).toBytes(), Audiences::accountEnding);
    }

    /** Reads the account that a key ends with. */
    static int accountEnding(ByteStore.Entry entry) {
        return new Decoder(entry.key(), entry.key().length - Integer.BYTES).sortableInt();
    }

    static byte[] key(int source, int listener) {
        return new Encoder(8).sortableInt(source).sortableInt(listener).toBytes();
    }
}
