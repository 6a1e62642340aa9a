package dev.bellwether.format;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bellwether.event.Source;
import org.jspecify.annotations.Nullable;

/** snscrape's tweets. Where a post is gone, it leaves a tombstone or a reference that has only an id. */
final class Snscrape {
    private Snscrape() {}

    /** False if the object is of another format. */
    static boolean read(JsonNode object, Output out) {
        String type = object.path("_type").asText();
        if (isTweet(object)) {
            emit(object, out);
        } else if (type.startsWith("snscrape.") && !type.endsWith(".Tweet")) {
            out.skip(type.endsWith(".Tombstone") || type.endsWith(".TweetRef") ? "unavailable-post" : "not-a-tweet");
        } else {
            return false;
        }
        out.notes().format("snscrape");
        return true;
    }

    private static boolean isTweet(JsonNode object) {
        return object.has("date")
                && object.path("user").isObject()
                && (object.has("rawContent") || object.has("content"));
    }

    private static Draft emit(JsonNode tweet, Output out) {
        JsonNode retweeted = tweet.path("retweetedTweet");
        JsonNode quoted = tweet.path("quotedTweet");
        Draft original = embedded(retweeted, out);
        Draft quotation = embedded(quoted, out);
        JsonNode user = tweet.path("user");
        Draft post = new Draft(
                Json.requireId(tweet, "the post's id", "id_str", "id"),
                Json.requireId(user, "the author's id", "id_str", "id"),
                Json.requireTime(tweet, "date"));
        post.handle = Json.text(user, "username");
        post.text = TweetText.unescape(Json.text(tweet, "rawContent", "content"));
        post.hashtags = Json.hashtags(tweet.path("hashtags"));
        post.lang = Json.text(tweet, "lang");
        if (original != null) {
            post.retweets(original);
            out.event(post.post());
            return post;
        }
        if (retweeted.isObject()) {
            JsonNode mention = tweet.path("mentionedUsers").path(0);
            String handle = TweetText.retweetedHandle(post.text);
            boolean mentioned = handle != null && handle.equalsIgnoreCase(Json.text(mention, "username"));
            post.retweetsByText(Json.id(retweeted, "id"), mentioned ? Json.id(mention, "id") : null, null);
        }
        post.reactsTo(new Target(
                Source.Kind.REPLY,
                Json.id(tweet, "inReplyToTweetIdStr", "inReplyToTweetId"),
                Json.id(tweet.path("inReplyToUser"), "id_str", "id"),
                null));
        post.reactsTo(
                quotation != null
                        ? quotation.asTarget(Source.Kind.QUOTE)
                        : new Target(Source.Kind.QUOTE, Json.id(quoted, "id"), null, null));
        post.emitWithStandIn(out);
        return post;
    }

    private static @Nullable Draft embedded(JsonNode tweet, Output out) {
        if (!isTweet(tweet)) {
            if (tweet.isObject()) {
                out.notes().gap("original-not-included");
            }
            return null;
        }
        return out.embedded(() -> emit(tweet, out));
    }
}
