package dev.bellwether.engine.internal.ranking.tick;

import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;

/** A stopwatch for the stages of one tick. For one thread at a time. */
public final class StageTimes {
    /** In the order in which a tick passes them. */
    public enum Stage {
        /** From the tick until the shards' slices are in. */
        READ,
        /** For a turn, or for heap. */
        WAIT,
        BUILD,
        RINGS,
        SIDES,
        FIT,
        SELECT,
        /** With the explanations, the baseline and the track record. */
        FORECAST,
        /** With the spikes and the results of outreach. */
        EVIDENCE,
        /** Those of the spikes, whose text comes from the shards. */
        WORDS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private final Map<Stage, Duration> times = new EnumMap<>(Stage.class);
    private final long start = System.nanoTime();
    private long last = start;

    /** Gives the stage the time since the last one ended. */
    public void end(Stage stage) {
        end(stage, Duration.ofNanos(System.nanoTime() - last));
    }

    /** The same for a part of that time, which was measured elsewhere. */
    void end(Stage stage, Duration took) {
        times.put(stage, took);
        last = Math.min(System.nanoTime(), last + took.toNanos());
    }

    public Map<Stage, Duration> all() {
        return Collections.unmodifiableMap(times);
    }

    double seconds(Stage stage) {
        return times.getOrDefault(stage, Duration.ZERO).toNanos() / 1e9;
    }

    double secondsSinceStart() {
        return (System.nanoTime() - start) / 1e9;
    }
}
