package dev.bellwether.stream.kafka;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import dev.bellwether.io.console.UserException;
import dev.bellwether.stream.config.Settings;
import dev.bellwether.stream.stage.TopicNames;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Creates the topics that topics/topics.yml defines, and warns of existing ones whose settings would lose records. */
public final class TopicCatalog {
    private static final Duration SHORT_RETENTION = Duration.ofHours(1);
    private static final int PROPAGATION_TRIES = 200;

    record Definition(String partitions, Map<String, String> config) {}

    record Catalog(int format, Map<String, Definition> topics) {}

    private TopicCatalog() {}

    /** Makes sure of the topics that a sender needs. */
    public static void ensureInputs(Cluster cluster, Consumer<String> warnings) {
        TopicNames names = cluster.topics();
        Set<String> wanted = Set.of(names.tweets(), names.follows(), names.rejects());
        List<NewTopic> inputs = definitions(cluster.settings(), names).stream()
                .filter(topic -> wanted.contains(topic.name()))
                .toList();
        ensure(cluster, inputs, warnings);
    }

    public static void ensureAll(Cluster cluster, TopicNames names, Consumer<String> warnings) {
        ensure(cluster, definitions(cluster.settings(), names), warnings);
    }

    private static void ensure(Cluster cluster, List<NewTopic> topics, Consumer<String> warnings) {
        Set<String> existing = cluster.existingTopics();
        List<NewTopic> missing = new ArrayList<>();
        for (NewTopic topic : topics) {
            if (existing.contains(topic.name())) {
                inspect(cluster, topic, warnings);
            } else {
                missing.add(topic);
            }
        }
        cluster.admin().createTopics(missing).values().values().forEach(creation -> {
            try {
                cluster.await(creation);
            } catch (UserException refused) {
                // Another instance may be starting at the same moment.
                if (!(refused.getCause() instanceof TopicExistsException)) {
                    throw refused;
                }
            }
        });
        awaitLeaders(cluster, topics.stream().map(NewTopic::name).toList());
    }

    /** Records sent before every partition has a leader that answers can be lost. */
    private static void awaitLeaders(Cluster cluster, List<String> topics) {
        for (int tries = 1; ; tries++) {
            try {
                cluster.offsets(cluster.partitions(topics), OffsetSpec.latest());
                return;
            } catch (UserException early) {
                if (!(early.getCause() instanceof UnknownTopicOrPartitionException) || tries == PROPAGATION_TRIES) {
                    throw early;
                }
                LockSupport.parkNanos(50_000_000);
            }
        }
    }

    private static void inspect(Cluster cluster, NewTopic wanted, Consumer<String> warnings) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, wanted.name());
        Config actual;
        try {
            actual = Objects.requireNonNull(cluster.await(
                            cluster.admin().describeConfigs(List.of(resource)).all())
                    .get(resource));
        } catch (UserException hidden) {
            warnings.accept("the settings of topic " + wanted.name() + " were not checked: " + hidden.getMessage());
            return;
        }
        Map<String, String> settings = new HashMap<>();
        actual.entries().forEach(entry -> settings.put(entry.name(), entry.value()));
        risks(wanted.configs(), settings).forEach(risk -> warnings.accept("topic " + wanted.name() + " has " + risk));
    }

    static List<String> risks(Map<String, String> wanted, Map<String, String> actual) {
        List<String> risks = new ArrayList<>();
        String policy = actual.getOrDefault("cleanup.policy", "");
        if ("compact".equals(wanted.get("cleanup.policy"))) {
            if (policy.contains("delete")) {
                risks.add("cleanup.policy=" + policy + ", so each key's latest record will expire. Set it to compact");
            }
            String largest = wanted.getOrDefault("max.message.bytes", "0");
            String allowed = actual.getOrDefault("max.message.bytes", largest);
            if (Long.parseLong(allowed) < Long.parseLong(largest)) {
                risks.add(
                        "max.message.bytes=" + allowed + ", so a large record stops processing. Set it to " + largest);
            }
            String history = wanted.getOrDefault("min.compaction.lag.ms", "0");
            String lag = actual.getOrDefault("min.compaction.lag.ms", "0");
            if (policy.contains("compact") && Long.parseLong(lag) < Long.parseLong(history)) {
                risks.add("min.compaction.lag.ms=" + lag + ", so its history is cut short. Set it to " + history);
            }
        } else {
            long retention = Long.parseLong(actual.getOrDefault("retention.ms", "-1"));
            if (policy.contains("compact")) {
                risks.add("cleanup.policy=" + policy + ", which refuses or drops records by key. Set it to delete");
            } else if (retention >= 0 && retention < SHORT_RETENTION.toMillis()) {
                risks.add("retention.ms=" + retention + ", so records can expire before they are read. Raise it");
            }
            String stamps = wanted.get("message.timestamp.type");
            if (stamps != null && retention >= 0 && !stamps.equals(actual.get("message.timestamp.type"))) {
                risks.add("message.timestamp.type=CreateTime, so records stamped with an old post's time expire at "
                        + "once. Set it to " + stamps);
            }
        }
        if ("true".equals(actual.get("unclean.leader.election.enable"))) {
            risks.add("unclean.leader.election.enable=true, so committed records can be lost. Set it to false");
        }
        return risks;
    }

    private static List<NewTopic> definitions(Settings settings, TopicNames names) {
        List<NewTopic> topics = new ArrayList<>();
        String history = Long.toString(settings.seedsHistory().toMillis());
        read().topics().forEach((name, definition) -> {
            int partitions = definition.partitions().equals("shards")
                    ? settings.shards()
                    : Integer.parseInt(definition.partitions());
            Map<String, String> config = new HashMap<>(definition.config());
            config.replaceAll((key, value) -> value.equals("SEEDS_HISTORY") ? history : value);
            topics.add(new NewTopic(
                            names.of(name), Optional.of(partitions), Optional.ofNullable(settings.replicationFactor()))
                    .configs(config));
        });
        return topics;
    }

    private static Catalog read() {
        try (InputStream yaml = TopicCatalog.class.getResourceAsStream("/topics/topics.yml")) {
            return new YAMLMapper().readValue(yaml, Catalog.class);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
