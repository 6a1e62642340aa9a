package dev.bellwether.stream.migration;

import dev.bellwether.graph.fact.StoredFormat;
import dev.bellwether.stream.kafka.Cluster;
import dev.bellwether.stream.kafka.TopicTail;
import dev.bellwether.stream.kafka.Workspace;
import dev.bellwether.stream.stage.RecordJson;
import dev.bellwether.stream.stage.StatusRecords;
import dev.bellwether.stream.stage.StatusRecords.Stamp;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.streams.Topology;
import org.jspecify.annotations.Nullable;

/** Finds out which state a prefix has, from the stamp on its status topic. */
public final class StoredState {
    private StoredState() {}

    /**
     * Points a workspace at state that has today's format and the shards that were asked for, migrating first if need be.
     *
     * @param topology of a processor on that cluster, for the topics that it needs
     */
    public static void open(
            Workspace workspace,
            Function<Cluster, Topology> topology,
            Consumer<String> warnings,
            Consumer<String> progress) {
        Cluster cluster = workspace.cluster();
        Stamp stamp = read(cluster, TopicTail::catchUp);
        if (stamp != null && !stamp.equals(wanted(cluster, stamp))) {
            try (MigrationLock lock = new MigrationLock(cluster, progress)) {
                lock.acquire();
                // Another instance may have done it meanwhile.
                Stamp old = Objects.requireNonNull(read(cluster, TopicTail::catchUpFully));
                stamp = wanted(cluster, old);
                if (!stamp.equals(old)) {
                    new Migration(workspace, old, stamp, progress).run(topology.apply(cluster.on(stamp)));
                }
            }
        }
        if (stamp != null) {
            Leftovers.remove(workspace, stamp, warnings);
            workspace.adopt(stamp);
        }
        workspace.directory().markCurrent();
    }

    /** The cluster as a processor that started now would use it. Nothing is changed. */
    public static Cluster asWanted(Cluster cluster) {
        Stamp stamp = read(cluster, TopicTail::catchUp);
        return stamp == null ? cluster : cluster.on(wanted(cluster, stamp));
    }

    private static Stamp wanted(Cluster cluster, Stamp stored) {
        int shards = Objects.requireNonNullElse(cluster.settings().givenShards(), stored.shards());
        return stored.format() == StoredFormat.VERSION && shards == stored.shards()
                ? stored
                : new Stamp(StoredFormat.VERSION, shards, stored.generation() + 1);
    }

    /** Null for a new installation. */
    private static @Nullable Stamp read(
            Cluster cluster, BiConsumer<TopicTail, Consumer<ConsumerRecord<String, byte[]>>> reading) {
        String topic = cluster.topics().status();
        if (!cluster.existingTopics().contains(topic)) {
            return null;
        }
        AtomicReference<Stamp> latest = new AtomicReference<>();
        try (TopicTail tail = new TopicTail(cluster, List.of(topic))) {
            reading.accept(tail, record -> {
                if (StatusRecords.STAMP.equals(record.key()) && record.value() != null) {
                    latest.set(RecordJson.read(record.value(), Stamp.class));
                }
            });
        }
        Stamp stamp = latest.get();
        if (stamp != null) {
            StoredFormat.require(
                    "The state under the prefix " + cluster.topics().prefix(), stamp.format());
        }
        return stamp;
    }
}
