package dev.bellwether.app.alerts;

import dev.bellwether.app.kafka.Cluster;
import dev.bellwether.app.kafka.TopicTail;
import dev.bellwether.engine.Alert;
import dev.bellwether.engine.internal.message.UserException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;

/**
 * What the alerts topic holds, and how far the webhook has got. Both are read from Kafka, so every instance shows the same. One thread
 * refreshes it, and any may ask.
 */
public final class AlertBoard implements AutoCloseable {
    /** At a few kilobytes each. Counts stop here. */
    private static final int MOST_KEPT = 5000;

    /** With no alert waiting, only a webhook that is set on another instance, an ACL or an alert's expiry can be news. */
    private static final Duration QUIET_INTERVAL = Duration.ofMinutes(1);

    private final Cluster cluster;
    private final TopicTail tail;
    private final List<TopicPartition> partitions;
    private final boolean isSetHere;
    private final List<StoredAlert> stored = new ArrayList<>();
    private boolean hasRead;
    private boolean hasNews = true;
    private long askedAt;
    private volatile List<Alert> newestFirst = List.of();
    private volatile WebhookState webhook;

    /** The topic must exist. */
    public AlertBoard(Cluster cluster) {
        this.cluster = cluster;
        List<String> topic = List.of(cluster.topics().alerts());
        partitions = cluster.partitions(topic);
        tail = TopicTail.waiting(cluster, topic);
        isSetHere = cluster.settings().webhook().address() != null;
        webhook = isSetHere ? WebhookState.of(0, null) : WebhookState.NONE;
    }

    public List<Alert> newestFirst() {
        return newestFirst;
    }

    public WebhookState webhook() {
        return webhook;
    }

    /** Reads all of the topic the first time, and later waits at most this long for more. */
    public void refresh(Duration wait) {
        if (hasRead) {
            tail.poll(wait, this::accept);
        } else {
            tail.catchUp(this::accept);
            hasRead = true;
        }
        if (!hasNews && webhook.waiting() == 0 && System.nanoTime() - askedAt < QUIET_INTERVAL.toNanos()) {
            return;
        }
        if (!stored.isEmpty()) {
            Map<TopicPartition, Long> starts = cluster.offsets(partitions, OffsetSpec.earliest());
            stored.removeIf(each -> each.offset() < starts.getOrDefault(each.partition(), 0L));
        }
        List<Alert> alerts =
                new ArrayList<>(stored.stream().map(StoredAlert::alert).toList());
        Collections.reverse(alerts);
        newestFirst = List.copyOf(alerts);
        webhook = readWebhook();
        hasNews = false;
        askedAt = System.nanoTime();
    }

    @Override
    public void close() {
        tail.close();
    }

    private void accept(ConsumerRecord<String, byte[]> record) {
        hasNews = true;
        StoredAlert.of(record).ifPresent(stored::add);
        if (stored.size() > MOST_KEPT) {
            stored.remove(0);
        }
    }

    private WebhookState readWebhook() {
        try {
            Map<TopicPartition, OffsetAndMetadata> offsets = WebhookGroup.offsets(cluster);
            if (!isSetHere && (offsets.isEmpty() || cluster.membersOf(WebhookGroup.name(cluster)) == 0)) {
                return WebhookState.NONE;
            }
            int waiting = (int) stored.stream()
                    .filter(each -> offsets.containsKey(each.partition())
                            && each.offset() >= offsets.get(each.partition()).offset())
                    .count();
            return WebhookState.of(
                    waiting,
                    offsets.values().stream()
                            .map(OffsetAndMetadata::metadata)
                            .filter(problem -> waiting > 0 && !problem.isEmpty())
                            .findFirst()
                            .orElse(null));
        } catch (UserException failed) {
            if (ExceptionUtils.indexOfType(failed, AuthorizationException.class) < 0) {
                throw failed;
            }
            return isSetHere
                    ? WebhookState.of(0, "no ACL lets this user Read group " + WebhookGroup.name(cluster))
                    : WebhookState.NONE;
        }
    }
}
