package dev.bellwether.shard;

import dev.bellwether.codec.Decoder;
import dev.bellwether.codec.Encoder;
import dev.bellwether.store.Scan;
import org.jspecify.annotations.Nullable;

/**
 * Reconciles a member's out-edges after it joined, left, moved in time or changed sides.
 *
 * <p>Apart from its early reactors, the edges lead to accounts that are both in its audience and among the members that
 * joined in a span of time. Either list finds them all, so the two are walked in turns until one ends. That costs about
 * twice the shorter, without knowing which it is. The first turn is taken at once and finishes most; the rest is queued.
 */
final class FanOut {
    private static final int FIRST_TURN = 32;
    private static final int LATER_TURNS = 256;

    /** An audience entry is checked on the heap, and a later member in the store. */
    private static final int AUDIENCE_PER_JOINER = 8;

    private final Stores stores;
    private final EdgeRules edges;

    FanOut(Stores stores, EdgeRules edges) {
        this.stores = stores;
        this.edges = edges;
    }

    void changed(int topic, int source, long before, long after, boolean hasEarlyReactors) {
        long since = Math.min(joinedOrNever(before), joinedOrNever(after));
        boolean onlyMoved = Standing.isMember(before) && Standing.sign(before) == Standing.sign(after);
        long until = onlyMoved ? Math.max(joinedOrNever(before), joinedOrNever(after)) : Long.MAX_VALUE;
        Topics.Topic known = stores.topics().get(topic);
        boolean hasLaterMembers = known != null && known.latestJoin() > since;
        if (!hasLaterMembers && !hasEarlyReactors) {
            return;
        }
        byte[] subject = new Encoder(8).sortableInt(topic).sortableInt(source).toBytes();
        byte[] queued = stores.backlog().progress(Backlog.Kind.FAN_OUT, subject);
        byte[] progress;
        if (queued == null) {
            progress = turn(subject, start(since, until, hasEarlyReactors), FIRST_TURN);
        } else {
            Decoder earlier = new Decoder(queued);
            progress = start(Math.min(since, earlier.signed()), Math.max(until, earlier.signed()), hasEarlyReactors);
        }
        if (progress != null) {
            stores.backlog().put(Backlog.Kind.FAN_OUT, subject, progress);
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
        long since = saved.signed();
        long until = saved.signed();
        boolean reactorsLeft = saved.flag();
        Scan<Integer> reactors = stores.joins().early(topic, source).resume(saved);
        Scan<Integer> audience = stores.audiences().of(source).resume(saved);
        Scan<Integer> joiners = stores.joins().between(topic, since, until).resume(saved);

        if (reactorsLeft) {
            reactors.next(size).forEach(reactor -> edges.reconcile(topic, source, reactor));
            reactorsLeft = !reactors.isDone();
        }
        if (!reactorsLeft) {
            for (int listener : audience.next(size)) {
                long joined = Standing.joined(stores.memberCache().standing(topic, listener));
                if (joined > since && joined <= until) {
                    edges.reconcile(topic, source, listener);
                }
            }
            if (audience.isDone()) {
                return null;
            }
            for (int joiner : joiners.next(size / AUDIENCE_PER_JOINER)) {
                if (stores.audiences().contains(source, joiner)) {
                    edges.reconcile(topic, source, joiner);
                }
            }
            if (joiners.isDone()) {
                return null;
            }
        }
        Encoder out = new Encoder(64).rest(start(since, until, reactorsLeft));
        return joiners.savePosition(audience.savePosition(reactors.savePosition(out))).toBytes();
    }

    private static byte[] start(long since, long until, boolean reactorsLeft) {
        return new Encoder().signed(since).signed(until).flag(reactorsLeft).toBytes();
    }

    private static long joinedOrNever(long standing) {
        return Standing.isMember(standing) ? Standing.joined(standing) : Long.MAX_VALUE;
    }
}
