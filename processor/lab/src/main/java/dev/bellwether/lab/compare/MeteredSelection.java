package dev.bellwether.lab.compare;

import dev.bellwether.model.diffusion.Execution;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.seeds.SeedRequest;
import dev.bellwether.model.seeds.Seeds;
import dev.bellwether.model.seeds.Selection;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.util.Objects;

/** A selection with what it cost: its time, and the most live heap that it was seen to hold. */
public record MeteredSelection(Selection selection, double seconds, long bytes) {
    /** A shorter run is mostly compilation and the probes' after-effects, so it is timed again without them. */
    private static final double RETIMED_BELOW_SECONDS = 3;

    private static final double REPEATED_FOR_SECONDS = 0.3;
    private static final int MOST_REPEATS = 5;

    public static MeteredSelection of(Graph graph, SeedRequest request, int threads) {
        HeapProbe probe = new HeapProbe();
        Selection selection = Seeds.select(graph, request, new Execution(threads, probe::sampleIfDue));
        double seconds = probe.workedNanos() / 1e9;
        return new MeteredSelection(
                selection, seconds < RETIMED_BELOW_SECONDS ? bestTime(graph, request, threads) : seconds, probe.peak());
    }

    private static double bestTime(Graph graph, SeedRequest request, int threads) {
        double best = Double.MAX_VALUE;
        double total = 0;
        for (int run = 0; run < MOST_REPEATS && total < REPEATED_FOR_SECONDS; run++) {
            long start = System.nanoTime();
            Seeds.select(graph, request, Execution.withThreads(threads));
            double seconds = (System.nanoTime() - start) / 1e9;
            best = Math.min(best, seconds);
            total += seconds;
        }
        return best;
    }

    /**
     * Stands in for a selection's cancellation check, and from there measures the heap after a full collection, so that
     * garbage does not count. Collections stop every thread, so their time can be left out. Thread-safe.
     */
    private static final class HeapProbe {
        private static final long LEAST_GAP_NANOS = 2_000_000;

        /** Gaps grow with the time worked, so a run of any length takes a few dozen samples. */
        private static final int GAPS_PER_TIME_WORKED = 4;

        private final long before = liveHeap();
        private final long start = System.nanoTime();
        private volatile long due = start;
        private long paused;
        private long peak;

        boolean sampleIfDue() {
            if (System.nanoTime() - due >= 0) {
                sample();
            }
            return false;
        }

        synchronized long workedNanos() {
            return System.nanoTime() - start - paused;
        }

        synchronized long peak() {
            return peak;
        }

        private synchronized void sample() {
            long now = System.nanoTime();
            if (now - due >= 0) {
                peak = Math.max(peak, liveHeap() - before);
                paused += System.nanoTime() - now;
                due = System.nanoTime() + Math.max(LEAST_GAP_NANOS, workedNanos() / GAPS_PER_TIME_WORKED);
            }
        }

        /** As the collection left it: the present use would include each thread's fresh allocation buffer. */
        private static long liveHeap() {
            System.gc();
            return ManagementFactory.getMemoryPoolMXBeans().stream()
                    .filter(pool -> pool.getType() == MemoryType.HEAP)
                    .map(MemoryPoolMXBean::getCollectionUsage)
                    .filter(Objects::nonNull)
                    .mapToLong(MemoryUsage::getUsed)
                    .sum();
        }
    }
}
