package dev.bellwether.event;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A tweet, toot or skeet.
 *
 * @param hashtags as written, without {@code #}; null means those in the text
 * @param opinion in [-1, 1]; null means the sentiment of the text or, for a retweet without text, its source's opinion
 * @param standIn whether this is an original inferred from a retweet, which the real post replaces
 */
public record Post(
        String id,
        String user,
        @Nullable String handle,
        long time,
        @Nullable String text,
        @Nullable List<String> hashtags,
        @Nullable Double opinion,
        @Nullable String lang,
        @Nullable Source source,
        boolean standIn)
        implements Event {}
