package dev.bellwether.format;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.bellwether.event.PostDeletion;
import dev.bellwether.event.Source;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Twitter's v2 API: pages, stream lines, and the single tweets of {@code twarc2 flatten}. Authors and the targets of
 * reactions lie in {@code includes}, or inline when flattened, and any of them may be missing.
 */
final class TwitterV2 {
    /** Beyond this, an included tweet is not followed to its own targets, so a long thread cannot exhaust the stack. */
    private static final int MAX_CHAIN = 100;

    private final Output out;
    private final Map<String, JsonNode> tweets = new HashMap<>();
    private final Map<String, String> handlesById = new HashMap<>();
    private final Map<String, String> idsByHandle = new HashMap<>();

    /** Empty for a tweet that is being read or cannot be used. */
    private final Map<String, Optional<Draft>> visited = new HashMap<>();

    private TwitterV2(JsonNode includes, Output out) {
        this.out = out;
        includes.path("tweets").forEach(this::index);
        for (JsonNode user : includes.path("users")) {
            String id = Json.id(user, "id");
            String handle = Json.text(user, "username");
            if (id != null && handle != null) {
                handlesById.put(id, handle);
                idsByHandle.put(Handles.asId(handle), id);
            }
        }
    }

    /** False if the object is of another format. */
    static boolean read(JsonNode object, Output out) {
        JsonNode data = object.path("data");
        if (data.isArray() && isTweet(data.path(0), true)) {
            TwitterV2 page = new TwitterV2(object.path("includes"), out);
            data.forEach(page::index);
            data.forEach(tweet -> out.attempt(() -> page.emitOnce(tweet)));
        } else if (isTweet(data, true) || isTweet(object, false)) {
            new TwitterV2(object.path("includes"), out).emitOnce(data.isObject() ? data : object);
        } else if (data.path("delete").has("tweet")) {
            out.event(new PostDeletion(Json.requireId(data.get("delete").get("tweet"), "the deleted post's id", "id")));
        } else if (data.isEmpty() && object.path("errors").isArray()) {
            out.skip("api-error");
        } else if (data.isEmpty() && object.path("meta").has("result_count")) {
            out.skip("empty-page");
        } else {
            return false;
        }
        out.notes().format("Twitter v2");
        return true;
    }

    private static boolean isTweet(JsonNode object, boolean underData) {
        return object.has("id")
                && object.has("text")
                && !object.has("user")
                && (underData
                        || object.has("edit_history_tweet_ids")
                        || object.has("__twarc")
                        || object.path("author").has("id")
                        || (object.has("author_id") && (object.has("created_at") || !object.has("time"))));
    }

    private void index(JsonNode tweet) {
        String id = Json.id(tweet, "id");
        if (id != null) {
            tweets.put(id, tweet);
        }
    }

    private void emitOnce(JsonNode tweet) {
        String id = Json.requireId(tweet, "the post's id", "id");
        if (visited.getOrDefault(id, Optional.empty()).isEmpty()) {
            emit(id, tweet, 0);
        }
    }

    /** Emits the tweet after those that it refers to. */
    private Draft emit(String id, JsonNode tweet, int chain) {
        visited.put(id, Optional.empty());
        Draft post = draft(id, tweet);
        Map<Source.Kind, JsonNode> references = new EnumMap<>(Source.Kind.class);
        for (JsonNode reference : tweet.path("referenced_tweets")) {
            Source.Kind kind = Target.kindNamed(reference.path("type").asText());
            if (kind != null) {
                references.putIfAbsent(kind, reference);
            }
        }
        boolean originalMissing = false;
        for (Source.Kind kind : Source.Kind.values()) {
            JsonNode reference = references.getOrDefault(kind, MissingNode.getInstance());
            String targetId = Json.id(reference, "id");
            JsonNode body = tweets.getOrDefault(targetId, reference);
            Draft target = targetId == null ? null : included(targetId, body, chain);
            if (kind != Source.Kind.RETWEET) {
                String answered = kind == Source.Kind.REPLY ? Json.id(tweet, "in_reply_to_user_id") : null;
                String author = answered != null ? answered : authorId(body);
                post.reactsTo(target != null ? target.asTarget(kind) : new Target(kind, targetId, author, null));
            } else if (target != null) {
                post.retweets(target);
            } else if (targetId != null || (references.isEmpty() && TweetText.retweetedHandle(post.text) != null)) {
                retweetOfMissing(post, tweet, targetId, body);
                originalMissing = true;
            }
        }
        if (originalMissing) {
            post.emitWithStandIn(out);
        } else {
            out.event(post.post());
        }
        if (post.handle == null && chain == 0) {
            out.notes().gap("author-not-included");
        }
        if (originalMissing && chain == 0) {
            out.notes().gap("original-not-included");
        }
        visited.put(id, Optional.of(post));
        return post;
    }

    private @Nullable Draft included(String id, JsonNode tweet, int chain) {
        Optional<Draft> known = visited.get(id);
        if (known != null) {
            return known.orElse(null);
        }
        return tweet.has("text") && chain < MAX_CHAIN ? out.embedded(() -> emit(id, tweet, chain + 1)) : null;
    }

    private void retweetOfMissing(Draft post, JsonNode retweet, @Nullable String originalId, JsonNode original) {
        String handle = TweetText.retweetedHandle(post.text);
        String author = authorId(original);
        if (author == null && handle != null) {
            JsonNode mention = retweet.path("entities").path("mentions").path(0);
            author = handle.equalsIgnoreCase(Json.text(mention, "username")) ? Json.id(mention, "id") : null;
            author = author != null ? author : idsByHandle.get(Handles.asId(handle));
        }
        if (original.has("text")) {
            readText(original, post);
        }
        post.retweetsByText(originalId, author, handle);
    }

    /** The versions of an edited tweet go by the first one's id, and so count once. */
    private Draft draft(String id, JsonNode tweet) {
        String user = authorId(tweet);
        if (user == null) {
            throw new BadRecord(
                    Reason.MISSING_FIELD, "the post has no author; collect with the author_id field or expansion");
        }
        String first =
                Json.nonEmpty(tweet.path("edit_history_tweet_ids").path(0).textValue());
        long time = tweet.hasNonNull("created_at") || !Times.isSnowflake(id)
                ? Json.requireTime(tweet, "created_at")
                : Times.ofSnowflake(id);
        Draft post = new Draft(first != null ? first : id, user, time);
        String handle = Json.text(tweet.path("author"), "username");
        handle = handle != null ? handle : Json.text(tweet, "username");
        post.handle = handle != null ? handle : handlesById.get(user);
        post.lang = Json.text(tweet, "lang");
        readText(tweet, post);
        return post;
    }

    private static @Nullable String authorId(JsonNode tweet) {
        String id = Json.id(tweet, "author_id");
        return id != null ? id : Json.id(tweet.path("author"), "id");
    }

    private static void readText(JsonNode tweet, Draft post) {
        JsonNode whole = tweet.path("note_tweet").hasNonNull("text") ? tweet.get("note_tweet") : tweet;
        post.text = TweetText.unescape(Json.text(whole, "text"));
        post.hashtags = Json.hashtags(whole.path("entities").path("hashtags"));
    }
}
