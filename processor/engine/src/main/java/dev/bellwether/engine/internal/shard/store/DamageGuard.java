package dev.bellwether.engine.internal.shard.store;

import dev.bellwether.engine.internal.message.UserException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Distinguishes inconsistent data from failed I/O. The rules and the slices do no I/O but through the
 * stores, so an exception that no store threw means that the data breaks an invariant. Not thread-safe.
 */
public final class DamageGuard {
    private static final Logger LOG = LoggerFactory.getLogger(DamageGuard.class);

    private final boolean tolerant;
    private boolean storeFailed;
    private boolean logged;

    /** @param tolerant false for stores that this process has made from nothing, where a contradiction is a bug */
    public DamageGuard(boolean tolerant) {
        this.tolerant = tolerant;
    }

    /** Every store must be used through this, so that its failures are recognised as I/O failures. */
    public ByteStore watch(ByteStore store) {
        return new Watched(store);
    }

    /** Returns if the exception means inconsistent stores, and otherwise throws it again, unwrapped. */
    public void tolerate(RuntimeException thrown) {
        if (!tolerant || storeFailed || thrown instanceof UserException) {
            throw thrown;
        }
        if (!logged) {
            logged = true;
            LOG.error("The stores of a shard are inconsistent", thrown);
        }
    }

    private RuntimeException failed(RuntimeException thrown) {
        storeFailed = true;
        return thrown;
    }

    private final class Watched implements ByteStore {
        private final ByteStore store;

        Watched(ByteStore store) {
            this.store = store;
        }

        @Override
        public byte @Nullable [] get(byte[] key) {
            try {
                return store.get(key);
            } catch (RuntimeException thrown) {
                throw failed(thrown);
            }
        }

        @Override
        public void put(byte[] key, byte[] value) {
            try {
                store.put(key, value);
            } catch (RuntimeException thrown) {
                throw failed(thrown);
            }
        }

        @Override
        public void putAll(List<Entry> entries) {
            try {
                store.putAll(entries);
            } catch (RuntimeException thrown) {
                throw failed(thrown);
            }
        }

        @Override
        public void delete(byte[] key) {
            try {
                store.delete(key);
            } catch (RuntimeException thrown) {
                throw failed(thrown);
            }
        }

        @Override
        public List<Entry> scan(byte[] from, byte[] to, int limit) {
            try {
                return store.scan(from, to, limit);
            } catch (RuntimeException thrown) {
                throw failed(thrown);
            }
        }

        @Override
        public byte @Nullable [] lastKey(byte[] from, byte[] to) {
            try {
                return store.lastKey(from, to);
            } catch (RuntimeException thrown) {
                throw failed(thrown);
            }
        }
    }
}
