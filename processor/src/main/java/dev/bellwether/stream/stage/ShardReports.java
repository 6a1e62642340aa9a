package dev.bellwether.stream.stage;

import dev.bellwether.graph.state.EventCounts;
import dev.bellwether.graph.state.TopicCount;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What each shard last said on the status topic, and what that adds up to. Not thread-safe. */
public final class ShardReports {
    private final Map<String, StatusRecords.OfShard> latest = new HashMap<>();

    /** Takes any record of the status topic, and keeps it if it is a shard's. */
    public void accept(String key, byte @Nullable [] value) {
        if (key.startsWith(StatusRecords.SHARD) && value != null) {
            latest.put(key, RecordJson.read(value, StatusRecords.OfShard.class));
        }
    }

    public EventCounts tally() {
        return latest.values().stream().map(StatusRecords.OfShard::tally).reduce(EventCounts.NONE, EventCounts::plus);
    }

    public long backlog() {
        return latest.values().stream()
                .mapToLong(StatusRecords.OfShard::backlog)
                .sum();
    }

    public List<TopicCount> busiestTopics() {
        StatusRecords.OfShard first = latest.get(StatusRecords.SHARD + 0);
        return first == null ? List.of() : first.busiest();
    }

    /** How many shards have applied all that came before this barrier. */
    public long settledAt(long barrier) {
        return latest.values().stream()
                .filter(shard -> shard.barrier() == barrier)
                .count();
    }
}
