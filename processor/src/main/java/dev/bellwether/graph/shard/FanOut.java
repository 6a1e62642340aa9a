package dev.bellwether.graph.shard;

import dev.bellwether.graph.state.Backlog;
import dev.bellwether.graph.state.Joins;
import dev.bellwether.graph.state.ShardStores;
import dev.bellwether.graph.state.Standing;
import dev.bellwether.graph.state.TopicNumbers;
import dev.bellwether.graph.store.Decoder;
import dev.bellwether.graph.store.Encoder;
import dev.bellwether.graph.store.Scan;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reconciles a member's out-edges after it joined, left, moved in time or changed sides.
 *
 * <p>Apart from its early reactors, the edges lead to accounts that are both in its audience and among the members that
 * joined in a span of time. Either list finds them all, so the two are walked in turns until one ends. That costs about
 * twice the shorter, without knowing which it is. A new member's first turn is taken at once and finishes most. All
 * else is queued, because an account that changed sides once will soon do so again.
 */
final class FanOut {
    private static final int FIRST_TURN = 64;
    private static final int LATER_TURNS = 256;

    /** An audience entry is checked on the heap, and a later member in the store. */
    private static final int AUDIENCE_PER_JOINER = 16;

    /** How much faster an audience is walked on the heap than in the store. */
    private static final int AT_HAND_PER_READ = 8;

    private static final int DONE = -1;

    /**
     * Which out-edges may be wrong: those to members that joined after one time and no later than another.
     *
     * @param sidesOnly whether only the source's sign has changed, which an edge to a neutral member does not notice
     */
    private record Reach(long since, long until, boolean sidesOnly) {
        static Reach of(long before, long after) {
            long from = Standing.isMember(before) ? Standing.joined(before) : Long.MAX_VALUE;
            long to = Standing.isMember(after) ? Standing.joined(after) : Long.MAX_VALUE;
            boolean sameSide = Standing.sign(before) == Standing.sign(after);
            return new Reach(Math.min(from, to), sameSide ? Math.max(from, to) : Long.MAX_VALUE, from == to);
        }

        static Reach read(Decoder in) {
            return new Reach(in.signed(), in.signed(), in.flag());
        }

        Encoder write(boolean reactorsLeft, int nextListener) {
            return new Encoder(80)
                    .signed(since)
                    .signed(until)
                    .flag(sidesOnly)
                    .flag(reactorsLeft)
                    .unsigned(nextListener);
        }

        Reach union(Reach other) {
            return new Reach(Math.min(since, other.since), Math.max(until, other.until), sidesOnly && other.sidesOnly);
        }

        boolean covers(long listener) {
            long joined = Standing.joined(listener);
            return joined > since && joined <= until && !(sidesOnly && Standing.sign(listener) == 0);
        }
    }

    private final ShardStores stores;
    private final EdgeRules edges;

    FanOut(ShardStores stores, EdgeRules edges) {
        this.stores = stores;
        this.edges = edges;
    }

    void changed(int topic, int source, long before, long after, boolean hasEarlyReactors) {
        Reach reach = Reach.of(before, after);
        TopicNumbers.Topic known = stores.topics().get(topic);
        if (!hasEarlyReactors && (known == null || known.latestJoin() <= reach.since())) {
            return;
        }
        byte[] subject = new Encoder(8).sortableInt(topic).sortableInt(source).toBytes();
        byte[] queued = stores.backlog().progress(Backlog.Kind.FAN_OUT, subject);
        Reach whole = queued == null ? reach : reach.union(Reach.read(new Decoder(queued)));
        byte[] progress = whole.write(hasEarlyReactors, 0).toBytes();
        if (queued == null && !Standing.isMember(before)) {
            progress = turn(subject, progress, FIRST_TURN);
        }
        if (progress != null && !Arrays.equals(progress, queued)) {
            stores.backlog().put(Backlog.Kind.FAN_OUT, subject, progress, queued == null);
        }
    }

    byte @Nullable [] advance(byte[] subject, byte[] progress) {
        return turn(subject, progress, LATER_TURNS);
    }

    private byte @Nullable [] turn(byte[] subject, byte[] progress, int size) {
        Decoder key = new Decoder(subject);
        int topic = key.sortableInt();
        int source = key.sortableInt();
        Decoder saved = new Decoder(progress);
        Reach reach = Reach.read(saved);
        boolean reactorsLeft = saved.flag();
        int nextListener = saved.count();
        Scan<Integer> reactors = stores.joins().early(topic, source).resume(saved);
        Scan<Integer> joiners =
                stores.joins().between(topic, reach.since(), reach.until()).resume(saved);

        if (reactorsLeft) {
            reactors.next(size).forEach(reactor -> edges.reconcile(topic, source, reactor));
            reactorsLeft = !reactors.isDone();
        }
        if (!reactorsLeft) {
            nextListener = walkAudience(topic, source, reach, joiners, nextListener, size);
            if (nextListener == DONE) {
                return null;
            }
            for (int joiner : joiners.next(size / AUDIENCE_PER_JOINER)) {
                if (joiner >= nextListener
                        && reach.covers(stores.standings().standing(topic, joiner))
                        && stores.outEdges().contains(source, joiner)) {
                    edges.reconcile(topic, source, joiner);
                }
            }
            if (joiners.isDone()) {
                return null;
            }
        }
        return joiners.savePosition(reactors.savePosition(reach.write(reactorsLeft, nextListener)))
                .toBytes();
    }

    /** Reconciles at most {@code size} edges, and returns the listener to go on from. */
    private int walkAudience(int topic, int source, Reach reach, Scan<Integer> joiners, int first, int size) {
        int wanted = size + Math.min(stores.outEdges().atHand(source, first), size * AT_HAND_PER_READ);
        int[] audience = stores.outEdges().from(source, first, wanted);
        int reconciled = 0;
        for (int listener : audience) {
            long standing = stores.standings().standing(topic, listener);
            if (reach.covers(standing) && !joiners.hasPassed(Joins.key(topic, listener, standing))) {
                edges.reconcile(topic, source, listener);
                if (++reconciled == size) {
                    return listener + 1;
                }
            }
        }
        return audience.length < wanted ? DONE : audience[wanted - 1] + 1;
    }
}
