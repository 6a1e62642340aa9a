package dev.bellwether.stream.stage;

import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/**
 * Commits before the interval is up, because someone waits for a record, but within a share of the thread's time.
 *
 * <p>A commit covers every task of its thread, and Kafka Streams processes as little as one record between two that are
 * asked for. With many campaigns and shards on a slow machine, unchecked requests would leave time for nothing else. So
 * each is followed by a pause twice as long as it took. A stage calls this around its punctuations.
 */
public final class EarlyCommit {
    private static final ThreadLocal<AtomicLong> PAUSED_UNTIL = ThreadLocal.withInitial(AtomicLong::new);

    /** The gap between two punctuations when nothing delays them. */
    private static final long USUAL_GAP_MILLIS = 40;

    private static final long LONGEST_PAUSE_MILLIS = 5000;

    private boolean wanted;
    private long requestedAt;

    /** For a stage with no punctuations of its own. Without it, the record waits for the commit interval. */
    public static void unlessPaused(ProcessingContext context) {
        if (System.currentTimeMillis() >= PAUSED_UNTIL.get().get()) {
            context.commit();
        }
    }

    public void want() {
        wanted = true;
    }

    public void beforePunctuation(long now) {
        if (requestedAt != 0) {
            long took = now - requestedAt - USUAL_GAP_MILLIS;
            PAUSED_UNTIL.get().accumulateAndGet(now + Math.min(2 * took, LONGEST_PAUSE_MILLIS), Math::max);
            requestedAt = 0;
        }
    }

    public void afterPunctuation(ProcessingContext context) {
        long now = System.currentTimeMillis();
        if (wanted) {
            Wakefulness.stayAwake();
        }
        if (wanted && now >= PAUSED_UNTIL.get().get()) {
            context.commit();
            wanted = false;
            requestedAt = now;
        }
    }
}
