package dev.bellwether.stream.stage;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.junit.jupiter.api.Test;

class EarlyCommitTest {
    @Test
    void commitsOnceForEachWish() throws Exception {
        onANewThread(() -> {
            EarlyCommit commit = new EarlyCommit();
            assertThat(commits(commit)).isFalse();
            commit.want();
            assertThat(commits(commit)).isTrue();
            assertThat(commits(commit)).isFalse();
            return null;
        });
    }

    @Test
    void slowCommitsPauseEveryStageOfTheirThreadAndTheWishIsKept() throws Exception {
        EarlyCommit neighbour = new EarlyCommit();
        neighbour.want();

        boolean duringThePause = onANewThread(() -> {
            commitSlowly(2);
            return commits(neighbour);
        });

        assertThat(duringThePause).isFalse();
        assertThat(onANewThread(() -> commits(neighbour))).isTrue();
    }

    @Test
    void oneSlowCommitPausesNothing() throws Exception {
        EarlyCommit neighbour = new EarlyCommit();
        neighbour.want();

        assertThat(onANewThread(() -> {
                    commitSlowly(1);
                    return commits(neighbour);
                }))
                .isTrue();
    }

    private static void commitSlowly(int times) {
        for (int time = 0; time < times; time++) {
            EarlyCommit slow = new EarlyCommit();
            slow.want();
            assertThat(commits(slow)).isTrue();
            slow.beforePunctuation(
                    System.currentTimeMillis() + Duration.ofHours(1).toMillis());
        }
    }

    private static boolean commits(EarlyCommit commit) {
        MockProcessorContext<Void, Void> context = new MockProcessorContext<>();
        commit.afterPunctuation(context);
        return context.committed();
    }

    /** Pauses belong to a thread, and would outlive the test on its own. */
    private static <T> T onANewThread(Callable<T> work) throws Exception {
        FutureTask<T> task = new FutureTask<>(work);
        new Thread(task).start();
        return task.get();
    }
}
