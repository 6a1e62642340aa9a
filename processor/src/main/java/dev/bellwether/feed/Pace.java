package dev.bellwether.feed;

import dev.bellwether.event.Event;
import dev.bellwether.event.Post;
import java.time.Duration;

/**
 * When each event of a recording is due, played at a multiple of its real pace. The clock starts at the first post.
 * Long silences are skipped, since one quoted post from years before would otherwise hold up all the rest. For one thread.
 */
final class Pace {
    private static final long LONG_SILENCE_MILLIS = Duration.ofHours(1).toMillis();
    private static final double LONG_WAIT_NANOS = Duration.ofSeconds(5).toNanos();

    private final double nanosPerEventMilli;
    private long latest = Event.BEGINNING_OF_TIME;
    private double due;
    private long silencesSkipped;

    Pace(double speed) {
        nanosPerEventMilli = 1e6 / speed;
    }

    /** Nanoseconds from the first post to this event. Events must come in time order. */
    long due(Event event) {
        if (latest == Event.BEGINNING_OF_TIME) {
            latest = event instanceof Post ? event.time() : latest;
            return 0;
        }
        long silence = event.time() - latest;
        latest = event.time();
        if (silence > LONG_SILENCE_MILLIS && silence * nanosPerEventMilli > LONG_WAIT_NANOS) {
            silencesSkipped++;
        } else {
            due += silence * nanosPerEventMilli;
        }
        return (long) due;
    }

    long silencesSkipped() {
        return silencesSkipped;
    }
}
