package dev.bellwether.engine.internal.shard.fact;

import dev.bellwether.engine.internal.event.Counts;
import dev.bellwether.engine.internal.event.Event;
import dev.bellwether.engine.internal.event.Post;
import dev.bellwether.engine.internal.event.Source;
import dev.bellwether.engine.internal.opinion.Searchable;
import dev.bellwether.engine.internal.opinion.TextFingerprint;
import dev.bellwether.engine.internal.opinion.Watchlist;
import dev.bellwether.engine.internal.opinion.text.PlainText;
import dev.bellwether.engine.internal.shard.store.Decoder;
import dev.bellwether.engine.internal.shard.store.Encoder;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One copy of a post, as far as the graph cares.
 *
 * @param hashtags the topics of its own hashtags
 * @param terms what a {@link Watchlist} found in it. Its topics add to the others, and do not stop inheritance
 * @param opinion in ten-thousandths, so that sums are exact, or {@link #SOURCES_OPINION}
 * @param sent see {@link Post#sent}
 * @param wholeText empty if it has none, and null if it was not kept. It stays on the post's shard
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
        boolean standIn,
        Provenance provenance,
        long sent,
        PostDetails details,
        @Nullable KeptText wholeText) {
    public static final int UNITS_PER_OPINION = 10_000;
    public static final int SOURCES_OPINION = UNITS_PER_OPINION + 1;
    public static final List<Source.Kind> KINDS = List.of(Source.Kind.values());

    private static final int USUAL_BYTES_BESIDE_TEXT = 160;

    static int units(@Nullable Double opinion) {
        return opinion == null ? SOURCES_OPINION : (int) Math.round(opinion * UNITS_PER_OPINION);
    }

    /**
     * Its text as it is shown; null if it has none, or none is kept. A retweet has none of its own: it
     * repeats another post's, which may have been withdrawn since.
     */
    public @Nullable String text() {
        return wholeText == null || wholeText.equals(KeptText.EMPTY) || isRetweet() ? null : wholeText.start();
    }

    /** The same copy with the terms that this list gives it. */
    public PostCopy searchedFor(Watchlist watchlist) {
        Searchable post = new Searchable(
                wholeText == null ? "" : PlainText.of(wholeText.toString()),
                hashtags,
                user,
                handle,
                provenance.language(),
                source != null);
        return withTerms(wholeText == null ? watchlist.searchWithoutText(post, terms) : watchlist.search(post));
    }

    /** Whether the two differ in nothing but their counts and terms, and so have the same {@link #precedence}. */
    public boolean isSameAs(PostCopy other) {
        return equals(other.with(details.counts()).withTerms(terms));
    }

    /** This and the {@link #isSameAs same} copy as one. Without a text, each may hold terms that were not looked for in the other. */
    public PostCopy mergedWith(PostCopy same) {
        return with(details.counts().max(same.details.counts()))
                .withTerms(
                        wholeText != null
                                ? terms
                                : Stream.concat(terms.stream(), same.terms.stream())
                                        .distinct()
                                        .sorted()
                                        .toList());
    }

    public boolean isRetweet() {
        return source != null && source.kind() == Source.Kind.RETWEET;
    }

    /** Whether its contribution waits for its source's topics, opinion or author. */
    public boolean needsSource() {
        return source != null && (hashtags.isEmpty() || opinion == SOURCES_OPINION || source.user() == null);
    }

    /** The post that it needs, or whose deletion can delete it too. */
    public @Nullable String dependsOn() {
        return source != null && (needsSource() || isRetweet()) && !id.equals(source.id()) ? source.id() : null;
    }

    /**
     * Of two copies, the one whose bytes here sort first wins: a real post before a stand-in, the earliest stand-in,
     * the one sent last, then the copy with most fields. They end with the content, so no two copies tie. Part of the
     * stored format: what format 1 did not store comes last, or is the same for all its copies.
     */
    public byte[] precedence() {
        Encoder out = new Encoder(96)
                .flag(standIn)
                .sortableLong(standIn ? time : 0)
                .sortableLong(~sent)
                .sortableLong(-hashtags.size())
                .flag(source == null)
                .flag(source == null || source.user() == null)
                .flag(opinion == SOURCES_OPINION)
                .flag(handle == null);
        // Not its terms, which change with the campaigns.
        writeAsFormat1(out, List.of()).flag(provenance.network() == null).flag(provenance.language() == null);
        provenance.write(out);
        // Not its counts: copies that differ only in those are one.
        details.with(Counts.NONE).write(out.flag(details.fingerprint() == TextFingerprint.NONE));
        // Last, so that keeping text changes nothing else. A hash stands for it, since a spare's key holds these bytes.
        out.flag(KeptText.EMPTY.equals(wholeText)).flag(wholeText == null);
        if (wholeText != null) {
            out.sortableLong(wholeText.digest());
        }
        return out.toBytes();
    }

    /** Room that its content seldom exceeds. */
    public int expectedBytes() {
        return USUAL_BYTES_BESIDE_TEXT + (wholeText == null ? 0 : wholeText.bytes());
    }

    /** Writes all but the id. */
    public Encoder writeContent(Encoder out) {
        details.write(provenance.write(writeAsFormat1(out, terms)).optionalTime(sent));
        return KeptText.write(wholeText, out);
    }

    public PostCopy with(Counts counts) {
        return with(terms, details.with(counts), wholeText);
    }

    private PostCopy withTerms(List<String> others) {
        return others.equals(terms) ? this : with(others, details, wholeText);
    }

    public PostCopy withoutText() {
        return KeptText.EMPTY.equals(wholeText) ? this : with(terms, details, null);
    }

    private PostCopy with(List<String> found, PostDetails stated, @Nullable KeptText text) {
        return new PostCopy(
                id, user, handle, time, hashtags, found, opinion, source, standIn, provenance, sent, stated, text);
    }

    public static PostCopy readContent(String id, Decoder in) {
        return read(id, in, true);
    }

    public static PostCopy readFormat1(String id, Decoder in) {
        return read(id, in, false);
    }

    private Encoder writeAsFormat1(Encoder out, List<String> found) {
        out.string(user).string(handle).signed(time).strings(hashtags).strings(found);
        out.signed(opinion).flag(standIn).tag(tagOf(source == null ? null : source.kind()));
        return source == null ? out : out.string(source.id()).string(source.user());
    }

    private static PostCopy read(String id, Decoder in, boolean current) {
        String user = in.string();
        String handle = in.optionalString();
        long time = in.signed();
        List<String> hashtags = in.strings();
        List<String> terms = in.strings();
        int opinion = (int) in.signed();
        boolean standIn = in.flag();
        Source.Kind kind = kindOf(in.tag());
        Source source = kind == null ? null : new Source(kind, in.optionalString(), in.optionalString());
        Provenance provenance = current ? Provenance.read(in) : Provenance.UNKNOWN;
        long sent = current ? in.optionalTime() : Event.BEGINNING_OF_TIME;
        // Format 2's copies end here.
        boolean hasDetails = current && in.hasMore();
        PostDetails details = hasDetails ? PostDetails.read(in) : PostDetails.NONE;
        // Earlier formats kept no text. But one that takes its source's opinion had none, and so lacks none.
        KeptText text = hasDetails ? KeptText.read(in) : opinion == SOURCES_OPINION ? KeptText.EMPTY : null;
        return new PostCopy(
                id, user, handle, time, hashtags, terms, opinion, source, standIn, provenance, sent, details, text);
    }

    public static int tagOf(Source.@Nullable Kind kind) {
        return kind == null ? 0 : 1 + KINDS.indexOf(kind);
    }

    public static Source.@Nullable Kind kindOf(int tag) {
        return tag == 0 ? null : KINDS.get(tag - 1);
    }
}
