package dev.bellwether.shard;

import dev.bellwether.codec.Decoder;
import dev.bellwether.codec.Encoder;
import dev.bellwether.store.ByteStore;
import dev.bellwether.store.Scan;
import java.util.function.Consumer;

/**
 * The facts since the last checkpoint, in order. The last block is written again with each fact, so its store should
 * have a cache that passes on only what it holds at a commit.
 *
 * <pre>
 * block number → facts
 * </pre>
 */
final class Journal {
    private static final int BLOCK_BYTES = 2048;

    private final ByteStore store;
    private final Encoder block = new Encoder(2 * BLOCK_BYTES);
    private int blocks;
    private int facts;

    Journal(ByteStore store) {
        this.store = store;
    }

    /** Reads what an earlier life left. Call once, before anything else. */
    void recover(Consumer<Fact> action) {
        Scan.numbered(store, entry -> new Decoder(entry.value())).forEachRemaining(stored -> {
            blocks++;
            while (stored.hasMore()) {
                facts++;
                action.accept(FactCodec.read(stored.block()));
            }
        });
    }

    void append(Fact fact) {
        if (block.size() == 0) {
            blocks++;
        }
        facts++;
        store.put(key(blocks - 1), block.block(FactCodec.write(fact)).toBytes());
        if (block.size() >= BLOCK_BYTES) {
            block.clear();
        }
    }

    int facts() {
        return facts;
    }

    void clear() {
        for (int number = 0; number < blocks; number++) {
            store.delete(key(number));
        }
        block.clear();
        blocks = 0;
        facts = 0;
    }

    private static byte[] key(int number) {
        return new Encoder(Integer.BYTES).sortableInt(number).toBytes();
    }
}
