package dev.bellwether.topology;

import dev.bellwether.shard.Tally;
import dev.bellwether.shard.TopicCount;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records of the compacted status topic, from which every instance learns what the others are doing. */
public final class Status {
    /** Keys are one of these prefixes and the shard's number or the campaign's name. */
    public static final String SHARD = "shard/";

    public static final String CAMPAIGN = "campaign/";

    /** The key of the {@link Stamp}. */
    public static final String STAMP = "stamp";

    private Status() {}

    /** What the state under a prefix was made with. */
    public record Stamp(int format, int shards) {}

    /**
     * @param busiest only the first shard lists them
     * @param barrier the last barrier up to which all is applied and no work is queued, or 0
     */
    public record OfShard(Tally tally, long backlog, List<TopicCount> busiest, long barrier) {}

    /**
     * @param definition the campaign as JSON
     * @param failedAt the tick that the failure is about
     */
    public record OfCampaign(
            String definition, boolean automatic, @Nullable String failure, long failedAt) {}
}
