package dev.bellwether.model.diffusion;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * How many threads a computation may use, and when it must give up. The thread count never changes a result.
 *
 * <p>A computation ends with a {@link CancellationException} soon after {@code cancelled} turns true or the calling
 * thread is interrupted. The interrupt flag stays set.
 *
 * @param threads the calling thread included; the others are daemons from a shared pool, so there is nothing to close
 * @param cancelled asked often, from any of the threads
 */
public record Execution(int threads, BooleanSupplier cancelled) {
    private static final int MAX_THREADS = 1024;
    private static final Executor POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "bellwether-model");
        thread.setDaemon(true);
        return thread;
    });

    /** One of the numbered pieces of a computation. */
    @FunctionalInterface
    public interface Task {
        /** No two pieces run at once with the same {@code worker}, which is below the thread count. */
        void run(int worker, int index);
    }

    public Execution {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new IllegalArgumentException("threads must be between 1 and " + MAX_THREADS + ", not " + threads);
        }
    }

    public static Execution withThreads(int threads) {
        return new Execution(threads, () -> false);
    }

    public static Execution onAllCores() {
        return withThreads(Runtime.getRuntime().availableProcessors());
    }

    public void checkCancelled() {
        if (Thread.currentThread().isInterrupted() || cancelled.getAsBoolean()) {
            throw new CancellationException("cancelled");
        }
    }

    /** Runs pieces 0 to {@code count - 1}, each on whichever thread is free, and returns when all have ended. */
    public void forEach(int count, Task task) {
        AtomicInteger next = new AtomicInteger();
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Phaser running = new Phaser(1);
        for (int helper = 1; helper < Math.min(threads, count); helper++) {
            int worker = helper;
            POOL.execute(() -> {
                // A thread that wakes after the work is done is never waited for.
                if (running.register() == 0) {
                    drain(worker, count, task, next, failure);
                    running.arriveAndDeregister();
                }
            });
        }
        drain(0, count, task, next, failure);
        running.arriveAndAwaitAdvance();
        Throwable thrown = failure.get();
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
    }

    private void drain(
            int worker, int count, Task task, AtomicInteger next, AtomicReference<@Nullable Throwable> failure) {
        try {
            for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
                checkCancelled();
                task.run(worker, index);
            }
        } catch (RuntimeException | Error thrown) {
            failure.compareAndSet(null, thrown);
            next.set(count);
        }
    }
}
