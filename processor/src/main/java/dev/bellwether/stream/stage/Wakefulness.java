package dev.bellwether.stream.stage;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * How long a stream thread may wait for records. Punctuations run only between polls, so a stage with work in hand needs short
 * ones, or none; but fifty empty polls a second are most of what an idle process costs.
 */
public final class Wakefulness {
    /** The longest poll, and how long a thread stays awake after it last had a reason. */
    public static final Duration DOZE = Duration.ofSeconds(1);

    private static final ThreadLocal<Wakefulness> OF_THREAD = ThreadLocal.withInitial(Wakefulness::new);

    private long lastReason = System.nanoTime();
    private boolean hurried;

    private Wakefulness() {}

    public static void stayAwake() {
        OF_THREAD.get().lastReason = System.nanoTime();
    }

    /** The next poll takes what has arrived and waits for nothing, as a punctuation is due again. */
    public static void hurry() {
        OF_THREAD.get().hurried = true;
        stayAwake();
    }

    /** How long the poll that is about to start should wait, where Kafka Streams asks for the usual time. */
    public static Duration nextPoll(Duration usual, BooleanSupplier mayDoze) {
        Wakefulness thread = OF_THREAD.get();
        if (thread.hurried || usual.isZero()) {
            thread.hurried = false;
            return Duration.ZERO;
        }
        return System.nanoTime() - thread.lastReason > DOZE.toNanos() && mayDoze.getAsBoolean() ? DOZE : usual;
    }
}
