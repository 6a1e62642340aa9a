package dev.bellwether.graph.fact;

import dev.bellwether.event.Source;
import dev.bellwether.graph.store.Decoder;
import dev.bellwether.graph.store.Encoder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One copy of a post, as far as the graph cares.
 *
 * @param hashtags the topics of its own hashtags
 * @param terms the configured terms in its text, which add to its topics and do not stop inheritance
 * @param opinion in ten-thousandths, so that sums are exact, or {@link #SOURCES_OPINION}
 */
public record PostCopy(
        String id,
        String user,
        @Nullable String handle,
        long time,
        List<String> hashtags,
        List<String> terms,
        int opinion,
        @Nullable Source source,
        boolean standIn) {

    public static final int UNITS_PER_OPINION = 10_000;
    public static final int SOURCES_OPINION = UNITS_PER_OPINION + 1;
    public static final List<Source.Kind> KINDS = List.of(Source.Kind.values());

    static int units(@Nullable Double opinion) {
        return opinion == null ? SOURCES_OPINION : (int) Math.round(opinion * UNITS_PER_OPINION);
    }

    public boolean inherits() {
        return hashtags.isEmpty() || opinion == SOURCES_OPINION;
    }

    /** The post whose topics, opinion or author this one needs, if any. */
    @Nullable
    public String dependsOn() {
        boolean depends = source != null && (inherits() || source.user() == null) && !id.equals(source.id());
        return source != null && depends ? source.id() : null;
    }

    /**
     * Of two copies, the one whose bytes here sort first stands: a real post before a stand-in, the earliest stand-in,
     * then the copy that says most. They end with the content, so no two copies tie. Part of the stored format.
     */
    public byte[] precedence() {
        Encoder out = new Encoder(96)
                .flag(standIn)
                .sortableLong(standIn ? time : 0)
                .sortableLong(-hashtags.size())
                .flag(source == null)
                .flag(source == null || source.user() == null)
                .flag(opinion == SOURCES_OPINION)
                .flag(handle == null);
        return writeContent(out).toBytes();
    }

    /** Writes all but the id. */
    public Encoder writeContent(Encoder out) {
        out.string(user).string(handle).signed(time).strings(hashtags).strings(terms);
        out.signed(opinion).flag(standIn);
        if (source == null) {
            return out.tag(0);
        }
        return out.tag(1 + KINDS.indexOf(source.kind())).string(source.id()).string(source.user());
    }

    public static PostCopy readContent(String id, Decoder in) {
        String user = in.string();
        String handle = in.optionalString();
        long time = in.signed();
        List<String> hashtags = in.strings();
        List<String> terms = in.strings();
        int opinion = (int) in.signed();
        boolean standIn = in.flag();
        int kind = in.tag();
        Source source = kind == 0 ? null : new Source(KINDS.get(kind - 1), in.optionalString(), in.optionalString());
        return new PostCopy(id, user, handle, time, hashtags, terms, opinion, source, standIn);
    }
}
