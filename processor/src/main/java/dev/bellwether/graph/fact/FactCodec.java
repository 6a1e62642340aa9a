package dev.bellwether.graph.fact;

import dev.bellwether.event.Erasure;
import dev.bellwether.event.Event;
import dev.bellwether.event.Follow;
import dev.bellwether.event.FollowCancellation;
import dev.bellwether.event.PostDeletion;
import dev.bellwether.graph.store.Decoder;
import dev.bellwether.graph.store.Encoder;

/** A fact's bytes between the stages. The first names the layout; a changed layout takes a new number. */
public final class FactCodec {
    private static final int POST = 1;
    private static final int DELETION = 2;
    private static final int FOLLOW = 3;
    private static final int CANCELLATION = 4;
    private static final int ERASURE = 5;
    private static final int CUTOFF = 6;
    private static final int UNUSED = 7;
    private static final int BARRIER = 8;

    private FactCodec() {}

    public static byte[] write(Fact fact) {
        Encoder out = new Encoder(128);
        if (fact instanceof Fact.Posted posted) {
            posted.copy().writeContent(out.tag(POST).string(posted.copy().id())).flag(posted.unknownLanguage());
        } else if (fact instanceof Fact.Relayed relayed) {
            write(relayed.event(), out);
        } else if (fact instanceof Fact.Cutoff cutoff) {
            out.tag(CUTOFF).signed(cutoff.time());
        } else if (fact instanceof Fact.Unused unused) {
            out.tag(UNUSED).string(unused.reason()).flag(unused.rejected());
        } else if (fact instanceof Fact.Barrier barrier) {
            out.tag(BARRIER).signed(barrier.id()).unsigned(barrier.partition()).unsigned(barrier.partitions());
        }
        return out.toBytes();
    }

    private static void write(Event event, Encoder out) {
        if (event instanceof Follow follow) {
            out.tag(FOLLOW).string(follow.follower()).string(follow.followee());
            out.signed(follow.time()).flag(follow.active()).string(follow.id());
        } else if (event instanceof PostDeletion deletion) {
            out.tag(DELETION).string(deletion.id());
        } else if (event instanceof FollowCancellation cancellation) {
            out.tag(CANCELLATION).string(cancellation.follower()).string(cancellation.id());
        } else if (event instanceof Erasure erasure) {
            out.tag(ERASURE).string(erasure.user());
        } else {
            throw new IllegalArgumentException("a post must be read before it is passed on");
        }
    }

    public static Fact read(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        int layout = in.tag();
        return switch (layout) {
            case POST -> new Fact.Posted(PostCopy.readContent(in.string(), in), in.flag());
            case DELETION -> new Fact.Relayed(new PostDeletion(in.string()));
            case FOLLOW ->
                new Fact.Relayed(new Follow(in.string(), in.string(), in.signed(), in.flag(), in.optionalString()));
            case CANCELLATION -> new Fact.Relayed(new FollowCancellation(in.string(), in.string()));
            case ERASURE -> new Fact.Relayed(new Erasure(in.string()));
            case CUTOFF -> new Fact.Cutoff(in.signed());
            case UNUSED -> new Fact.Unused(in.string(), in.flag());
            case BARRIER -> new Fact.Barrier(in.signed(), in.count(), in.count());
            default -> throw StoredFormat.newer("a record between the stages", layout);
        };
    }
}
