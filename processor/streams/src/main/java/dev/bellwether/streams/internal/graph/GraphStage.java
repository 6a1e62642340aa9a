package dev.bellwether.streams.internal.graph;

import dev.bellwether.engine.internal.event.Follow;
import dev.bellwether.engine.internal.opinion.Watchlist;
import dev.bellwether.engine.internal.shard.GraphShard;
import dev.bellwether.engine.internal.shard.fact.Fact;
import dev.bellwether.engine.internal.shard.fact.FactCodec;
import dev.bellwether.engine.internal.shard.fact.Placement;
import dev.bellwether.engine.internal.shard.slice.Tick;
import dev.bellwether.engine.internal.shard.state.TopicCount;
import dev.bellwether.engine.internal.shard.text.ExcerptRequest;
import dev.bellwether.streams.internal.stage.Publication;
import dev.bellwether.streams.internal.stage.Punctuation;
import dev.bellwether.streams.internal.stage.RankInput;
import dev.bellwether.streams.internal.stage.RecordJson;
import dev.bellwether.streams.internal.stage.StageOutput;
import dev.bellwether.streams.internal.stage.StageSetup;
import dev.bellwether.streams.internal.stage.StatusRecords;
import java.util.function.LongSupplier;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Runs one {@link GraphShard} on Kafka Streams' stores. Facts are applied as they come. Queued work and snapshots
 * advance in short turns between them, so no transaction or poll ever times out.
 */
public final class GraphStage implements Processor<String, Object, String, StageOutput<RankInput>> {
    private static final long TURN_MILLIS = 20;

    /** A tick or a barrier is waited for, so its turns do not wait for facts to gather. */
    private static final long AT_ONCE_MILLIS = 1;

    private static final long STATUS_MILLIS = 500;
    private static final long CHECKPOINT_MILLIS = 10_000;

    /** After this long without a change, a checkpoint ends the turns. */
    private static final long QUIET_MILLIS = 1000;

    /** How long messages and readers may wait while facts keep coming, unless the shard is behind anyway. */
    private static final long MESSAGE_DELAY_MILLIS = 200;

    /** The pauses after a tick between looks at the watchlist, which grow by a factor. */
    private static final long FIRST_LOOK_MILLIS = 250;

    private static final long LAST_LOOK_MILLIS = 64_000;
    private static final int LOOK_BACKOFF = 4;

    private final StageSetup setup;
    private final ShardCaches caches;
    private final LongSupplier nanoClock;
    private final Pacer pacer;
    private final Barriers barriers = new Barriers();
    private ProcessorContext<String, StageOutput<RankInput>> context;
    private Placement placement;
    private GraphShard shard;
    private SliceServer slices;
    private Punctuation nextTurn;
    private Punctuation nextLook;
    private long lookMillis;

    private boolean restarted = true;
    private boolean hasConsumed;

    private boolean unreported = true;
    private boolean unannounced;
    private boolean unsaved;

    /** Text is read from the stores, which should soon have what a snapshot names and lack what was withdrawn. */
    private boolean readersWait;

    private long lastChange;
    private long lastNotice;
    private long lastStatus;
    private long lastCheckpoint;

    public GraphStage(StageSetup setup, ShardCaches caches, LongSupplier nanoClock) {
        this.setup = setup;
        this.caches = caches;
        this.nanoClock = nanoClock;
        pacer = new Pacer(nanoClock);
    }

    @Override
    public void init(ProcessorContext<String, StageOutput<RankInput>> context) {
        this.context = context;
        placement = new Placement(context.taskId().partition(), setup.shards());
        caches.count(1);

        shard = new GraphShard(
                name -> new StreamsStore(context.getStateStore(setup.topics().local(name.label()))),
                placement,
                caches::share,
                this::post);
        slices = new SliceServer(shard, placement.shard(), nanoClock, this::send);
        nextLook = new Punctuation(context, now -> lookAgain());
        nextTurn = new Punctuation(context, this::takeTurn);
        nextTurn.runIn(TURN_MILLIS);
    }

    @Override
    public void process(Record<String, Object> record) {
        hasConsumed = true;
        nextTurn.runIn(TURN_MILLIS);
        followWatchlist();
        if (record.value() instanceof Tick tick) {
            slices.request(tick);
            nextTurn.runIn(AT_ONCE_MILLIS);
            readersWait = unsaved;
            if (!setup.replaying()) {
                lookMillis = FIRST_LOOK_MILLIS;
                nextLook.runIn(lookMillis);
            }
        } else if (record.value() instanceof ExcerptRequest asked) {
            send(new RankInput.Excerpts(
                    asked.campaign(), asked.id(), ExcerptRequest.excerpts(asked.posts(), shard::standing)));
        } else if (record.value() instanceof Fact.Barrier arrived) {
            barriers.arrived(arrived);
            nextTurn.runIn(pauseMillis());
        } else if (record.value() instanceof Fact fact) {
            shard.apply(fact);
            readersWait |= fact instanceof Fact.Relayed relayed && !(relayed.event() instanceof Follow);
            barriers.factArrived(fact);
            pacer.factArrived(context.currentSystemTimeMs(), record.timestamp());
            changed();
        }
    }

