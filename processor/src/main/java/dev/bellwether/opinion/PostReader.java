package dev.bellwether.opinion;

import dev.bellwether.event.Post;
import dev.bellwether.event.Source;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Fills in what a post leaves to its text: hashtags, terms and opinion. Immutable, so threads can share one. */
public final class PostReader {
    private static final double FOUR_DECIMALS = 10_000;

    private final Terms terms;
    private final SentimentModel model;

    private PostReader(Terms terms, SentimentModel model) {
        this.terms = terms;
        this.model = model;
    }

    /**
     * Makes a reader.
     *
     * @param terms words and phrases that count as topics without a {@code #}
     * @param sentimentModel a file that {@code train} wrote, or null for the shipped English model
     */
    public static PostReader create(List<String> terms, @Nullable Path sentimentModel) {
        return new PostReader(
                new Terms(terms), sentimentModel == null ? ModelFile.shipped() : ModelFile.read(sentimentModel));
    }

    /** The same reader with these terms in place of its own. */
    public PostReader withTerms(List<String> others) {
        return new PostReader(new Terms(others), model);
    }

    /** Refuses a term that no text could hold. */
    public static void checkTerms(List<String> terms) {
        new Terms(terms);
    }

    public Reading read(Post post) {
        String text = post.text() == null ? "" : post.text();
        boolean retweet = post.source() != null && post.source().kind() == Source.Kind.RETWEET;
        List<String> hashtags = hashtags(post.hashtags(), text, retweet || post.standIn() || Hashtags.isRetweet(text));

        Double opinion = null;
        boolean unknownLanguage = false;
        if (post.opinion() != null) {
            opinion = rounded(post.opinion());
        } else if (!text.isBlank()) {
            unknownLanguage = !model.reads(post.lang());
            opinion = unknownLanguage ? 0 : rounded(model.opinion(text));
        } else if (!retweet) {
            opinion = 0.0;
        }
        return new Reading(hashtags, topics(hashtags), terms.in(text), opinion, post.lang(), unknownLanguage);
    }

    private static List<String> hashtags(@Nullable List<String> listed, String text, boolean mayBeTruncated) {
        if (listed == null) {
            return Hashtags.extract(text, mayBeTruncated);
        }
        return mayBeTruncated ? Hashtags.withoutStump(listed, text) : listed;
    }

    private static List<String> topics(List<String> hashtags) {
        if (hashtags.isEmpty()) {
            return List.of();
        }
        TreeSet<String> topics = new TreeSet<>();
        for (String hashtag : hashtags) {
            topics.add(Topics.normalise(hashtag));
        }
        topics.remove("");
        return List.copyOf(topics);
    }

    /** Rounds halves away from zero, so that opposite opinions stay opposite, and never gives -0. */
    private static double rounded(double opinion) {
        long units = Math.round(Math.abs(opinion) * FOUR_DECIMALS);
        return (opinion < 0 ? -units : units) / FOUR_DECIMALS;
    }
}
