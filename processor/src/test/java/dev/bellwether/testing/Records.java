package dev.bellwether.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bellwether.event.Post;
import dev.bellwether.ranking.Ranking;
import dev.bellwether.ranking.RankingJson;
import dev.bellwether.ranking.Thresholds;
import dev.bellwether.stream.kafka.Cluster;
import dev.bellwether.stream.kafka.TopicTail;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Writes and reads the records of a test's topics. */
public final class Records {
    private Records() {}

    /** JSON written with single quotes. */
    public static byte[] json(String quoted) {
        return quoted.replace('\'', '"').getBytes(UTF_8);
    }

    public static List<ConsumerRecord<String, byte[]>> in(Cluster cluster, String topic) {
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        try (TopicTail tail = new TopicTail(cluster, List.of(topic))) {
            tail.catchUpFully(records::add);
        }
        return records;
    }

    public static List<Ranking> rankingsIn(Cluster cluster, String topic) {
        return in(cluster, topic).stream()
                .filter(record -> record.value() != null)
                .map(record -> RankingJson.read(record.value()))
                .toList();
    }

    /** The part of a ranking that must be the same to the last digit, live or replayed. */
    public static List<Object> answer(Ranking ranking) {
        Ranking alone = ranking.after(null, 1, Thresholds.DEFAULT);
        return Arrays.asList(alone.graph(), alone.mood(), alone.seeds(), alone.forecast(), alone.baseline());
    }

    public static Post post(String id, String user, long time, String... hashtags) {
        return new Post(id, user, null, time, null, List.of(hashtags), 0.5, null, null, false);
    }
}
