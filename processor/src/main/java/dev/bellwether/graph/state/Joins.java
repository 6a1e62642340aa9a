package dev.bellwether.graph.state;

import dev.bellwether.graph.store.ByteStore;
import dev.bellwether.graph.store.Encoder;
import dev.bellwether.graph.store.Scan;

/**
 * Finds the accounts of this shard that a member u can have an edge to in a topic: those that joined after it, and the
 * early reactors, which reacted to u without u having joined before them.
 *
 * <pre>
 * topic, 0, joined, account → nothing
 * topic, 1, u, reactor      → nothing
 * </pre>
 */
public final class Joins {
    private static final int BY_TIME = 0;
    private static final int EARLY = 1;

    private final ByteStore store;

    Joins(ByteStore store) {
        this.store = store;
    }

    public void move(int topic, int account, long before, long after) {
        if (Standing.joined(before) == Standing.joined(after)) {
            return;
        }
        if (Standing.isMember(before)) {
            store.delete(key(topic, account, before));
        }
        if (Standing.isMember(after)) {
            store.put(key(topic, account, after), ByteStore.PRESENT);
        }
    }

    /** The members that joined after one time and no later than another. */
    public Scan<Integer> between(int topic, long after, long until) {
        return new Scan<>(
                store,
                byTime(topic, after + 1).toBytes(),
                ByteStore.past(byTime(topic, until).toBytes()),
                OutEdges::accountEnding);
    }

    public void setEarly(int topic, int source, int reactor, boolean early) {
        store.mark(earlyPrefix(topic, source).sortableInt(reactor).toBytes(), early);
    }

    public Scan<Integer> early(int topic, int source) {
        return Scan.prefix(store, earlyPrefix(topic, source).toBytes(), OutEdges::accountEnding);
    }

    /** A member's place in {@link #between}. */
    public static byte[] key(int topic, int account, long standing) {
        return byTime(topic, Standing.joined(standing)).sortableInt(account).toBytes();
    }

    private static Encoder byTime(int topic, long joined) {
        return new Encoder().sortableInt(topic).tag(BY_TIME).sortableLong(joined);
    }

    private static Encoder earlyPrefix(int topic, int source) {
        return new Encoder().sortableInt(topic).tag(EARLY).sortableInt(source);
    }
}
