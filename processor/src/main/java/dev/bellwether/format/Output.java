package dev.bellwether.format;

import dev.bellwether.console.UserException;
import dev.bellwether.event.Event;
import dev.bellwether.event.Post;
import dev.bellwether.event.Reject;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The one way from a format to the sink: it checks each event, and says where a rejected record was. */
final class Output {
    static final int EXCERPT_BYTES = 200;

    /** The record being read. It is asked only when something is rejected. */
    interface Place {
        String origin();

        String excerpt();
    }

    private final EventSink sink;
    private final Notes notes;
    private final Place place;
    private boolean inSink;
    private int embedding;

    Output(EventSink sink, Notes notes, Place place) {
        this.sink = sink;
        this.notes = notes;
        this.place = place;
    }

    static Place place(String origin, byte[] record) {
        return new Place() {
            @Override
            public String origin() {
                return origin;
            }

            @Override
            public String excerpt() {
                return Output.excerpt(record, 0, record.length);
            }
        };
    }

    static String excerpt(byte[] bytes, int from, int to) {
        return new String(bytes, from, Math.min(to - from, EXCERPT_BYTES), StandardCharsets.UTF_8).strip();
    }

    Notes notes() {
        return notes;
    }

    /** Reads one item of a record. If it is bad it is rejected, and the items beside it are still read. */
    void attempt(Runnable item) {
        try {
            item.run();
        } catch (RuntimeException e) {
            failed(e);
        }
    }

    /** Reads a post that lies inside another. Null if it is bad, which is a gap in the outer post and no more. */
    @Nullable
    Draft embedded(Supplier<Draft> reader) {
        embedding++;
        try {
            return reader.get();
        } catch (BadRecord e) {
            notes.gap("original-unusable");
            return null;
        } finally {
            embedding--;
        }
    }

    /** A fault of ours must cost one record, not stop a topology; a failure of the sink must not pass for one. */
    void failed(RuntimeException failure) {
        if (inSink || failure instanceof UserException) {
            throw failure;
        }
        if (failure instanceof BadRecord bad) {
            reject(bad.reason(), bad.detail());
        } else {
            reject(
                    Reason.UNDECODABLE,
                    "the decoder failed: " + failure.getClass().getSimpleName());
        }
    }

    /** @throws BadRecord if the event breaks a rule */
    void event(Event event) {
        EventRules.check(event);
        if (event instanceof Post post && notes.isRepeat(post) && embedding > 0) {
            return;
        }
        inSink = true;
        sink.event(event);
        inSink = false;
    }

    void reject(Reason reason, String detail) {
        Reject reject = new Reject(reason.code(), detail, place.origin(), place.excerpt());
        inSink = true;
        sink.reject(reject);
        inSink = false;
    }

    void skip(String reason) {
        inSink = true;
        sink.skip(reason);
        inSink = false;
    }
}
