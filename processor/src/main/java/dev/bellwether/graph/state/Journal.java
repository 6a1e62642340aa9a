package dev.bellwether.graph.state;

import dev.bellwether.graph.fact.Fact;
import dev.bellwether.graph.fact.FactCodec;
import dev.bellwether.graph.store.ByteStore;
import dev.bellwether.graph.store.Decoder;
import dev.bellwether.graph.store.Encoder;
import dev.bellwether.graph.store.Scan;
import java.util.function.Consumer;

/**
 * The facts since the last checkpoint, in order. The last block is written again with each fact, so its store should
 * have a cache that passes on only what it holds at a commit.
 *
 * <pre>
 * block number → facts
 * </pre>
 */
public final class Journal {
    private static final int BLOCK_BYTES = 2048;

    private final ByteStore store;
    private final Encoder block = new Encoder(2 * BLOCK_BYTES);
    private int blocks;
    private int facts;

    public Journal(ByteStore store) {
        this.store = store;
    }

    /** Reads what an earlier life left. Call once, before anything else. */
    public void recover(Consumer<Fact> action) {
        Scan.numbered(store, entry -> new Decoder(entry.value())).forEachRemaining(stored -> {
            blocks++;
            while (stored.hasMore()) {
                Fact fact = FactCodec.read(stored.block());
                facts += weight(fact);
                action.accept(fact);
            }
        });
    }

    public void append(Fact fact) {
        if (block.size() == 0) {
            blocks++;
        }
        facts += weight(fact);
        store.put(key(blocks - 1), block.block(FactCodec.write(fact)).toBytes());
        if (block.size() >= BLOCK_BYTES) {
            block.clear();
        }
    }

    public int facts() {
        return facts;
    }

    public void clear() {
        for (int number = 0; number < blocks; number++) {
            store.delete(key(number));
        }
        block.clear();
        blocks = 0;
        facts = 0;
    }

    /** Mail counts as the facts that would take about as long to apply. */
    private static int weight(Fact fact) {
        return fact instanceof Fact.Mail mail ? 1 + mail.letters().length / 128 : 1;
    }

    private static byte[] key(int number) {
        return new Encoder(Integer.BYTES).sortableInt(number).toBytes();
    }
}
