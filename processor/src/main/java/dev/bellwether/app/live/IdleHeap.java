package dev.bellwether.app.live;

import com.sun.management.HotSpotDiagnosticMXBean;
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

    private static final String LEAST_FREE = "MinHeapFreeRatio";
    private static final String MOST_FREE = "MaxHeapFreeRatio";
    private static final String IDLE_PERCENT_FREE = "30";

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
            collectTightly();
            trimNativeHeap();
        }
    }

    /** Only for this collection: a busy heap that shrinks pays for each page again when it grows. */
    private static void collectTightly() {
        HotSpotDiagnosticMXBean java = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        String least = java.getVMOption(LEAST_FREE).getValue();
        String most = java.getVMOption(MOST_FREE).getValue();
        java.setVMOption(LEAST_FREE, "0");
        java.setVMOption(MOST_FREE, IDLE_PERCENT_FREE);
        try {
            System.gc();
        } finally {
            java.setVMOption(MOST_FREE, most);
            java.setVMOption(LEAST_FREE, least);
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
