package dev.bellwether.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import dev.bellwether.input.bluesky.Jetstream;
import dev.bellwether.input.mastodon.Mastodon;
import dev.bellwether.input.nativejson.NativeEvents;
import dev.bellwether.input.record.BadRecord;
import dev.bellwether.input.record.CheckedSink;
import dev.bellwether.input.record.JsonFields;
import dev.bellwether.input.record.JsonFramer;
import dev.bellwether.input.record.Reason;
import dev.bellwether.input.table.FlatObjects;
import dev.bellwether.input.twitter.FollowerPages;
import dev.bellwether.input.twitter.Snscrape;
import dev.bellwether.input.twitter.TwitterV1;
import dev.bellwether.input.twitter.TwitterV2;
import dev.bellwether.input.twitter.XArchive;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells a JSON object's format from its fields, and hands it to that format's class. Immutable. */
final class JsonRecords {
    /** Keys under which APIs and scripts wrap a list of posts. */
    private static final List<String> WRAPPERS = List.of("statuses", "results", "tweets", "posts", "events", "data");

    private final FollowerPages followerPages;
    private final int maxItems;

    /** Reads the items of a wrapper. They may not wrap others, as each level holds a copy of the record. */
    private final @Nullable JsonRecords wrapped;

    /** @param maxItems the longest list at the top of an object */
    JsonRecords(FollowerPages followerPages, int maxItems) {
        this(followerPages, maxItems, new JsonRecords(followerPages, maxItems, null));
    }

    private JsonRecords(FollowerPages followerPages, int maxItems, @Nullable JsonRecords wrapped) {
        this.maxItems = maxItems;
        this.followerPages = followerPages;
        this.wrapped = wrapped;
    }

    /** Reads bytes that have been framed as one object. */
    void read(byte[] bytes, int from, int to, CheckedSink out) {
        if (!readIfSingle(bytes, from, to, out)) {
            out.reject(Reason.MALFORMED_JSON, "not valid JSON: something follows the object");
        }
    }

    /** False, with nothing read, if more follows the first object. */
    boolean readIfSingle(byte[] bytes, int from, int to, CheckedSink out) {
        try {
            NativeEvents fields;
            try (JsonParser json = JsonFields.parser(bytes, from, to)) {
                if (json.nextToken() != JsonToken.START_OBJECT) {
                    throw new BadRecord(Reason.UNKNOWN_FORMAT, "the record is not a JSON object");
                }
                fields = NativeEvents.read(json);
                while (!json.getParsingContext().inRoot()) {
                    json.nextToken();
                }
                if (!isBlank(bytes, from + (int) json.currentLocation().getByteOffset(), to)) {
                    return false;
                }
            } catch (IOException e) {
                throw JsonFields.malformed(e);
            }
            if ((fields != null && fields.isNative()) || !readForeign(JsonFields.tree(bytes, from, to), out)) {
                if (fields == null || !fields.resemblesNative()) {
                    throw new BadRecord(Reason.UNKNOWN_FORMAT, "the object is no post or follow in a known format");
                }
                out.event(fields.event());
                out.notes().format("native events");
            }
        } catch (RuntimeException e) {
            out.failed(e);
        }
        return true;
    }

    private static boolean isBlank(byte[] bytes, int from, int to) {
        int at = from;
        while (at < to && JsonFramer.isSpace(bytes[at])) {
            at++;
        }
        return at >= to;
    }

    private boolean readForeign(JsonNode object, CheckedSink out) {
        for (JsonNode field : object) {
            if (field.isArray() && field.size() > maxItems) {
                throw JsonFields.tooMany(maxItems);
            }
        }
        return Jetstream.read(object, out)
                || Mastodon.read(object, out)
                || Snscrape.read(object, out)
                || TwitterV1.read(object, out)
                || followerPages.read(object, out)
                || TwitterV2.read(object, out)
                || XArchive.rejectStray(object, out)
                || readWrapped(object, out)
                || FlatObjects.read(object, out);
    }

    private boolean readWrapped(JsonNode object, CheckedSink out) {
        for (String key : WRAPPERS) {
            JsonNode items = object.path(key);
            if (wrapped != null
                    && items.isArray()
                    && (items.isEmpty() || items.get(0).isObject())) {
                for (JsonNode item : items) {
                    byte[] bytes = JsonFields.bytes(item);
                    wrapped.read(bytes, 0, bytes.length, out);
                }
                if (items.isEmpty()) {
                    out.skip("empty-page");
                }
                return true;
            }
        }
        return false;
    }
}
