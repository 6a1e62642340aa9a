package dev.bellwether.stream.stage;

import dev.bellwether.opinion.PostReader;
import dev.bellwether.stream.config.Settings;
import java.util.List;
import java.util.function.Supplier;

/**
 * What the stages are built from.
 *
 * @param replaying whether ticks and cutoffs come from a replay, through its own topics, and not from the wall clock
 * @param reader gives the reader for the next post, which changes with the campaigns' words
 */
public record StageSetup(
        Settings settings, TopicNames topics, boolean replaying, Supplier<PostReader> reader, TopicLimits limits) {
    /** With words that never change. */
    public StageSetup(Settings settings, TopicNames topics, boolean replaying, PostReader reader, TopicLimits limits) {
        this(settings, topics, replaying, () -> reader, limits);
    }

    /** The topics that hold events. A replay reads only its own. */
    public List<String> inputs() {
        return replaying ? topics.inputs(List.of()) : topics.inputs(settings.inputTopics());
    }

    public int shards() {
        return settings.shards();
    }

    /** The heap for the caches of all shards together. */
    public static long cacheBytes(Settings settings) {
        return Math.min(settings.stateMemory() / 2, Runtime.getRuntime().maxMemory() / 5);
    }
}
