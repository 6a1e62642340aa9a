package dev.bellwether.topology;

import dev.bellwether.shard.Tally;
import dev.bellwether.shard.TopicCount;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What each shard last said on the status topic, and what that adds up to. Not thread-safe. */
public final class ShardReports {
    private final Map<String, Status.OfShard> latest = new HashMap<>();

    /** Takes any record of the status topic, and keeps it if it is a shard's. */
    public void accept(String key, byte @Nullable [] value) {
        if (key.startsWith(Status.SHARD) && value != null) {
            latest.put(key, Json.read(value, Status.OfShard.class));
        }
    }

    public Tally tally() {
        return latest.values().stream().map(Status.OfShard::tally).reduce(Tally.NONE, Tally::plus);
    }

    public long backlog() {
        return latest.values().stream().mapToLong(Status.OfShard::backlog).sum();
    }

    public List<TopicCount> busiestTopics() {
        Status.OfShard first = latest.get(Status.SHARD + 0);
        return first == null ? List.of() : first.busiest();
    }

    /** How many shards have applied all that came before this barrier. */
    public long settledAt(long barrier) {
        return latest.values().stream()
                .filter(shard -> shard.barrier() == barrier)
                .count();
    }
}
