package dev.bellwether.graph.state;

import dev.bellwether.graph.store.ByteStore;
import dev.bellwether.graph.store.Decoder;
import dev.bellwether.graph.store.Encoder;
import dev.bellwether.graph.store.Scan;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * The follow events that carry an id. Any of them can be cancelled, and an older one then stands, so all are kept.
 *
 * <pre>
 * follower, 0, id                   → nothing: the id is cancelled
 * follower, 1, id, rank, followee   → nothing
 * follower, 2, followee, -rank, id  → nothing
 * </pre>
 */
public final class NamedFollows {
    private static final int CANCELLED = 0;
    private static final int BY_ID = 1;
    private static final int BY_FOLLOWEE = 2;

    private final ByteStore store;

    NamedFollows(ByteStore store) {
        this.store = store;
    }

    public boolean isCancelled(int follower, String id) {
        return store.get(key(follower, CANCELLED).string(id).toBytes()) != null;
    }

    public void add(int follower, int followee, String id, long rank) {
        store.put(byId(follower, followee, id, rank), ByteStore.PRESENT);
        store.put(byFollowee(follower, followee, id, rank), ByteStore.PRESENT);
    }

    /** Cancels an id for good, and returns whom its events were about. */
    public IntList cancel(int follower, String id) {
        store.put(key(follower, CANCELLED).string(id).toBytes(), ByteStore.PRESENT);
        IntList followees = new IntArrayList();
        keysUnder(key(follower, BY_ID).string(id)).forEachRemaining(rest -> {
            long rank = rest.sortableLong();
            int followee = rest.sortableInt();
            remove(follower, followee, id, rank);
            followees.add(followee);
        });
        return followees;
    }

    /** The {@link FollowRank} of the pair's latest event. */
    public long latest(int follower, int followee) {
        List<Decoder> first =
                keysUnder(key(follower, BY_FOLLOWEE).sortableInt(followee)).next(1);
        return first.isEmpty() ? FollowRank.NONE : -first.get(0).sortableLong();
    }

    public void removePair(int follower, int followee) {
        keysUnder(key(follower, BY_FOLLOWEE).sortableInt(followee)).forEachRemaining(rest -> {
            long rank = -rest.sortableLong();
            remove(follower, followee, rest.string(), rank);
        });
    }

    public void forget(int follower) {
        Scan.prefix(store, new Encoder().sortableInt(follower).toBytes(), ByteStore.Entry::key)
                .forEachRemaining(store::delete);
    }

    private void remove(int follower, int followee, String id, long rank) {
        store.delete(byId(follower, followee, id, rank));
        store.delete(byFollowee(follower, followee, id, rank));
    }

    private Scan<Decoder> keysUnder(Encoder prefix) {
        return Scan.prefix(store, prefix.toBytes(), entry -> new Decoder(entry.key(), prefix.size()));
    }

    private static byte[] byId(int follower, int followee, String id, long rank) {
        return key(follower, BY_ID)
                .string(id)
                .sortableLong(rank)
                .sortableInt(followee)
                .toBytes();
    }

    private static byte[] byFollowee(int follower, int followee, String id, long rank) {
        return key(follower, BY_FOLLOWEE)
                .sortableInt(followee)
                .sortableLong(-rank)
                .string(id)
                .toBytes();
    }

    private static Encoder key(int follower, int section) {
        return new Encoder().sortableInt(follower).tag(section);
    }
}
