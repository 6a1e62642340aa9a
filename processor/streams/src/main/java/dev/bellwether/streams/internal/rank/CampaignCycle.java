package dev.bellwether.streams.internal.rank;

import dev.bellwether.engine.internal.campaign.Campaign;
import dev.bellwether.engine.internal.outreach.OutreachEntry;
import dev.bellwether.engine.internal.ranking.Ranking;
import dev.bellwether.engine.internal.ranking.tick.StageTimes;
import dev.bellwether.engine.internal.ranking.words.SpikeWords;
import dev.bellwether.engine.internal.shard.slice.SliceQuery;
import dev.bellwether.engine.internal.shard.slice.Tick;
import dev.bellwether.engine.internal.snapshot.Assembler;
import dev.bellwether.streams.internal.stage.RankInput;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Where one campaign is on its way round: waiting for a tick, gathering slices, being ranked, or gathering its spikes' text. None of it is stored,
 * because a new owner starts by ticking. It serves one stream thread.
 */
final class CampaignCycle {
    /** A shard that restarts says so. This covers a tick that was lost any other way. */
    private static final long SILENCE_MILLIS = 60_000;

    private static final long LONGEST_PAUSE_MILLIS = 300_000;

    final Campaign campaign;

    /** A {@link RankInput.Define} or a {@link RankInput.RankOnce}. */
    final RankInput order;

    final ExcerptExchange excerpts;

    /** They outlive the cycle, which an edit or a replay's tick ends. */
    private final CampaignSlices slices;

    private final SpikeWords words;

    private final Supplier<List<OutreachEntry>> outreach;
    private final int shards;
    private final RankingPool pool;

    /** The shards that have changed since their last slice began. */
    private final BitSet stale = new BitSet();

    private RankingPool.@Nullable Job gathering;
    private @Nullable Future<RankingPool.Outcome> ranking;
    private OptionalLong rankedDigest = OptionalLong.empty();
    private StageTimes times = new StageTimes();
    private long lastHeard;
    private long notBefore;
    private long validUntil = Long.MAX_VALUE;
    private int failures;

    /** Whether the outreach has changed since the last tick began, and since the last ranking's. */
    private boolean outreachUnticked;

    private boolean outreachUnranked;

    CampaignCycle(
            Campaign campaign,
            RankInput order,
            Supplier<List<OutreachEntry>> outreach,
            CampaignSlices slices,
            SpikeWords words,
            int shards,
            RankingPool pool) {
        this.outreach = outreach;
        this.campaign = campaign;
        this.order = order;
        this.slices = slices;
        this.words = words;
        excerpts = new ExcerptExchange(campaign.name(), shards, SILENCE_MILLIS);
        this.shards = shards;
        this.pool = pool;
        stale.set(0, shards);
    }

    /** Starts gathering, if it is time, and returns the request for the shards. */
    @Nullable
    Tick tickIfDue(long now) {
        if (gathering != null && now - lastHeard >= SILENCE_MILLIS) {
            abandonGathering();
        }
        boolean due = outreachUnticked || (now >= notBefore && (!stale.isEmpty() || now >= validUntil));
        if (gathering != null || ranking != null || !due || !slices.isAdmitted()) {
            return null;
        }
        outreachUnranked |= outreachUnticked;
        outreachUnticked = false;
        long asOf = order instanceof RankInput.RankOnce once ? once.asOf() : now;
        notBefore = now + campaign.every().toMillis();
        lastHeard = now;
        times = new StageTimes();
        gathering = new RankingPool.Job(
                campaign, outreach.get(), asOf, times, outreachUnranked ? OptionalLong.empty() : rankedDigest);
        SliceQuery query = Assembler.query(campaign, asOf);
        // A post that comes due changes what a shard says of its author, and no shard takes that for a change.
        boolean timeless = query.now() == SliceQuery.TIMELESS || (rankedDigest.isPresent() && asOf < validUntil);
        return slices.ask(campaign.name(), query, timeless);
    }

