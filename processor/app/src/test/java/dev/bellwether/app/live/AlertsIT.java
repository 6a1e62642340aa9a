package dev.bellwether.app.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bellwether.app.alerts.AlertBoard;
import dev.bellwether.app.alerts.WebhookState;
import dev.bellwether.app.config.Settings;
import dev.bellwether.app.config.Webhook;
import dev.bellwether.app.doctor.Check;
import dev.bellwether.app.doctor.Doctor;
import dev.bellwether.app.kafka.Cluster;
import dev.bellwether.app.kafka.TopicCatalog;
import dev.bellwether.engine.Alert;
import dev.bellwether.engine.internal.event.Post;
import dev.bellwether.engine.internal.event.Source;
import dev.bellwether.testing.Committed;
import dev.bellwether.testing.RandomEvents;
import dev.bellwether.testing.StandInWebhook;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class AlertsIT {
    private static final String EARLIER = """
            {"schema":1,"id":"earlier","campaign":"a","kind":"mood","at":"2026-03-01T10:00:00Z","message":"It fell.","sequence":1}""";

    @AutoClose
    private final StandInWebhook receiver = new StandInWebhook();

    private final Settings plain = Live.settings()
            .campaigns(List.of(RandomEvents.campaign("a", "'topics':['a'],'every':'200ms','runs':0,'moodAlert':2")))
            .build();
    private final Settings hooked =
            plain.toBuilder().webhook(new Webhook(receiver.address(), null)).build();
    private final long start = System.currentTimeMillis() - 60_000;

    @Test
    void aSpikeIsPublishedOnceAndReachesAWebhookThatWasDownAcrossARestart() {
        try (Cluster cluster = Cluster.connect(plain);
                var producer = cluster.producer(Map.of())) {
            TopicCatalog.ensureAll(cluster, cluster.topics(), warning -> {});
            List.of(EARLIER, "{torn")
                    .forEach(value -> cluster.await(producer.send(
                            new ProducerRecord<>(cluster.topics().alerts(), "a", value.getBytes(UTF_8)))));
            try (AlertBoard board = new AlertBoard(cluster)) {
                board.refresh(Duration.ZERO);
                double asked = requestsOf(cluster);
                board.refresh(Duration.ZERO);
                assertThat(requestsOf(cluster))
                        .as("with no alert waiting")
                        .isPositive()
                        .isEqualTo(asked);
            }
        }
        receiver.status = 503;
        WebhookState failing = new WebhookState("failing", 1, "it answers with status 503");
        try (Live live = new Live(hooked)) {
            live.send(retweets(0, 200));
            Live.eventually(() -> assertThat(live.processor.webhook()).isEqualTo(failing));
            live.send(retweets(200, 201));
            live.ranking("a", ranking -> ranking.audience().posts() == 201);

            try (Cluster other = Cluster.connect(plain);
                    AlertBoard board = new AlertBoard(other)) {
                board.refresh(Duration.ZERO);
                assertThat(board.webhook())
                        .as("on an instance without the address")
                        .isEqualTo(failing);
                assertThat(board.newestFirst())
                        .isEqualTo(live.processor.alerts())
                        .extracting(Alert::kind)
                        .containsExactly("spike", "mood");
            }
            List<Check> checks = new ArrayList<>();
            Doctor.examine(hooked, checks::add);
            assertThat(checks)
                    .contains(new Check(
                            Check.Verdict.WARNING, "webhook", "1 alert waiting, as it answers with status 503"));
            assertThat(checks + " " + live.warnings + hooked).doesNotContain(StandInWebhook.TOKEN);
        }
        receiver.status = 204;
        try (Live live = new Live(hooked)) {
            live.send(retweets(201, 202));
            live.ranking("a", ranking -> ranking.audience().posts() == 202);
            Live.eventually(() -> assertThat(receiver.requests).anyMatch(request -> request.status() == 204));
            Live.eventually(() -> assertThat(live.processor.webhook()).isEqualTo(new WebhookState("ok", 0, null)));

            var records = Committed.in(live.cluster, live.topics.alerts());
            assertThat(records).hasSize(3).allMatch(record -> record.key().equals("a"));
            Alert alert = Alert.fromJson(new String(records.get(2).value(), UTF_8));
            assertThat(alert.message()).contains("post viral by critic");
            assertThat(receiver.requests)
                    .extracting(request -> request.headers().getFirst("webhook-id"))
                    .containsOnly(alert.id());
        }
    }

    private List<Post> retweets(int from, int to) {
        Source viral = new Source(Source.Kind.RETWEET, "viral", "critic");
        return IntStream.range(from, to)
                .mapToObj(count -> new Post(
                        "p" + count, "u" + count, null, start + count, null, List.of("a"), 0.0, null, viral, false))
                .toList();
    }

    private static double requestsOf(Cluster cluster) {
        return cluster.admin().metrics().values().stream()
                .filter(metric -> metric.metricName().name().equals("request-total"))
                .mapToDouble(metric -> (double) metric.metricValue())
                .sum();
    }
}
