package dev.bellwether.topology;

import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** What a stage puts out: something for the next stage, or a record for a named topic. */
record Output<T>(@Nullable T onward, @Nullable Publication publication) {
    /** A repartition drops records without a key, and these are routed by their value. */
    private static final String NO_KEY = "";

    static <T> void pass(ProcessorContext<String, Output<T>> context, T onward) {
        context.forward(new Record<>(NO_KEY, new Output<>(onward, null), context.currentSystemTimeMs()));
    }

    static <T> void publish(ProcessorContext<String, Output<T>> context, Publication publication) {
        context.forward(
                new Record<>(publication.key(), new Output<T>(null, publication), context.currentSystemTimeMs()));
    }
}
