package dev.bellwether.engine.internal.snapshot.csr;

import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Shares a loop among a few threads. Interrupting the thread that made it cancels the loop. */
public final class ParallelRange {
    /** Each takes 12 bytes a node, and memory is the limit before the cores are. */
    private static final int MAX_THREADS = 4;

    private static final int MIN_NODES_EACH = 2000;

    public interface Body {
        void run(int part, int from, int to);
    }

    public final int count;
    private final Thread caller = Thread.currentThread();

    public ParallelRange(int threads, int nodes) {
        count = Math.max(1, Math.min(Math.min(threads, MAX_THREADS), nodes / MIN_NODES_EACH));
    }

    /** Gives each part an equal range of the indexes, in order. */
    public void over(int size, Body body) {
        IntStream.range(0, count)
                .parallel()
                .forEach(part ->
                        body.run(part, (int) ((long) size * part / count), (int) ((size * (part + 1L)) / count)));
    }

    /** Starts work beside the caller's own, if it may use a second thread. */
    public <T> Supplier<T> fork(Supplier<T> work) {
        if (count == 1) {
            return work;
        }
        return ForkJoinTask.adapt(work::get).fork()::join;
    }

    public void checkCancelled() {
        if (caller.isInterrupted()) {
            throw new CancellationException();
        }
    }
}
