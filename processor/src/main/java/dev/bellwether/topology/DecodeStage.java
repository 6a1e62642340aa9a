package dev.bellwether.topology;

import dev.bellwether.event.Event;
import dev.bellwether.event.Limits;
import dev.bellwether.event.Reject;
import dev.bellwether.format.EventSink;
import dev.bellwether.format.RecordDecoder;
import dev.bellwether.shard.Fact;
import dev.bellwether.shard.FactCodec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Turns input records into facts, or into rejects. It has no state, so it scales with the input partitions. */
final class DecodeStage implements Processor<byte[], byte[], String, Output<Fact>>, EventSink {
    /** Each move of the cutoff costs a sweep over the posts, so it moves in steps of this part of the retention. */
    private static final int CUTOFFS_PER_RETENTION = 100;

    private final Blueprint blueprint;
    private final List<Fact> facts = new ArrayList<>();
    private final List<Reject> rejects = new ArrayList<>();
    private ProcessorContext<String, Output<Fact>> context;
    private String origin = "";
    private long lastCutoff = Long.MIN_VALUE;

    DecodeStage(Blueprint blueprint) {
        this.blueprint = blueprint;
    }

    @Override
    public void init(ProcessorContext<String, Output<Fact>> context) {
        this.context = context;
        Duration retention = blueprint.settings().retention();
        if (retention != null && !blueprint.replaying() && context.taskId().partition() == 0) {
            context.schedule(Duration.ofSeconds(1), PunctuationType.WALL_CLOCK_TIME, now -> cutOff(now, retention));
        }
    }

    @Override
    public void process(Record<byte[], byte[]> record) {
        if (blueprint.replaying() && record.headers().lastHeader(Stages.REPLAY_FACT_HEADER) != null) {
            Output.pass(context, FactCodec.read(record.value()));
            context.commit();
            return;
        }
        origin = Stages.origin(context.recordMetadata().orElseThrow());
        // Gathered first and forwarded after, so that this catch never sees one of Kafka's own exceptions.
        try {
            RecordDecoder.decode(record.value(), origin, this);
        } catch (RuntimeException | StackOverflowError unforeseen) {
            facts.clear();
            reject(new Reject("unreadable", unforeseen.toString(), origin, ""));
        }
        facts.forEach(fact -> Output.pass(context, fact));
        for (Reject reject : rejects) {
            Output.pass(context, new Fact.Unused(reject.reason(), true));
            Output.publish(context, Publication.of(blueprint.topics().rejects(), reject.reason(), Json.write(reject)));
        }
        facts.clear();
        rejects.clear();
    }

    @Override
    public void event(Event event) {
        Fact fact = Fact.of(event, blueprint.reader());
        // Normalising can make a hashtag many times longer than it was written.
        if (fact instanceof Fact.Posted posted
                && posted.copy().hashtags().stream().anyMatch(topic -> topic.length() > Limits.ID_LENGTH)) {
            String detail = "a hashtag is longer than " + Limits.ID_LENGTH + " characters once normalised";
            reject(new Reject("hashtag-too-long", detail, origin, posted.copy().id()));
        } else {
            facts.add(fact);
        }
    }

    @Override
    public void reject(Reject reject) {
        rejects.add(reject);
    }

    @Override
    public void skip(String reason) {
        facts.add(new Fact.Unused(reason, false));
    }

    private void cutOff(long now, Duration retention) {
        long step = Math.max(1000, retention.toMillis() / CUTOFFS_PER_RETENTION);
        long cutoff = Math.floorDiv(now - retention.toMillis(), step) * step;
        if (cutoff > lastCutoff) {
            lastCutoff = cutoff;
            Output.pass(context, new Fact.Cutoff(cutoff));
        }
    }
}
