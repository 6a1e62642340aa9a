package dev.bellwether.stream.stage;

import org.apache.kafka.streams.processor.api.ProcessingContext;

/**
 * Commits before the interval is up, because someone waits for a record, but within a share of the thread's time.
 *
 * <p>A commit covers every task of its thread, and Kafka Streams processes as little as one record between two that are
 * asked for. With many campaigns and shards on a slow machine, unchecked requests would leave time for nothing else. So
 * each is followed by a pause twice as long as commits take.
 */
public final class EarlyCommit {
    private static final ThreadLocal<Pause> PAUSE = ThreadLocal.withInitial(Pause::new);

    /** The gap between two punctuations when nothing delays them. */
    private static final long USUAL_GAP_MILLIS = 40;

    private static final long LONGEST_PAUSE_MILLIS = 5000;

    private static final class Pause {
        long until;
        long lastTook;
    }

    private boolean wanted;
    private long requestedAt;

    EarlyCommit() {}

    /** For a record that no punctuation follows. Without it, the record waits for the commit interval. */
    public static void unlessPaused(ProcessingContext context) {
        if (System.currentTimeMillis() >= PAUSE.get().until) {
            context.commit();
        }
    }

    void want() {
        wanted = true;
    }

    /** Whether it needs another punctuation, to ask for a commit or to time one. */
    boolean isPending() {
        return wanted || requestedAt != 0;
    }

    void beforePunctuation(long now) {
        if (requestedAt != 0) {
            Pause pause = PAUSE.get();
            long took = now - requestedAt - USUAL_GAP_MILLIS;
            // One slow commit alone is more likely a garbage collection.
            long usual = Math.min(took, pause.lastTook);
            if (usual > 0) {
                pause.until = Math.max(pause.until, now + Math.min(2 * usual, LONGEST_PAUSE_MILLIS));
            }
            pause.lastTook = took;
            requestedAt = 0;
        }
    }

    void afterPunctuation(ProcessingContext context) {
        long now = System.currentTimeMillis();
        if (wanted && now >= PAUSE.get().until) {
            context.commit();
            wanted = false;
            requestedAt = now;
        }
    }
}
