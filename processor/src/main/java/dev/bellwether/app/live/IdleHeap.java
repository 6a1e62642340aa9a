package dev.bellwether.app.live;

import dev.bellwether.graph.state.EventCounts;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import javax.management.JMException;
import javax.management.ObjectName;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives memory back to the system once a spell of work is over, which Java would only do under more work. For one thread. */
final class IdleHeap {
    private static final Logger LOG = LoggerFactory.getLogger(IdleHeap.class);
    private static final Duration QUIET = Duration.ofSeconds(20);
    /** A collection costs by the heap in use, so a trickle of events must not bring one for each. */
    private static final Duration BETWEEN_TRIMS = Duration.ofMinutes(2);

    private record Work(EventCounts events, long rankings) {}

    private Work done = new Work(EventCounts.NONE, 0);
    private long nextTrim = System.nanoTime() + QUIET.toNanos();
    private boolean trimmed;

    void observe(EventCounts events, long rankings) {
        Work work = new Work(events, rankings);
        long now = System.nanoTime();
        if (!work.equals(done)) {
            done = work;
            trimmed = false;
            nextTrim = now + Math.max(nextTrim - now, QUIET.toNanos());
        } else if (!trimmed && now - nextTrim >= 0) {
            trimmed = true;
            nextTrim = now + BETWEEN_TRIMS.toNanos();
            System.gc();
            trimNativeHeap();
        }
    }

    private static void trimNativeHeap() {
        try {
            ManagementFactory.getPlatformMBeanServer()
                    .invoke(
                            new ObjectName("com.sun.management:type=DiagnosticCommand"),
                            "systemTrimNativeHeap",
                            null,
                            null);
        } catch (JMException absent) {
            LOG.debug("This Java cannot trim its native heap", absent);
        }
    }
}
