package dev.bellwether.stream.stage;

import java.time.Duration;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/**
 * A stage's punctuations, which are frequent only while it has work. Kafka Streams commits a transaction after any of them, so
 * frequent ones would keep an idle process and its brokers busy. It serves one stream thread.
 */
public final class Turns {
    /** No turn is needed until a record comes. */
    public static final long NEVER = Long.MAX_VALUE;

    /** Repartition topics are purged only after commits. */
    private static final Duration LONGEST_REST = Duration.ofSeconds(30);

    /** A dozing thread is late, so a rest ends this long before the turn is needed. */
    private static final Duration LEAD = Wakefulness.DOZE.multipliedBy(2);

    public interface Turn {
        /** Does a bounded piece of work, and returns the time by which it needs the next turn. */
        long take(long now);
    }

    private final ProcessingContext context;
    private final Duration interval;
    private final Turn turn;
    private final EarlyCommit commit = new EarlyCommit();
    private Cancellable schedule;
    private boolean resting;

    private Turns(ProcessingContext context, Duration interval, Turn turn) {
        this.context = context;
        this.interval = interval;
        this.turn = turn;
        schedule = context.schedule(interval, PunctuationType.WALL_CLOCK_TIME, this::punctuate);
    }

    public static Turns start(ProcessingContext context, Duration interval, Turn turn) {
        return new Turns(context, interval, turn);
    }

    /** Call for each record that may bring work. */
    public void wake() {
        if (resting) {
            resting = false;
            reschedule(interval);
        }
    }

    /** Someone waits for a record that the stage has written. */
    public void commitSoon() {
        commit.want();
    }

    private void punctuate(long now) {
        commit.beforePunctuation(now);
        long rest = Math.min(Math.max(turn.take(now), now) - now - LEAD.toMillis(), LONGEST_REST.toMillis());
        commit.afterPunctuation(context);
        if (rest <= 0 || commit.isPending()) {
            Wakefulness.stayAwake();
            wake();
        } else {
            resting = true;
            reschedule(Duration.ofMillis(rest));
        }
    }

    private void reschedule(Duration every) {
        schedule.cancel();
        schedule = context.schedule(every, PunctuationType.WALL_CLOCK_TIME, this::punctuate);
    }
}
