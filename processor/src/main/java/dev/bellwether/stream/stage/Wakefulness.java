package dev.bellwether.stream.stage;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Whether a stream thread has anything to do but wait for records. Punctuations run only between polls, so a stage with work
 * in hand needs short ones; but fifty empty polls a second are most of what an idle process costs.
 */
public final class Wakefulness {
    /** The longest poll, and how long a thread stays awake after it last had a reason. */
    public static final Duration DOZE = Duration.ofSeconds(1);

    private static final ThreadLocal<AtomicLong> LAST_REASON =
            ThreadLocal.withInitial(() -> new AtomicLong(System.nanoTime()));

    private Wakefulness() {}

    public static void stayAwake() {
        LAST_REASON.get().set(System.nanoTime());
    }

    public static boolean mayDoze() {
        return System.nanoTime() - LAST_REASON.get().get() > DOZE.toNanos();
    }
}
