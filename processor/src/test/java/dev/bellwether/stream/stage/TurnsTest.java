package dev.bellwether.stream.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.junit.jupiter.api.Test;

class TurnsTest {
    private static final Duration INTERVAL = Duration.ofMillis(20);
    private static final long NOW = 1_000_000;

    private final MockProcessorContext<Void, Void> context = new MockProcessorContext<>();
    private final AtomicLong needed = new AtomicLong(Turns.NEVER);
    private final Turns turns = Turns.start(context, INTERVAL, now -> needed.get());

    @Test
    void aStageWithoutWorkRestsUntilARecordComes() {
        assertThat(intervalAfterATurn()).isEqualTo(Duration.ofSeconds(30));

        turns.wake();

        assertThat(scheduled().getInterval()).isEqualTo(INTERVAL);
    }

    @Test
    void aRestEndsBeforeTheTurnIsNeeded() {
        needed.set(NOW + 10_000);
        assertThat(intervalAfterATurn()).isEqualTo(Duration.ofSeconds(8));

        needed.set(NOW + 1000);
        assertThat(intervalAfterATurn()).isEqualTo(INTERVAL);

        needed.set(Long.MIN_VALUE);
        assertThat(intervalAfterATurn()).isEqualTo(INTERVAL);
    }

    @Test
    void itRestsOnlyOnceItsCommitIsDone() {
        turns.commitSoon();

        assertThat(intervalAfterATurn()).isEqualTo(INTERVAL);
        assertThat(context.committed()).isTrue();
        assertThat(intervalAfterATurn()).isGreaterThan(INTERVAL);
    }

    private Duration intervalAfterATurn() {
        scheduled().getPunctuator().punctuate(NOW);
        return scheduled().getInterval();
    }

    private MockProcessorContext.CapturedPunctuator scheduled() {
        var live = context.scheduledPunctuators().stream()
                .filter(each -> !each.cancelled())
                .toList();
        assertThat(live).hasSize(1);
        return live.get(0);
    }
}
