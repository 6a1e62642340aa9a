package dev.bellwether.graph.state;

import dev.bellwether.graph.fact.PostCopy;
import dev.bellwether.graph.store.ByteStore;
import dev.bellwether.graph.store.Decoder;
import dev.bellwether.graph.store.Encoder;
import dev.bellwether.graph.store.Scan;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What is known under each post id. Copies that lost are kept as spares: should the standing copy expire or its author
 * be erased, it counts as never sent, and the next one stands.
 *
 * <pre>
 * 0, id              → flags, number of dependants, contribution
 * 1, id, precedence  → a spare's content
 * </pre>
 */
public final class Posts {
    private static final int SLOTS = 0;
    private static final int SPARES = 1;

    /** One id's record. Whoever changes a field saves it. */
    public static final class Slot {
        public final String id;

        /** Null while no copy stands. */
        @Nullable
        public Contribution standing;

        public boolean deleted;
        public int dependants;
        public boolean hasSpares;

        /** Whether a copy has stood and fallen, so that dependants may still carry what it passed on. */
        public boolean hasFallen;

        /** Whether it inherits nothing for now; see {@code PostRules}. */
        public boolean held;

        private Slot(String id) {
            this.id = id;
        }
    }

    private final ByteStore store;

    /** No slot's key is greater. Ids mostly grow with time, so this tells that a post is new without a read. */
    private byte[] greatest;

    Posts(ByteStore store) {
        this.store = store;
        byte[] first = {SLOTS};
        greatest = Objects.requireNonNullElse(store.lastKey(first, ByteStore.past(first)), first);
    }

    public Slot get(String id) {
        byte[] key = key(SLOTS, id).toBytes();
        byte[] value = isPastAll(key) ? null : store.get(key);
        return value == null ? new Slot(id) : read(id, value);
    }

    public void save(Slot slot) {
        byte[] key = key(SLOTS, slot.id).toBytes();
        if (slot.standing == null && !slot.deleted && slot.dependants == 0) {
            store.delete(key);
            return;
        }
        Encoder out = new Encoder(128)
                .tag((slot.deleted ? 1 : 0) | (slot.hasSpares ? 2 : 0) | (slot.hasFallen ? 4 : 0) | (slot.held ? 8 : 0))
                .unsigned(slot.dependants);
        if (slot.standing != null) {
            slot.standing.write(out);
        }
        store.put(key, out.toBytes());
        if (isPastAll(key)) {
            greatest = key;
        }
    }

    public Scan<Slot> all() {
        return Scan.prefix(
                store, new byte[] {SLOTS}, entry -> read(new Decoder(entry.key(), 1).string(), entry.value()));
    }

    public void addSpare(PostCopy copy) {
        store.put(spareKey(copy), copy.writeContent(new Encoder(96)).toBytes());
    }

    public void removeSpare(PostCopy copy) {
        store.delete(spareKey(copy));
    }

    /** In order of precedence. */
    public Scan<PostCopy> spares(String id) {
        return Scan.prefix(
                store, key(SPARES, id).toBytes(), entry -> PostCopy.readContent(id, new Decoder(entry.value())));
    }

    private boolean isPastAll(byte[] key) {
        return Arrays.compareUnsigned(key, greatest) > 0;
    }

    private static Slot read(String id, byte[] value) {
        Decoder in = new Decoder(value);
        int flags = in.tag();
        Slot slot = new Slot(id);
        slot.deleted = (flags & 1) != 0;
        slot.hasSpares = (flags & 2) != 0;
        slot.hasFallen = (flags & 4) != 0;
        slot.held = (flags & 8) != 0;
        slot.dependants = in.count();
        slot.standing = in.hasMore() ? Contribution.read(id, in) : null;
        return slot;
    }

    private static byte[] spareKey(PostCopy copy) {
        return key(SPARES, copy.id()).rest(copy.precedence()).toBytes();
    }

    private static Encoder key(int section, String id) {
        return new Encoder().tag(section).string(id);
    }
}
