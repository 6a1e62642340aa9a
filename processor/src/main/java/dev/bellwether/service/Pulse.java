package dev.bellwether.service;

import dev.bellwether.broker.Cluster;
import dev.bellwether.console.UserException;
import dev.bellwether.shard.Tally;
import dev.bellwether.topology.TopicNames;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Measures, when asked, whether the broker answers, the lag and the rate. One thread measures; any may read. */
final class Pulse {
    private static final int TIMEOUT_MILLIS = 4000;
    private static final int RATE_SAMPLES = 6;

    /** @param problem why the broker did not answer, if it did not */
    record Reading(@Nullable String problem, long lag, double eventsPerSecond) {}

    private record Sample(long nanos, long events) {}

    private final Cluster cluster;
    private final Deque<Sample> samples = new ArrayDeque<>();
    private volatile Reading reading = new Reading(null, 0, 0);

    Pulse(Cluster cluster) {
        this.cluster = cluster;
    }

    Reading reading() {
        return reading;
    }

    void measure(Tally tally) {
        Sample now = new Sample(System.nanoTime(), tally.posts() + tally.follows());
        samples.add(now);
        Sample then = samples.size() > RATE_SAMPLES ? samples.remove() : samples.element();
        double rate = (now.events() - then.events()) * 1e9 / Math.max(1, now.nanos() - then.nanos());
        try {
            reading = new Reading(null, lag(), rate);
        } catch (UserException silent) {
            reading = new Reading(silent.getMessage(), reading.lag(), 0);
        }
    }

    private long lag() {
        Admin admin = cluster.admin();
        TopicNames names = cluster.topics();
        Set<String> existing = cluster.await(admin.listTopics(new ListTopicsOptions().timeoutMs(TIMEOUT_MILLIS))
                .names());
        List<String> topics = List.of(names.tweets(), names.follows(), names.facts()).stream()
                .filter(existing::contains)
                .toList();
        Map<TopicPartition, OffsetSpec> starts = new HashMap<>();
        Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
        cluster.await(admin.describeTopics(topics, new DescribeTopicsOptions().timeoutMs(TIMEOUT_MILLIS))
                        .allTopicNames())
                .forEach((topic, description) -> description.partitions().forEach(each -> {
                    starts.put(new TopicPartition(topic, each.partition()), OffsetSpec.earliest());
                    ends.put(new TopicPartition(topic, each.partition()), OffsetSpec.latest());
                }));
        ListOffsetsOptions briefly = new ListOffsetsOptions().timeoutMs(TIMEOUT_MILLIS);
        var last = cluster.await(admin.listOffsets(ends, briefly).all());
        var first = cluster.await(admin.listOffsets(starts, briefly).all());
        Map<TopicPartition, OffsetAndMetadata> committed = cluster.await(admin.listConsumerGroupOffsets(
                        names.applicationId(), new ListConsumerGroupOffsetsOptions().timeoutMs(TIMEOUT_MILLIS))
                .partitionsToOffsetAndMetadata());
        long lag = 0;
        for (var end : last.entrySet()) {
            OffsetAndMetadata done = committed.get(end.getKey());
            var start = first.getOrDefault(end.getKey(), end.getValue());
            lag += Math.max(0, end.getValue().offset() - Math.max(start.offset(), done == null ? 0 : done.offset()));
        }
        return lag;
    }
}