    @Override
    public void close() {
        nextTurn.cancel();
        nextLook.cancel();
        caches.count(-1);
    }

    private void takeTurn(long now) {
        if (!hasConsumed) {
            sendItselfARecord();
            return;
        }
        pacer.startTurn(now, !slices.isIdle() || slices.isPostponing() || barriers.isAwaited());
        if (slices.dropSettled(shard.backlog() == 0 && now - lastChange >= QUIET_MILLIS)) {
            // The ranker then asks all shards again, as the others may have answered without what this one found.
            restarted = true;
        }
        if (restarted
                || now - lastNotice >= pacer.noticeMillis(now, shard.changes().subscribers())) {
            announce(now);
        }
        work(now);
        boolean idle = !pacer.hadFacts() && shard.backlog() == 0;
        boolean settled = idle && barriers.isAwaited();
        boolean awaited = (shard.hasUnsentMessages() || (readersWait && !setup.replaying()))
                && !pacer.isBehind(now)
                && (idle || now - lastCheckpoint >= MESSAGE_DELAY_MILLIS);
        boolean quiet = unsaved && now - lastChange >= QUIET_MILLIS;
        // Cheaper here than under a fact, whose offset Kafka Streams would copy along with every write.
        if (settled || awaited || quiet || shard.isCheckpointDue() || now - lastCheckpoint >= CHECKPOINT_MILLIS) {
            shard.checkpoint();
            unsaved = false;
            readersWait = false;
            lastCheckpoint = now;
        }
        if (settled) {
            barriers.settle();
            setup.commitIfAwaited(context);
        }
        if (settled || (unreported && now - lastStatus >= STATUS_MILLIS)) {
            report(now);
        }

        pacer.endTurn();
        if (slices.isPostponing()
                || !idle
                || unreported
                || unannounced
                || unsaved
                || !slices.isIdle()
                || shard.hasUnsentMessages()) {
            nextTurn.runIn(pauseMillis());
        }
    }

    private long pauseMillis() {
        return barriers.isAwaited() ? AT_ONCE_MILLIS : TURN_MILLIS;
    }

    /**
     * The group fences a former owner only through the offsets in its transactions, and a task has none until it has
     * consumed a record. So the shard writes nothing until then. No campaign has an empty name.
     */
    private void sendItselfARecord() {
        StageOutput.publish(
                context,
                new Publication(
                        setup.topics().ticks(),
                        placement.shard(),
                        "",
                        Tick.unsubscribe("").write()));
        setup.commitIfAwaited(context);
    }

    private void work(long now) {
        boolean more = true;
        while (more && pacer.hasTime()) {
            boolean queued = shard.backlog() > 0;
            if (queued) {
                shard.work();
                changed();
            }
            more = slices.step(isBusy(now)) || queued;
        }
    }

    /** Whether the backlog may not be empty for a long time. */
    private boolean isBusy(long now) {
        return pacer.areFactsFlowing(now) || shard.isSearching();
    }

    /** Takes over this instance's terms and queries. A replay's never change. */
    private void followWatchlist() {
        Watchlist watchlist = setup.reader().get().watchlist();
        if (!setup.replaying() && !shard.watches(watchlist)) {
            shard.watch(watchlist);
            changed();
            nextTurn.runIn(TURN_MILLIS);
        }
    }

    /** Every change of a campaign brings a tick, but this instance may read of the change later, when no record follows. */
    private void lookAgain() {
        followWatchlist();
        if (lookMillis < LAST_LOOK_MILLIS) {
            lookMillis *= LOOK_BACKOFF;
            nextLook.runIn(lookMillis);
        }
    }

    private void changed() {
        unreported = true;
        unannounced = true;
        unsaved = true;
        lastChange = context.currentSystemTimeMs();
    }

    private void post(Fact.MessageBatch batch) {
        StageOutput.publish(context, new Publication(setup.topics().facts(), batch.to(), "", FactCodec.write(batch)));
        unreported = true;
    }

    private void send(RankInput input) {
        StageOutput.pass(context, input);
        if (input instanceof RankInput.SliceEnd || input instanceof RankInput.Excerpts) {
            setup.commitIfAwaited(context);
        }
    }

    private void announce(long now) {
        if (restarted) {
            send(new RankInput.Restarted(placement.shard()));
        }
        shard.changes().announce(campaign -> {
            if (!setup.replaying()) {
                send(new RankInput.Changed(campaign, placement.shard()));
            }
        });
        restarted = false;
        unannounced = false;
        lastNotice = now;
    }

    private void report(long now) {
        StatusRecords.OfShard status = new StatusRecords.OfShard(
                shard.tally(),
                shard.backlog(),
                shard.busiestTopics(TopicCount.LISTED),
                barriers.settled(),
                barriers.settled() == 0 ? null : shard.batchCounts(),
                shard.searchProgress());
        StageOutput.publish(
                context,
                Publication.of(
                        setup.topics().status(), StatusRecords.SHARD + placement.shard(), RecordJson.write(status)));
        unreported = false;
        lastStatus = now;
    }
}
