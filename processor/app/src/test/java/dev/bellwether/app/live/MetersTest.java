package dev.bellwether.app.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bellwether.app.alerts.WebhookState;
import dev.bellwether.app.health.LagMonitor;
import dev.bellwether.engine.Alert;
import dev.bellwether.engine.internal.ranking.Ranking;
import dev.bellwether.engine.internal.ranking.tick.StageTimes;
import dev.bellwether.engine.internal.shard.state.EventCounts;
import dev.bellwether.streams.internal.stage.RecordJson;
import dev.bellwether.streams.internal.stage.StatusRecords;
import dev.bellwether.streams.internal.stage.TopicNames;
import dev.bellwether.streams.internal.transaction.Transactions;
import dev.bellwether.testing.InventedPosts;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.commons.io.FileUtils;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class MetersTest {
    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final TopicNames topics = new TopicNames("p");
    private final StatusBoard board = new StatusBoard(topics, warning -> {});

    private void report(long posts) {
        report(posts, Map.of());
    }

    private void report(long posts, Map<String, Long> dropped) {
        byte[] status = RecordJson.write(
                new StatusRecords.OfShard(new EventCounts(posts, 0, dropped, Map.of()), 0, List.of(), 0, null, null));
        board.accept(new ConsumerRecord<>(topics.status(), 0, 0, StatusRecords.SHARD + 0, status));
    }

    private IngestMeters ingest() {
        return new IngestMeters(
                meters,
                board,
                () -> new LagMonitor.Reading(LagMonitor.Trouble.NONE, null, 0, 0, Duration.ZERO),
                () -> Health.State.STARTING);
    }

    @Test
    void aStoredTotalIsAbsentUntilItIsKnownAndNeverFalls() {
        IngestMeters ingest = ingest();
        assertThat(meters.scrape()).doesNotContain("_total").contains("bellwether_state{state=\"starting\"} 1");

        report(500);
        ingest.refresh();
        assertThat(meters.scrape())
                .contains(
                        "bellwether_events_total{type=\"post\"} 500",
                        "bellwether_dropped_total{reason=\"malformed-json\"} 0");

        report(200);
        assertThat(meters.scrape()).contains("bellwether_events_total{type=\"post\"} 500");
    }

    @Test
    void theRejectsAlertCountsOnlyWhatWentToTheRejectsTopic() throws IOException {
        report(1, Map.of("bad-time", 3L, "reset-account", 5L, "of-a-later-version", 7L));
        ingest().refresh();

        assertThat(meters.scrape().lines())
                .contains("bellwether_dropped_total{reason=\"of-a-later-version\"} 7.0")
                .filteredOn(line -> line.startsWith("bellwether_rejected_total") && !line.endsWith(" 0.0"))
                .containsExactly("bellwether_rejected_total{reason=\"bad-time\"} 3.0");
        assertThat(Files.readString(Path.of("../config/alerts.yml")))
                .contains("rate(bellwether_rejected_total[10m])")
                .doesNotContain("bellwether_dropped_total");
    }

    @Test
    void everyReasonThatTheStagesAndTheShardsNameStartsAtZero() throws IOException {
        ingest().refresh();

        assertThat(found("streams/src/main/java/dev/bellwether/streams", "new Reject\\(\\s*\"([a-z-]+)\""))
                .isNotEmpty()
                .allSatisfy(
                        reason -> assertThat(meters.scrape()).contains("rejected_total{reason=\"" + reason + "\"} 0"));
        assertThat(found("engine/src/main/java/dev/bellwether/engine/internal/shard", "\"([a-z]+(?:-[a-z]+)+)\""))
                .contains("reset-account", "id-of-an-edit")
                .allSatisfy(reason -> assertThat(meters.scrape()).contains("{reason=\"" + reason + "\"} 0"));
    }

    private static List<String> found(String folder, String pattern) throws IOException {
        List<String> found = new ArrayList<>();
        for (File source : FileUtils.listFiles(new File(folder), null, !folder.endsWith("shard"))) {
            Pattern.compile(pattern)
                    .matcher(Files.readString(source.toPath()))
                    .results()
                    .forEach(match -> found.add(match.group(1)));
        }
        return found;
    }

    @Test
    void aCampaignsFailuresStartAtZeroAndGoWithIt() {
        LocalRankings rankings = new LocalRankings(meters, warning -> {});

        rankings.meterFailuresOf(Set.of("launch"));
        assertThat(meters.scrape()).contains("bellwether_ranking_failures_total{campaign=\"launch\"} 0");

        rankings.meterFailuresOf(Set.of());
        assertThat(meters.scrape()).doesNotContain("launch");
    }

    @Test
    void aCampaignHasItsPostsMoodAndAlertsOfADayWhileItIsRanked() {
        InventedPosts posts = new InventedPosts();
        posts.retweeted("ann", 1, -0.5, 2);
        posts.post("bob", 2, 0.5);
        Instant at = Instant.parse("2026-03-01T10:00:00Z");
        List<Alert> alerts = List.of(Alert.fromJson("""
                {"schema":1,"id":"a-1","campaign":"launch","kind":"spike","at":"%s","message":""}""".formatted(at)));
        Map<String, List<Ranking>> ranked =
                Map.of("launch", List.of(posts.rank("'runs':0").ranking()));
        CampaignMeters campaigns = new CampaignMeters(meters, () -> new WebhookState("failing", 3, "it is silent"));

        campaigns.refresh(ranked, alerts, at);
        assertThat(meters.scrape().lines())
                .contains(
                        "bellwether_campaign_posts{campaign=\"launch\"} 4.0",
                        "bellwether_campaign_mood{campaign=\"launch\"} -0.5",
                        "bellwether_campaign_alerts{campaign=\"launch\",kind=\"spike\"} 1.0",
                        "bellwether_webhook_waiting 3.0",
                        "bellwether_webhook_failing 1.0");

        campaigns.refresh(ranked, alerts, at.plus(Duration.ofDays(1)));
        assertThat(meters.scrape()).contains("kind=\"spike\"} 0.0");

        campaigns.refresh(Map.of(), alerts, at);
        assertThat(meters.scrape()).doesNotContain("launch");
    }

    @Test
    void ticksAreCountedByKindAndTimedByStageUntilTheCampaignIsReleased() {
        LocalRankings local = new LocalRankings(meters, warning -> {});

        local.ticked("launch", true, Map.of(StageTimes.Stage.READ, Duration.ofSeconds(2)));
        assertThat(meters.scrape().lines())
                .contains(
                        "bellwether_snapshots_total{campaign=\"launch\",kind=\"whole\"} 1.0",
                        "bellwether_snapshots_total{campaign=\"launch\",kind=\"change\"} 0.0",
                        "bellwether_tick_seconds_sum{campaign=\"launch\",stage=\"read\"} 2.0");

        local.released("launch");
        assertThat(meters.scrape()).doesNotContain("launch");
    }

    @Test
    void theAlertRulesNameOnlyMetricsThatExist() throws IOException {
        CommitMeters.register(meters, Transactions.Totals.NONE, totals -> totals);
        ingest().refresh();
        new CampaignMeters(meters, () -> WebhookState.NONE).refresh(Map.of(), List.of(), Instant.EPOCH);
        new LocalRankings(meters, warning -> {}).meterFailuresOf(Set.of("launch"));

        assertThat(Pattern.compile("bellwether_\\w+")
                        .matcher(Files.readString(Path.of("../config/alerts.yml")))
                        .results()
                        .map(MatchResult::group))
                .isNotEmpty()
                .allSatisfy(metric -> assertThat(meters.scrape()).containsPattern("(?m)^" + metric + "[{ ]"));
    }
}
