package dev.bellwether.topology;

import dev.bellwether.config.Settings;
import dev.bellwether.text.PostReader;

/**
 * What the stages are built from.
 *
 * @param replaying whether ticks and cutoffs come from a replay, through its own topics, and not from the wall clock
 */
public record Blueprint(
        Settings settings, TopicNames topics, boolean replaying, PostReader reader, RankingPool rankings) {
    int shards() {
        return settings.shards();
    }

    /** The heap for the caches of all shards together. */
    public static long cacheBytes(Settings settings) {
        return Math.min(settings.stateMemory() / 2, Runtime.getRuntime().maxMemory() / 5);
    }
}
