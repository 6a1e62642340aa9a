package dev.bellwether.stream.rank;

import dev.bellwether.graph.snapshot.Assembler;
import dev.bellwether.ranking.campaign.Campaign;
import dev.bellwether.stream.stage.RankInput;
import dev.bellwether.stream.stage.Tick;
import java.util.BitSet;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * Where one campaign is on its way round: waiting for a tick, gathering slices, or being ranked. None of it is stored,
 * because a new owner starts by ticking. It serves one stream thread.
 */
final class CampaignCycle {
    /** A shard that restarts says so. This covers a tick that was lost any other way. */
    private static final long SILENCE_MILLIS = 60_000;

    private static final long LONGEST_PAUSE_MILLIS = 300_000;

    final Campaign campaign;

    /** A {@link RankInput.Define} or a {@link RankInput.RankOnce}. */
    final RankInput order;

    private final int shards;
    private final RankingPool pool;

    /** The shards that have changed since their last slice began. */
    private final BitSet stale = new BitSet();

    private @Nullable IncomingSlices incoming;
    private @Nullable Future<RankingPool.Outcome> ranking;

    private long notBefore;
    private long validUntil = Long.MAX_VALUE;
    private int failures;

    CampaignCycle(Campaign campaign, RankInput order, int shards, RankingPool pool) {
        this.campaign = campaign;
        this.order = order;
        this.shards = shards;
        this.pool = pool;
        stale.set(0, shards);
    }

    /** Starts gathering, if it is time, and returns the request for the shards. */
    @Nullable
    Tick tickIfDue(long now) {
        if (incoming != null && now - incoming.lastHeard > SILENCE_MILLIS) {
            abandonSlices();
        }
        if (incoming != null || ranking != null || now < notBefore || (stale.isEmpty() && now < validUntil)) {
            return null;
        }
        long asOf = order instanceof RankInput.RankOnce once ? once.asOf() : now;
        notBefore = now + campaign.every().toMillis();
        incoming = new IncomingSlices(shards, asOf, now, pool.capacity());
        return new Tick(campaign.name(), incoming.tick, Assembler.query(campaign, asOf));
    }

    void hear(RankInput news, long now) {
        if (news instanceof RankInput.Changed changed) {
            stale.set(changed.shard());
            if (changed.restarted() && incoming != null && !incoming.hasEnded(changed.shard())) {
                abandonSlices();
            }
        } else if (incoming != null) {
            gather(news, incoming, now);
        }
    }

    private void gather(RankInput news, IncomingSlices slices, long now) {
        slices.lastHeard = now;
        if (news instanceof RankInput.SliceStart start && start.tick() == slices.tick) {
            stale.clear(start.shard());
        } else if (news instanceof RankInput.SliceChunk part && part.tick() == slices.tick) {
            slices.add(part.shard(), part.chunk());
        } else if (news instanceof RankInput.SliceEnd end && end.tick() == slices.tick) {
            slices.end(end.shard());
            if (slices.isComplete()) {
                incoming = null;
                ranking = pool.submit(campaign, slices);
            }
        }
    }

    /** The ranking, once, when it has succeeded or failed. */
    @Nullable
    Future<RankingPool.Outcome> takeFinished() {
        Future<RankingPool.Outcome> finished = ranking;
        if (finished == null || !finished.isDone()) {
            return null;
        }
        ranking = null;
        return finished;
    }

    /** Returns whether the attempt before had failed. */
    boolean succeeded(long snapshotValidUntil) {
        validUntil = snapshotValidUntil;
        boolean recovered = failures > 0;
        failures = 0;
        return recovered;
    }

    /** Tries again after a pause that doubles, so that a hopeless campaign does not keep the shards scanning. */
    void failed(long now) {
        stale.set(0, shards);
        long every = campaign.every().toMillis();
        notBefore = now + Math.max(every, Math.min(LONGEST_PAUSE_MILLIS, 1000L << Math.min(++failures, 10)));
    }

    void cancel() {
        if (ranking != null) {
            ranking.cancel(true);
        }
    }

    private void abandonSlices() {
        incoming = null;
        notBefore = 0;
        stale.set(0, shards);
    }
}
