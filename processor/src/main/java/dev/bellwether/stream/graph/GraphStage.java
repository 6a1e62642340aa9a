package dev.bellwether.stream.graph;

import dev.bellwether.graph.fact.Fact;
import dev.bellwether.graph.fact.FactCodec;
import dev.bellwether.graph.fact.Placement;
import dev.bellwether.graph.shard.GraphShard;
import dev.bellwether.graph.slice.Tick;
import dev.bellwether.graph.state.TopicCount;
import dev.bellwether.stream.stage.EarlyCommit;
import dev.bellwether.stream.stage.Publication;
import dev.bellwether.stream.stage.RankInput;
import dev.bellwether.stream.stage.RecordJson;
import dev.bellwether.stream.stage.StageOutput;
import dev.bellwether.stream.stage.StageSetup;
import dev.bellwether.stream.stage.StatusRecords;
import dev.bellwether.stream.stage.Wakefulness;
import java.time.Duration;
import org.apache.kafka.streams.processor.PunctuationType;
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
    private final EarlyCommit commit = new EarlyCommit();
    private final Pacer pacer = new Pacer();
    private final Barriers barriers = new Barriers();
    private ProcessorContext<String, StageOutput<RankInput>> context;
    private Placement placement;
    private GraphShard shard;
    private SliceServer slices;

    private boolean restarted = true;
    private boolean open;
    private boolean unreported = true;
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
        context.schedule(TURN_INTERVAL, PunctuationType.WALL_CLOCK_TIME, this::takeTurn);
    }

    @Override
    public void process(Record<String, Object> record) {
        if (record.value() instanceof Tick tick) {
            slices.request(tick);
        } else if (record.value() instanceof Fact.Barrier arrived) {
            barriers.arrived(arrived);
        } else if (record.value() instanceof Fact fact) {
            shard.apply(fact);
            barriers.factArrived(fact);
            pacer.factArrived(context.currentSystemTimeMs(), record.timestamp());
            unreported = true;
        }
    }

    @Override
    public void close() {
        if (open) {
            caches.count(-1);
            open = false;
        }
    }

    private void takeTurn(long now) {
        commit.beforePunctuation(now);
        pacer.startTurn(now, !slices.isIdle() || barriers.isAwaited());
        if (restarted || now - lastNotice >= NOTICE_MILLIS) {
            announce(now);
        }
        boolean more = true;
        while (more && pacer.hasTime()) {
            boolean queued = shard.backlog() > 0;
            if (queued) {
                shard.work();
                unreported = true;
            }
            more = slices.step(pacer.areFactsFlowing(now)) || queued;
        }
        boolean idle = !pacer.hadFacts() && shard.backlog() == 0;
        boolean settled = idle && barriers.isAwaited();
        boolean mailDue = shard.hasMail() && !pacer.isBehind(now) && (idle || now - lastCheckpoint >= MAIL_MILLIS);
        // Cheaper here than under a fact, whose offset Kafka Streams would copy along with every write.
        if (settled || mailDue || shard.isCheckpointDue() || now - lastCheckpoint >= CHECKPOINT_MILLIS) {
            shard.checkpoint();
            lastCheckpoint = now;
        }
        if (settled) {
            barriers.settle();
            commit.want();
        }
        if (settled || (unreported && now - lastStatus >= STATUS_MILLIS)) {
            report(now);
        }
        if (!idle || !slices.isIdle() || shard.hasMail() || unreported) {
            Wakefulness.stayAwake();
        }
        pacer.endTurn();
        commit.afterPunctuation(context);
    }

    private void post(Fact.Mail mail) {
        StageOutput.publish(context, new Publication(setup.topics().facts(), mail.to(), "", FactCodec.write(mail)));
        commit.want();
        unreported = true;
    }

    private void send(RankInput input) {
        StageOutput.pass(context, input);
        if (input instanceof RankInput.SliceEnd || input instanceof RankInput.Changed) {
            commit.want();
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
