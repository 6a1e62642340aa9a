package dev.bellwether.input.bluesky;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bellwether.event.Erasure;
import dev.bellwether.event.Follow;
import dev.bellwether.event.FollowCancellation;
import dev.bellwether.event.PostDeletion;
import dev.bellwether.event.Source;
import dev.bellwether.input.record.BadRecord;
import dev.bellwether.input.record.CheckedSink;
import dev.bellwether.input.record.JsonFields;
import dev.bellwether.input.record.PostDraft;
import dev.bellwether.input.record.Target;
import dev.bellwether.input.record.TweetText;
import dev.bellwether.opinion.Hashtags;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bluesky's Jetstream, from {@code /subscribe} or the later {@code subscribeEvents}. Times are the server's: {@code
 * createdAt} is whatever a client claims, and a backdated post would pass for a topic's origin.
 */
public final class Jetstream {
    private static final String POST = "app.bsky.feed.post";
    private static final String REPOST = "app.bsky.feed.repost";
    private static final String FOLLOW = "app.bsky.graph.follow";
    private static final String SCHEME = "at://";

    private Jetstream() {}

    /** False if the object is of another format. */
    public static boolean read(JsonNode object, CheckedSink out) {
        JsonNode event = object.path("payload").isObject() ? object.get("payload") : object;
        boolean flattened = event.path("$type").asText().startsWith("network.bsky.jetstream.")
                || (event.has("did") && event.has("seq"));
        if (!flattened && !(event.has("did") && (event.has("time_us") || event.has("kind")))) {
            return false;
        }
        out.notes().format("Bluesky Jetstream");
        JsonNode commit = event.has("commit") ? event.get("commit") : event;
        JsonNode account = event.path("account");
        if (commit.has("collection")) {
            readCommit(event, commit, out);
        } else if (account.path("status").asText().equals("deleted")
                && !account.path("active").asBoolean()) {
            // Deactivations, suspensions and takedowns can be undone; an erasure cannot.
            out.event(new Erasure(JsonFields.requireId(event, "\"did\"", "did")));
        } else {
            out.skip(account.isObject() || event.has("identity") ? "account-notice" : "stream-notice");
        }
        return true;
    }

    private static void readCommit(JsonNode event, JsonNode commit, CheckedSink out) {
        String collection = commit.get("collection").asText();
        if (!collection.equals(POST) && !collection.equals(REPOST) && !collection.equals(FOLLOW)) {
            out.skip(collection.equals("app.bsky.feed.like") ? "like" : "other-collection");
            return;
        }
        String did = JsonFields.requireId(event, "\"did\"", "did");
        String key = JsonFields.requireId(commit, "\"rkey\"", "rkey");
        String uri = SCHEME + did + "/" + collection + "/" + key;
        String operation = JsonFields.text(commit, "operation", "type");
        if ("delete".equals(operation) || "d".equals(operation)) {
            out.event(collection.equals(FOLLOW) ? new FollowCancellation(did, key) : new PostDeletion(uri));
            return;
        }
        JsonNode record = commit.path("record");
        if (!record.isObject()) {
            throw BadRecord.missing("\"record\"");
        }
        long time = time(event, record);
        if (collection.equals(FOLLOW)) {
            out.event(
                    new Follow(did, JsonFields.requireId(record, "the followed account", "subject"), time, true, key));
            return;
        }
        PostDraft post = new PostDraft(uri, did, time);
        if (collection.equals(REPOST)) {
            post.reactsTo(target(Source.Kind.RETWEET, record.path("subject")));
            if (post.target == null) {
                throw BadRecord.missing("the reposted post");
            }
        } else {
            readPost(record, post);
        }
        out.event(post.post());
    }

    private static long time(JsonNode event, JsonNode record) {
        if (event.path("time_us").isIntegralNumber() && event.get("time_us").canConvertToLong()) {
            return event.get("time_us").longValue() / 1000;
        }
        return event.has("time") ? JsonFields.requireTime(event, "time") : JsonFields.requireTime(record, "createdAt");
    }

    private static void readPost(JsonNode record, PostDraft post) {
        post.text = JsonFields.text(record, "text");
        post.lang = JsonFields.nonEmpty(record.path("langs").path(0).textValue());
        post.hashtags = hashtags(record, post.text);
        JsonNode embedded = record.path("embed").path("record");
        post.reactsTo(target(Source.Kind.REPLY, record.path("reply").path("parent")));
        post.reactsTo(target(Source.Kind.QUOTE, embedded.has("record") ? embedded.get("record") : embedded));
    }

    /** Many bots mark up no facets; then the text's hashtags stand in for them. */
    private static @Nullable List<String> hashtags(JsonNode record, @Nullable String text) {
        List<String> tags = new ArrayList<>();
        for (JsonNode facet : record.path("facets")) {
            facet.path("features").forEach(feature -> TweetText.addHashtag(tags, JsonFields.text(feature, "tag")));
        }
        if (tags.isEmpty() && text != null && !record.path("tags").isEmpty()) {
            tags.addAll(Hashtags.extract(text));
        }
        record.path("tags").forEach(tag -> TweetText.addHashtag(tags, tag.textValue()));
        return tags.isEmpty() ? null : tags.stream().distinct().toList();
    }

    /** Feeds and lists are embedded in the same way, and are no posts. */
    private static Target target(Source.Kind kind, JsonNode reference) {
        String uri = reference.path("uri").asText();
        int authorEnd = uri.indexOf("/" + POST + "/");
        return uri.startsWith(SCHEME) && authorEnd > SCHEME.length()
                ? new Target(kind, uri, uri.substring(SCHEME.length(), authorEnd), null)
                : new Target(kind, null, null, null);
    }
}
