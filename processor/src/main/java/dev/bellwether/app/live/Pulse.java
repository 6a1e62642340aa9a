package dev.bellwether.app.live;

import dev.bellwether.graph.state.EventCounts;
import dev.bellwether.io.console.UserException;
import dev.bellwether.stream.kafka.Cluster;
import dev.bellwether.stream.stage.TopicNames;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Measures, when asked, whether the broker answers, the lag and the rate. One thread measures; any may read. */
final class Pulse {
    private static final int TIMEOUT_MILLIS = 4000;
    private static final int RATE_SAMPLES = 6;

    /** @param problem why the broker did not answer, if it did not */
    record Reading(@Nullable String problem, long lag, double eventsPerSecond) {}

    private record Sample(long nanos, long events) {}

    private final Cluster cluster;
    private final Deque<Sample> samples = new ArrayDeque<>();
    private volatile Reading reading = new Reading(null, 0, 0);

    Pulse(Cluster cluster) {
        this.cluster = cluster;
    }

    Reading reading() {
        return reading;
    }

    void measure(EventCounts tally) {
        Sample now = new Sample(System.nanoTime(), tally.posts() + tally.follows());
        samples.add(now);
        Sample then = samples.size() > RATE_SAMPLES ? samples.remove() : samples.element();
        double rate = (now.events() - then.events()) * 1e9 / Math.max(1, now.nanos() - then.nanos());
        try {
            reading = new Reading(null, lag(), rate);
        } catch (UserException silent) {
            reading = new Reading(silent.getMessage(), reading.lag(), 0);
        }
    }

    private long lag() {
        TopicNames names = cluster.topics();
        return cluster.lag(
                names.applicationId(), List.of(names.tweets(), names.follows(), names.facts()), TIMEOUT_MILLIS);
    }
}
