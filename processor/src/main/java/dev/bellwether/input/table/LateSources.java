package dev.bellwether.input.table;

import com.fasterxml.jackson.core.JsonParser;
import dev.bellwether.event.Post;
import dev.bellwether.event.Source;
import dev.bellwether.input.nativejson.NativeEvents;
import dev.bellwether.input.nativejson.NativeJson;
import dev.bellwether.input.record.CheckedSink;
import dev.bellwether.input.record.EventRules;
import dev.bellwether.input.record.EventSink;
import dev.bellwether.input.record.HandleMap;
import dev.bellwether.input.record.InputNotes;
import dev.bellwether.input.record.JsonFields;
import dev.bellwether.input.record.PostDraft;
import dev.bellwether.input.record.Spool;
import dev.bellwether.input.record.Target;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Many tables give authors by id but a retweeted account only as {@code RT @name:}. Such posts wait until every row has
 * been seen, so that the name leads to the id wherever in the input that account posts.
 *
 * <p>For one thread. Posts and authors wait on disk; memory holds only the handles that are asked for.
 */
public final class LateSources implements AutoCloseable {
    private final Spool authors = new Spool();
    private final Spool posts = new Spool();
    private final Set<String> wanted = new HashSet<>();

    void learn(String handle, String id) {
        authors.add(HandleMap.asId(handle), id.getBytes(StandardCharsets.UTF_8));
    }

    /** @throws BadRecord now, while the row is still at hand, if the post breaks a rule */
    void hold(PostDraft draft, Target target) {
        String handle = Objects.requireNonNull(target.handle());
        Post post = draft.post(new Source(target.kind(), target.id(), handle));
        EventRules.check(post);
        wanted.add(HandleMap.asId(handle));
        posts.add("", NativeJson.write(post));
    }

    public void finish(EventSink sink, InputNotes notes) {
        if (wanted.isEmpty()) {
            return;
        }
        Map<String, String> ids = new HashMap<>();
        authors.drain((handle, id) -> {
            if (wanted.contains(handle)) {
                // A handle can change hands. Any fixed choice keeps the result independent of the rows' order.
                ids.merge(handle, new String(id, StandardCharsets.UTF_8), (a, b) -> a.compareTo(b) <= 0 ? a : b);
            }
        });
        posts.drain((label, json) -> {
            Post post = parse(json);
            Source source = Objects.requireNonNull(post.source());
            String handle = Objects.requireNonNull(source.user());
            String id = ids.get(HandleMap.asId(handle));
            if (id == null && source.id() == null) {
                notes.gap("source-known-by-handle-only");
            }
            PostDraft draft = PostDraft.of(post);
            draft.target = new Target(source.kind(), source.id(), id, handle);
            CheckedSink out = new CheckedSink(sink, notes, CheckedSink.place("post " + post.id(), json));
            out.attempt(() -> draft.emitWithStandIn(out));
        });
    }

    private static Post parse(byte[] json) {
        try (JsonParser parser = JsonFields.parser(json, 0, json.length)) {
            parser.nextToken();
            return (Post) Objects.requireNonNull(NativeEvents.read(parser)).event();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        authors.close();
        posts.close();
    }
}
