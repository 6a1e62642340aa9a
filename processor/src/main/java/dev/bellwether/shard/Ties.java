package dev.bellwether.shard;

import dev.bellwether.codec.Decoder;
import dev.bellwether.codec.Encoder;
import dev.bellwether.store.ByteStore;
import dev.bellwether.store.Page;
import dev.bellwether.store.Scan;
import dev.bellwether.store.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * The per-edge counts: a {@link Sheet} per account v of this shard, with a row per account u that v has followed,
 * unfollowed or reacted to.
 *
 * <pre>
 * v, page → rows
 * </pre>
 */
final class Ties {
    // A row. REACTIONS is the first of three columns, one per kind.
    static final int FLAGS = 0;
    static final int SHARED = 1;
    static final int AGREE = 2;
    static final int DISAGREE = 3;
    static final int REACTIONS = 4;

    /** Of the pair's follow events without an id, the one that stands, as a {@link FollowRank}. */
    static final int PLAIN_FOLLOW = 7;

    // The flags.
    static final int FOLLOWS = 1;
    static final int HAS_NAMED_FOLLOWS = 2;

    private static final Sheet.Shape SHAPE = new Sheet.Shape(0, 8);

    record TiePage(int listener, Page rows) {}

    private final ByteStore store;
    private final Audiences audiences;

    /** Follows come in runs, as crawls list them, so the last account opened is often the next. */
    private @Nullable Listener last;

    Ties(ByteStore store, Audiences audiences) {
        this.store = store;
        this.audiences = audiences;
    }

    Listener open(int account) {
        if (last == null || last.account != account) {
            last = new Listener(account);
        }
        return last;
    }

    Scan<TiePage> of(int account) {
        return Scan.prefix(store, prefix(account), Ties::read);
    }

    Scan<TiePage> all() {
        return Scan.numbered(store, Ties::read);
    }

    /** Drops what is left of an account without ties: the record of how many pages it had. */
    void forget(int account) {
        last = null;
        Scan.prefix(store, prefix(account), ByteStore.Entry::key).forEachRemaining(store::delete);
    }

    private static TiePage read(ByteStore.Entry entry) {
        return new TiePage(
                new Decoder(entry.key()).sortableInt(),
                Sheet.Leaf.of(entry, SHAPE).rows());
    }

    private static byte[] prefix(int account) {
        return new Encoder(4).sortableInt(account).toBytes();
    }

    /** One account's ties, read when first needed. Save it before opening another. It keeps {@link Audiences} in step as rows come and go. */
    final class Listener {
        final int account;
        private @Nullable Sheet opened;

        private Listener(int account) {
            this.account = account;
        }

        int[] sources() {
            return sheet().keys();
        }

        boolean has(int source) {
            return sheet().has(source);
        }

        boolean follows(int source) {
            return (get(source, FLAGS) & FOLLOWS) != 0;
        }

        long get(int source, int column) {
            return sheet().get(source, column);
        }

        void add(int source, int column, int amount) {
            if (amount != 0) {
                set(source, column, get(source, column) + amount);
            }
        }

        void set(int source, int column, long value) {
            boolean had = sheet().has(source);
            sheet().set(source, column, value);
            if (!had && value != 0) {
                audiences.add(source, account);
            } else if (had && value == 0 && !sheet().has(source)) {
                audiences.remove(source, account);
            }
        }

        void remove(int source) {
            for (int column = 0; column < SHAPE.columns(); column++) {
                set(source, column, 0);
            }
        }

        void save() {
            if (opened != null) {
                opened.save();
            }
        }

        private Sheet sheet() {
            if (opened == null) {
                opened = new Sheet(store, prefix(account), SHAPE);
            }
            return opened;
        }
    }
}