    /** When a ranking may end or a tick fall due, of which no record will tell; {@link Long#MAX_VALUE} for never. */
    long nextCheck(long now) {
        if (ranking != null) {
            return now;
        }
        if (gathering != null) {
            return lastHeard + SILENCE_MILLIS;
        }
        if (outreachUnticked) {
            return now;
        }
        return stale.isEmpty() ? Math.max(notBefore, validUntil) : notBefore;
    }

    /** Someone is waiting, so the next tick does not wait for the interval. It asks the shards only for what has changed. */
    void outreachChanged() {
        outreachUnticked = true;
    }

    /** Whether its last ranking is of all that the shards have told of. */
    boolean isIdle() {
        return gathering == null && ranking == null && stale.isEmpty();
    }

    void hear(RankInput news, long now) {
        if (news instanceof RankInput.Changed changed) {
            stale.set(changed.shard());
        } else if (news instanceof RankInput.Restarted restarted) {
            stale.set(restarted.shard());
            if (gathering != null && !slices.hasEnded(restarted.shard())) {
                abandonGathering();
            }
        } else if (news instanceof RankInput.Excerpts answer) {
            excerpts.hear(answer);
        } else if (gathering != null) {
            lastHeard = now;
            gather(news, gathering);
        }
    }

    private void gather(RankInput news, RankingPool.Job job) {
        if (news instanceof RankInput.SliceStart start && slices.awaits(start.tick())) {
            stale.clear(start.shard());
            slices.start(start.shard(), start.whole());
        } else if (news instanceof RankInput.SliceChunk part && slices.awaits(part.tick())) {
            slices.add(part.shard(), part.chunk());
            slices.readAhead(pool::readAhead);
        } else if (news instanceof RankInput.SliceEnd end && slices.awaits(end.tick()) && slices.end(end.shard())) {
            gathering = null;
            boolean fits = pool.fits(slices.size());
            if (fits && slices.isLost()) {
                // Other campaigns had the room, which the next tick books first.
                askAgain();
            } else if (!fits && slices.hasChanges()) {
                // It may fit without what its changes have replaced.
                abandonGathering();
            } else {
                ranking = pool.submit(job, slices.size(), slices.gathered(), this::withWords);
            }
        }
    }

    /** On the ranking's thread. */
    private RankingPool.Outcome withWords(RankingPool.Outcome outcome) {
        Ranking ranked = outcome.ranking();
        if (ranked == null) {
            return outcome;
        }
        Ranking worded = words.addTo(ranked, outcome.snapshot(), excerpts::ask);
        times.end(StageTimes.Stage.WORDS);
        return outcome.with(worded);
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
    boolean succeeded(RankingPool.Outcome outcome) {
        pool.listener().ticked(campaign.name(), slices.hasWhole(), times.all());
        slices.keep(outcome.graph());
        rankedDigest = OptionalLong.of(outcome.digest());
        validUntil = outcome.snapshot().validUntil();
        outreachUnranked = false;
        boolean recovered = failures > 0;
        failures = 0;
        return recovered;
    }

    /** Tries again after a pause that doubles, so that a hopeless campaign does not keep the shards scanning. */
    void failed(long now) {
        slices.discard();
        stale.set(0, shards);
        long every = campaign.every().toMillis();
        notBefore = now + Math.max(every, Math.min(LONGEST_PAUSE_MILLIS, 1000L << Math.min(++failures, 10)));
    }

    /** A tick that is cut short gives its heap back, as the next cycle may be in line behind a campaign that waits for it. */
    void cancel() {
        if (ranking != null) {
            ranking.cancel(true);
        }
        if (gathering != null || ranking != null) {
            slices.discard();
        }
    }

    private void abandonGathering() {
        gathering = null;
        slices.discard();
        askAgain();
    }

    private void askAgain() {
        notBefore = 0;
        stale.set(0, shards);
    }
}
