package dev.bellwether.lab.benchmark;

import dev.bellwether.event.Post;
import dev.bellwether.opinion.Accuracy;
import dev.bellwether.opinion.LabelledText;
import dev.bellwether.opinion.ModelFile;
import dev.bellwether.opinion.PostReader;
import dev.bellwether.opinion.Reading;
import dev.bellwether.opinion.SentimentModel;
import dev.bellwether.opinion.Trainer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/** Measures the shipped sentiment model's accuracy and speed, each beside a {@link WordListScorer}. */
public final class SentimentBenchmark {
    private static final int ROUNDS = 9;
    private static final int WARM_UP_ROUNDS = 3;

    /** Keeps the compiler from dropping the work that is timed. */
    static volatile double consumed;

    /** The accuracy on one labelled set. */
    public record Score(String set, Accuracy model, Accuracy baseline) {}

    /** The rates are medians on one thread, and cover hashtags, topics and opinion. */
    public record Result(
            List<Score> scores,
            int modelBytes,
            double loadSeconds,
            double postsPerSecond,
            double baselinePostsPerSecond) {}

    private SentimentBenchmark() {}

    /** Runs on the public data sets in the folder. */
    public static Result run(Path data) {
        long start = System.nanoTime();
        PostReader reader = PostReader.create(List.of(), null);
        double loadSeconds = (System.nanoTime() - start) / 1e9;

        SentimentModel model = ModelFile.shipped();
        WordListScorer baseline = new WordListScorer();
        LabelledSets sets = new LabelledSets(data);
        List<Score> scores = new ArrayList<>();
        sets.unseen().forEach((name, texts) -> scores.add(score(name, texts, model, baseline)));
        SentimentModel earlier = Trainer.train(sets.training(false), List.of("en"));
        List<LabelledText> later = sets.training(true);
        scores.add(score("SemEval 2016 test, trained without it", later, earlier, baseline));

        List<Post> posts = later.stream()
                .map(text -> new Post("1", "1", null, 0, text.text(), null, null, "en", null, false))
                .toList();
        double[] ours = new double[ROUNDS];
        double[] plain = new double[ROUNDS];
        for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
            ours[Math.max(round, 0)] = rate(posts, post -> digest(reader.read(post)));
            plain[Math.max(round, 0)] = rate(posts, post -> {
                String text = Objects.requireNonNull(post.text());
                return baseline.opinion(text) + baseline.topics(text).size();
            });
        }
        return new Result(scores, ModelFile.encode(model).length, loadSeconds, Median.of(ours), Median.of(plain));
    }

    private static Score score(String name, List<LabelledText> texts, SentimentModel model, WordListScorer baseline) {
        return new Score(name, Accuracy.of(model::opinion, texts), Accuracy.of(baseline::opinion, texts));
    }

    private static double digest(Reading reading) {
        return Objects.requireNonNull(reading.opinion()) + reading.topics().size();
    }

    private static double rate(List<Post> posts, ToDoubleFunction<Post> work) {
        long start = System.nanoTime();
        consumed = posts.stream().mapToDouble(work).sum();
        return posts.size() * 1e9 / (System.nanoTime() - start);
    }
}
