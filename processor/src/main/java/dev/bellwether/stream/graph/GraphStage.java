package dev.bellwether.stream.graph;

import dev.bellwether.graph.fact.Fact;
import dev.bellwether.graph.fact.FactCodec;
import dev.bellwether.graph.fact.Placement;
import dev.bellwether.graph.shard.GraphShard;
import dev.bellwether.graph.slice.Tick;
import dev.bellwether.graph.state.TopicCount;
import dev.bellwether.stream.stage.Publication;
import dev.bellwether.stream.stage.RankInput;
import dev.bellwether.stream.stage.RecordJson;
import dev.bellwether.stream.stage.StageOutput;
import dev.bellwether.stream.stage.StageSetup;
import dev.bellwether.stream.stage.StatusRecords;
import dev.bellwether.stream.stage.Turns;
import dev.bellwether.stream.stage.Wakefulness;
import java.time.Duration;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Runs one {@link GraphShard} on Kafka Streams' stores. Facts are applied as they come. Queued work and snapshots
 * advance in short turns between them, so no transaction or poll ever times out.
 */
public final class GraphStage implements Processor<String, Object, String, StageOutput<RankInput>> {
    private static final Duration TURN_INTERVAL = Duration.ofMillis(20);
    private static final long NOTICE_MILLIS = 100;
    private static final long STATUS_MILLIS = 500;
    private static final long CHECKPOINT_MILLIS = 10_000;

    /** How long mail may wait while facts keep coming, unless the shard is behind anyway. */
    private static final long MAIL_MILLIS = 200;

    private final StageSetup setup;
    private final ShardCaches caches;
    private final Pacer pacer = new Pacer();
    private final Barriers barriers = new Barriers();
    private ProcessorContext<String, StageOutput<RankInput>> context;
    private Placement placement;
    private GraphShard shard;
    private SliceServer slices;
    private Turns turns;

    private boolean restarted = true;
    private boolean open;
    private boolean unreported = true;
    private boolean unannounced;
    private boolean unsaved;
    private long lastNotice;
    private long lastStatus;
    private long lastCheckpoint;

    public GraphStage(StageSetup setup, ShardCaches caches) {
        this.caches = caches;
        this.setup = setup;
    }

    @Override
    public void init(ProcessorContext<String, StageOutput<RankInput>> context) {
        this.context = context;
        placement = new Placement(context.taskId().partition(), setup.shards());
        caches.count(1);
        open = true;
        shard = new GraphShard(
                name -> new StreamsStore(context.getStateStore(name.label())), placement, caches::share, this::post);
        slices = new SliceServer(shard, placement.shard(), this::send);
        turns = Turns.start(context, TURN_INTERVAL, this::takeTurn);
    }

    @Override
    public void process(Record<String, Object> record) {
        turns.wake();
        if (record.value() instanceof Tick tick) {
            slices.request(tick);
        } else if (record.value() instanceof Fact.Barrier arrived) {
            barriers.arrived(arrived);
        } else if (record.value() instanceof Fact fact) {
            shard.apply(fact);
            barriers.factArrived(fact);
            pacer.factArrived(context.currentSystemTimeMs(), record.timestamp());
            changed();
        }
    }

    @Override
    public void close() {
        if (open) {
            caches.count(-1);
            open = false;
        }
    }

    private long takeTurn(long now) {
        pacer.startTurn(now, !slices.isIdle() || barriers.isAwaited());
        if (restarted || now - lastNotice >= NOTICE_MILLIS) {
            announce(now);
        }
        boolean more = true;
        while (more && pacer.hasTime()) {
            boolean queued = shard.backlog() > 0;
            if (queued) {
                shard.work();
                changed();
            }
            more = slices.step(pacer.areFactsFlowing(now)) || queued;
        }
        boolean idle = !pacer.hadFacts() && shard.backlog() == 0;
        boolean settled = idle && barriers.isAwaited();
        boolean mailDue = shard.hasMail() && !pacer.isBehind(now) && (idle || now - lastCheckpoint >= MAIL_MILLIS);
        // Cheaper here than under a fact, whose offset Kafka Streams would copy along with every write.
        if (settled || mailDue || shard.isCheckpointDue() || now - lastCheckpoint >= CHECKPOINT_MILLIS) {
            shard.checkpoint();
            unsaved = false;
            lastCheckpoint = now;
        }
        if (settled) {
            barriers.settle();
            turns.commitSoon();
        }
        if (settled || (unreported && now - lastStatus >= STATUS_MILLIS)) {
            report(now);
        }
        if (more && System.currentTimeMillis() - now >= TURN_INTERVAL.toMillis()) {
            Wakefulness.hurry();
        }
        pacer.endTurn();
        if (!idle || unreported || unannounced || !slices.isIdle() || shard.hasMail()) {
            return now;
        }
        return unsaved ? lastCheckpoint + CHECKPOINT_MILLIS : Turns.NEVER;
    }

    private void changed() {
        unreported = true;
        unannounced = true;
        unsaved = true;
    }

    private void post(Fact.Mail mail) {
        StageOutput.publish(context, new Publication(setup.topics().facts(), mail.to(), "", FactCodec.write(mail)));
        turns.commitSoon();
        unreported = true;
    }

    private void send(RankInput input) {
        StageOutput.pass(context, input);
        if (input instanceof RankInput.SliceEnd || input instanceof RankInput.Changed) {
            turns.commitSoon();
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
                barriers.settled() == 0 ? null : shard.mailCounts());
        StageOutput.publish(
                context,
                Publication.of(
                        setup.topics().status(), StatusRecords.SHARD + placement.shard(), RecordJson.write(status)));
        unreported = false;
        lastStatus = now;
    }
}
