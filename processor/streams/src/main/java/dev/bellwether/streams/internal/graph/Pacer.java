package dev.bellwether.streams.internal.graph;

import java.util.function.LongSupplier;

/**
 * Shares a stream thread's time between facts and the turns in which a shard does its other work. With no facts a turn
 * is as long as it may be. Otherwise turns get half of the time or, while facts are piling up and no snapshot waits, a
 * twentieth, which also lets the queued work coalesce.
 */
final class Pacer {
    private static final long LONGEST_TURN_NANOS = 200_000_000;
    private static final int DIVISOR_WHEN_BEHIND = 20;

    /** A fact this old has waited for the shard, not just for the decode stage's commit. */
    private static final long BEHIND_MILLIS = 1500;

    /** Facts come in batches, so a gap shorter than this does not mean that they have stopped. */
    private static final long QUIET_MILLIS = 250;

    private static final long NOTICE_MILLIS = 100;
    private static final long NOTICE_MILLIS_PER_CAMPAIGN = 200;
    private static final long LONGEST_NOTICE_MILLIS = 30_000;

    private final LongSupplier nanoClock;
    private boolean factsSinceTurn;
    private boolean behind;
    private long lastFact;
    private long lastTurnEnd;
    private long deadline;

    Pacer(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
        lastTurnEnd = nanoClock.getAsLong();
        deadline = lastTurnEnd;
    }

    void factArrived(long now, long decodedAt) {
        factsSinceTurn = true;
        behind = now - decodedAt > BEHIND_MILLIS;
        lastFact = now;
    }

    boolean areFactsFlowing(long now) {
        return now - lastFact < QUIET_MILLIS;
    }

    boolean hadFacts() {
        return factsSinceTurn;
    }

    /** Whether facts are piling up, so that more are sure to follow. */
    boolean isBehind(long now) {
        return behind && areFactsFlowing(now);
    }

    /**
     * The time between telling campaigns of their changes. While facts pile up, a ranking is outdated before it is published,
     * and those of many campaigns would take the cores that the shard needs to catch up.
     */
    long noticeMillis(long now, int campaigns) {
        return isBehind(now) ? Math.min(LONGEST_NOTICE_MILLIS, NOTICE_MILLIS_PER_CAMPAIGN * campaigns) : NOTICE_MILLIS;
    }

    /** Starts a turn. One that overran its time is paid for by the next ones. */
    void startTurn(long now, boolean someoneWaits) {
        long start = nanoClock.getAsLong();
        boolean yielding = !someoneWaits && isBehind(now);
        long earned = (start - lastTurnEnd) / (yielding ? DIVISOR_WHEN_BEHIND : 1);
        long overrun = Math.max(0, lastTurnEnd - deadline);
        deadline = start
                + (yielding || factsSinceTurn ? Math.min(earned - overrun, LONGEST_TURN_NANOS) : LONGEST_TURN_NANOS);
    }

    boolean hasTime() {
        return nanoClock.getAsLong() - deadline < 0;
    }

    void endTurn() {
        factsSinceTurn = false;
        lastTurnEnd = nanoClock.getAsLong();
    }
}
