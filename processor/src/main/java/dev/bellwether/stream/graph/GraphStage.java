package dev.bellwether.stream.graph;

import dev.bellwether.graph.fact.Fact;
import dev.bellwether.graph.fact.Placement;
import dev.bellwether.graph.shard.GraphShard;
import dev.bellwether.stream.stage.EarlyCommit;
import dev.bellwether.stream.stage.Publication;
import dev.bellwether.stream.stage.RankInput;
import dev.bellwether.stream.stage.RecordJson;
import dev.bellwether.stream.stage.StageOutput;
import dev.bellwether.stream.stage.StageSetup;
import dev.bellwether.stream.stage.StatusRecords;
import dev.bellwether.stream.stage.Tick;
import java.time.Duration;
import java.util.List;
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
    private static final int BUSIEST_TOPICS = 20;

    private final StageSetup setup;
    private final EarlyCommit commit = new EarlyCommit();
    private final Pacer pacer = new Pacer();
    private final Barriers barriers = new Barriers();
    private ProcessorContext<String, StageOutput<RankInput>> context;
    private Placement placement;
    private GraphShard shard;
    private SliceServer slices;

    private boolean restarted = true;
    private boolean unannounced;
    private boolean unreported = true;
    private long lastNotice;
    private long lastStatus;
    private long lastCheckpoint;

    public GraphStage(StageSetup setup) {
        this.setup = setup;
    }

    @Override
    public void init(ProcessorContext<String, StageOutput<RankInput>> context) {
        this.context = context;
        placement = new Placement(context.taskId().partition(), setup.shards());
        shard = new GraphShard(
                name -> new StreamsStore(context.getStateStore(name.label())),
                placement,
                StageSetup.cacheBytes(setup.settings()) / setup.shards());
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
            pacer.factArrived(context.currentSystemTimeMs(), record.timestamp());
            unreported = true;
            unannounced |= !(fact instanceof Fact.Unused);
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
                unannounced = true;
                unreported = true;
            }
            more = slices.step(pacer.areFactsFlowing(now)) || queued;
        }
        boolean settled = barriers.isAwaited() && shard.backlog() == 0;
        // Cheaper here than under a fact, whose offset Kafka Streams would copy along with every write.
        if (settled || shard.isCheckpointDue() || now - lastCheckpoint >= CHECKPOINT_MILLIS) {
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
        pacer.endTurn();
        commit.afterPunctuation(context);
    }

    private void send(RankInput input) {
        if (input instanceof RankInput.SliceStart) {
            announce(context.currentSystemTimeMs());
        }
        StageOutput.pass(context, input);
        if (input instanceof RankInput.SliceEnd) {
            commit.want();
        }
    }

    private void announce(long now) {
        if (restarted || (unannounced && !setup.replaying())) {
            StageOutput.pass(context, new RankInput.Changed(placement.shard(), restarted));
            lastNotice = now;
        }
        restarted = false;
        unannounced = false;
    }

    private void report(long now) {
        StatusRecords.OfShard status = new StatusRecords.OfShard(
                shard.tally(),
                shard.backlog(),
                placement.isFirst() ? shard.busiestTopics(BUSIEST_TOPICS) : List.of(),
                barriers.settled());
        StageOutput.publish(
                context,
                Publication.of(
                        setup.topics().status(), StatusRecords.SHARD + placement.shard(), RecordJson.write(status)));
        unreported = false;
        lastStatus = now;
    }
}
