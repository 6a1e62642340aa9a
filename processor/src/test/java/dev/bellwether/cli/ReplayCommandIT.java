package dev.bellwether.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bellwether.ranking.Ranking;
import dev.bellwether.ranking.RankingJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
class ReplayCommandIT {
    private static final Path STORY = Path.of("src/test/resources/story");

    private final Installation kafka = new Installation();

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        kafka.close();
    }

    @Test
    void theStoryComesOutExactly() throws IOException {
        Invocation replay = kafka.run(
                "replay",
                STORY.resolve("posts.jsonl"),
                "--follows",
                STORY.resolve("follows.jsonl"),
                "--topic",
                "launch",
                "--topic",
                "lunch",
                "--export",
                folder);

        assertThat(replay.status()).as(replay.err()).isZero();
        assertThat(rows(folder.resolve("launch.edges.tsv"), 4)).isEqualTo(rows(STORY.resolve("launch.edges.tsv"), 4));
        assertThat(rows(folder.resolve("launch.opinions.tsv"), 2))
                .isEqualTo(rows(STORY.resolve("launch.opinions.tsv"), 2));
        assertThat(replay.out()).contains("ann");
        assertThat(replay.err()).contains("warning: no post is on the topic lunch");
    }

    @Test
    void postsWithoutTiesAreSaidToHaveNoEdgesAndABadLineLosesNothingElse() throws IOException {
        Path posts = posts(100, "Love it #launch");
        Files.writeString(posts, "{\"id\":\n", StandardOpenOption.APPEND);

        Invocation replay = kafka.run("replay", posts, "--json");

        assertThat(replay.status()).as(replay.err()).isZero();
        Ranking ranking = RankingJson.read(replay.out().getBytes(UTF_8));
        assertThat(ranking.graph()).isEqualTo(new Ranking.Size(100, 0));
        assertThat(ranking.seeds()).isEmpty();
        assertThat(replay.err()).contains("no edges", "--follows", "posts.jsonl:101");
    }

    @Test
    void postsWithoutHashtagsPointToTerms() throws IOException {
        Invocation replay = kafka.run("replay", posts(3, "Love it"));

        assertThat(replay.status()).isEqualTo(1);
        assertThat(replay.err()).contains("bellwether: no post has a hashtag", "--term");
    }

    @Test
    void anUnknownTopicGetsTheBusiestOnes() throws IOException {
        Invocation replay = kafka.run("replay", posts(3, "#launch"), "--topic", "lunch");

        assertThat(replay.status()).isEqualTo(1);
        assertThat(replay.err()).contains("bellwether: no post is on the topic lunch", "launch (3 posts)");
    }

    @Test
    void theLiveTopicsCannotBeItsOutput() {
        Invocation replay =
                kafka.run("replay", "--output-topic", kafka.cluster.topics().seeds());

        assertThat(replay.status()).isEqualTo(2);
        assertThat(replay.err()).contains("belongs to the live processor");
    }

    private Path posts(int count, String text) throws IOException {
        return Files.write(
                folder.resolve("posts.jsonl"),
                IntStream.range(0, count)
                        .mapToObj(number -> "{'id':'%d','user':'u%d','time':'2026-03-01T10:00:00Z','text':'%s'}"
                                .formatted(number, number, text)
                                .replace('\'', '"'))
                        .toList());
    }

    /** The first columns of each row, with numbers to six decimals. */
    private static List<List<String>> rows(Path table, int columns) throws IOException {
        return Files.readAllLines(table).stream()
                .map(line -> Stream.of(line.split("\t"))
                        .limit(columns)
                        .map(cell -> cell.matches("-?\\d.*")
                                ? String.format(Locale.ROOT, "%.6f", Double.valueOf(cell))
                                : cell)
                        .toList())
                .toList();
    }
}
