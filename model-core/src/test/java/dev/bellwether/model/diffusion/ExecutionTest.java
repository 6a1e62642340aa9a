package dev.bellwether.model.diffusion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExecutionTest {
    @Test
    void runsEachPieceOnceAndNeverSharesAWorker() {
        for (int round = 0; round < 200; round++) {
            int[] visits = new int[500];
            int[] byWorker = new int[4];
            Execution.withThreads(4).forEach(visits.length, (worker, index) -> {
                visits[index]++;
                byWorker[worker]++;
            });
            assertThat(visits).containsOnly(1);
            assertThat(IntStream.of(byWorker).sum()).isEqualTo(visits.length);
        }
    }

    @Test
    void aFailureReachesTheCaller() {
        assertThatThrownBy(() -> Execution.withThreads(3).forEach(1000, (worker, index) -> {
                    if (index == 500) {
                        throw new IllegalStateException("piece 500");
                    }
                }))
                .hasMessage("piece 500");
    }

    @Test
    void cancellingSkipsThePiecesThatAreLeft() {
        AtomicInteger done = new AtomicInteger();
        Execution execution = new Execution(3, () -> done.get() >= 10);

        assertThatThrownBy(() -> execution.forEach(1000, (worker, index) -> done.incrementAndGet()))
                .isInstanceOf(CancellationException.class);
        assertThat(done.get()).isBetween(10, 12);
    }

    @Test
    void anInterruptCancelsAndStaysSet() {
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> Execution.withThreads(1).forEach(5, (worker, index) -> {}))
                    .isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
