package dev.bellwether.web;

import dev.bellwether.event.Reject;
import dev.bellwether.service.Health;
import dev.bellwether.shard.TopicCount;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** {@link Health} as the API spells it, with the busiest topics. */
record Status(
        String state,
        @Nullable String problem,
        long posts,
        long follows,
        double eventsPerSecond,
        long lag,
        Map<String, Long> dropped,
        Map<String, Long> notes,
        List<Reject> recentRejects,
        List<TopicCount> topics) {

    static Status of(Health health, List<TopicCount> topics) {
        return new Status(
                ApiJson.word(health.state()),
                health.problem(),
                health.posts(),
                health.follows(),
                health.eventsPerSecond(),
                health.lag(),
                health.dropped(),
                health.notes(),
                health.recentRejects(),
                topics);
    }
}
