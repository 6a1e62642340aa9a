package dev.bellwether.app.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bellwether.event.Post;
import dev.bellwether.event.PostDeletion;
import dev.bellwether.event.Source;
import dev.bellwether.graph.fact.StoredFormat;
import dev.bellwether.ranking.Ranking;
import dev.bellwether.stream.config.Settings;
import dev.bellwether.stream.stage.RecordJson;
import dev.bellwether.stream.stage.StatusRecords;
import dev.bellwether.testing.PlainGraph;
import dev.bellwether.testing.Records;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.examples.Expander;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Opens data directories that earlier versions wrote. Never replace a fixture: add one for each new format, as
 * docs/operations.md describes. Each holds the story's events in two shards, and its campaign "launch".
 */
@Timeout(300)
class StoredFormatIT {
    @TempDir
    Path data;

    @Test
    void format1OpensAndGoesOnFromItsStoresOrItsChangelogs() throws IOException {
        try (TarArchiveInputStream tar = new TarArchiveInputStream(
                new GZIPInputStream(getClass().getResourceAsStream("/stored/format-1.tar.gz")))) {
            new Expander().expand(tar, data);
        }
        Settings settings =
                Settings.builder().data(data).brokerPort(0).shards(2).build();

        long sequence;
        try (Live live = new Live(settings)) {
            Ranking stored = live.ranking("launch", 7, 6);
            // Its topic and the edge from dan can only come from a stored post.
            Source dansRetweet = new Source(Source.Kind.REPLY, "4", null);
            long later = Instant.parse("2026-03-01T11:00:00Z").toEpochMilli();
            live.send(List.of(new Post("20", "ivy", null, later, null, List.of(), 0.5, null, dansRetweet, false)));

            sequence = live.ranking("launch", 8, 7).sequence();
            assertThat(sequence).isGreaterThan(stored.sequence());
            assertThat(PlainGraph.of(live.processor.lastSnapshot("launch").orElseThrow())
                            .edges()
                            .get("ann>bob")
                            .phi())
                    .isGreaterThan(0.75f);
            Live.eventually(() -> assertThat(live.processor.health().posts())
                    .as("none read twice")
                    .isEqualTo(14));
            assertThat(live.warnings).isEmpty();
        }

        FileUtils.deleteDirectory(data.resolve("stores").toFile());
        try (Live live = new Live(settings)) {
            live.send(List.of(new PostDeletion("20")));
            long before = sequence;
            live.ranking(
                    "launch",
                    ranking -> ranking.sequence() > before && ranking.graph().equals(new Ranking.Size(7, 6)));

            live.send(
                    live.topics.status(),
                    StatusRecords.STAMP,
                    RecordJson.write(new StatusRecords.Stamp(StoredFormat.VERSION + 1, 2)));
            // A record shows only once the transactions that were open before it have ended.
            assertThat(Records.in(live.cluster, live.topics.status()))
                    .filteredOn(record -> record.key().equals(StatusRecords.STAMP))
                    .isNotEmpty();
            assertThatThrownBy(() -> new Live(settings.toBuilder()
                            .data(null)
                            .bootstrapServers(live.cluster.bootstrapServers())
                            .build()))
                    .hasMessageContaining("from a newer Bellwether");
        }
    }
}
