package dev.bellwether.engine.internal.shard.fact;

import dev.bellwether.engine.internal.event.AccountHiding;
import dev.bellwether.engine.internal.event.AccountReset;
import dev.bellwether.engine.internal.event.Erasure;
import dev.bellwether.engine.internal.event.Event;
import dev.bellwether.engine.internal.event.Follow;
import dev.bellwether.engine.internal.event.FollowCancellation;
import dev.bellwether.engine.internal.event.HandleChange;
import dev.bellwether.engine.internal.event.PostDeletion;
import dev.bellwether.engine.internal.event.PostHiding;
import dev.bellwether.engine.internal.event.PostVersion;
import dev.bellwether.engine.internal.shard.store.Decoder;
import dev.bellwether.engine.internal.shard.store.Encoder;

/** A fact's bytes between the stages and in the journal. The first names the layout; a changed layout takes a new number. */
public final class FactCodec {
    private static final int FORMAT_1_POST = 1;
    private static final int DELETION = 2;
    private static final int FOLLOW = 3;
    private static final int CANCELLATION = 4;
    private static final int ERASURE = 5;
    private static final int CUTOFF = 6;
    private static final int UNUSED = 7;
    private static final int BARRIER = 8;
    private static final int FORMAT_2_POST = 9;
    private static final int DELETION_WITH_RETWEETS = 10;
    private static final int SENT_FOLLOW = 11;
    private static final int ACCOUNT_HIDING = 12;
    private static final int POST_HIDING = 13;
    private static final int RESET = 14;
    private static final int VERSION = 15;
    private static final int HANDLE = 16;
    private static final int MESSAGE_BATCH = 17;
    private static final int POST = 18;

    private FactCodec() {}

    public static byte[] write(Fact fact) {
        Encoder out =
                new Encoder(fact instanceof Fact.Posted posted ? posted.copy().expectedBytes() : 64);
        if (fact instanceof Fact.Posted posted) {
            posted.copy()
                    .writeContent(out.tag(POST)
                            .sortableLong(posted.watchlist())
                            .string(posted.copy().id()));
        } else if (fact instanceof Fact.Relayed relayed) {
            write(relayed.event(), out);
        } else if (fact instanceof Fact.Cutoff cutoff) {
            out.tag(CUTOFF).signed(cutoff.time());
        } else if (fact instanceof Fact.Unused unused) {
            out.tag(UNUSED).string(unused.reason()).flag(unused.rejected());
        } else if (fact instanceof Fact.Barrier barrier) {
            out.tag(BARRIER).signed(barrier.id()).unsigned(barrier.partition()).unsigned(barrier.partitions());
        } else if (fact instanceof Fact.MessageBatch batch) {
            out.tag(MESSAGE_BATCH).unsigned(batch.from()).unsigned(batch.to()).rest(batch.messages());
        }
        return out.toBytes();
    }

    private static void write(Event event, Encoder out) {
        if (event instanceof Follow follow) {
            boolean sent = follow.sent() != Event.BEGINNING_OF_TIME;
            out.tag(sent ? SENT_FOLLOW : FOLLOW).string(follow.follower()).string(follow.followee());
            out.signed(follow.time()).flag(follow.active()).string(follow.id());
            if (sent) {
                out.signed(follow.sent());
            }
        } else if (event instanceof PostDeletion deletion) {
            out.tag(deletion.retweets() ? DELETION_WITH_RETWEETS : DELETION).string(deletion.id());
        } else if (event instanceof FollowCancellation cancellation) {
            out.tag(CANCELLATION).string(cancellation.follower()).string(cancellation.id());
        } else if (event instanceof Erasure erasure) {
            out.tag(ERASURE).string(erasure.user());
        } else if (event instanceof AccountHiding hiding) {
            out.tag(ACCOUNT_HIDING).string(hiding.user()).signed(hiding.time()).flag(hiding.hidden());
        } else if (event instanceof PostHiding hiding) {
            out.tag(POST_HIDING).string(hiding.id()).signed(hiding.time()).flag(hiding.hidden());
        } else if (event instanceof AccountReset reset) {
            out.tag(RESET).string(reset.user()).signed(reset.time());
        } else if (event instanceof PostVersion version) {
            out.tag(VERSION).string(version.id()).string(version.first());
        } else if (event instanceof HandleChange change) {
            out.tag(HANDLE).string(change.user()).string(change.handle()).signed(change.time());
        } else {
            throw new IllegalArgumentException("a post must be read before it is passed on");
        }
    }

    public static Fact read(byte[] bytes) {
        Decoder in = new Decoder(bytes);
        int layout = in.tag();
        return switch (layout) {
            case POST -> {
                long watchlist = in.sortableLong();
                yield new Fact.Posted(PostCopy.readContent(in.string(), in), watchlist);
            }
            case FORMAT_2_POST -> new Fact.Posted(PostCopy.readContent(in.string(), in));
            case FORMAT_1_POST -> new Fact.Posted(PostCopy.readFormat1(in.string(), in));
            case CUTOFF -> new Fact.Cutoff(in.signed());
            case UNUSED -> new Fact.Unused(in.string(), in.flag());
            case BARRIER -> new Fact.Barrier(in.signed(), in.count(), in.count());
            case MESSAGE_BATCH -> new Fact.MessageBatch(in.count(), in.count(), in.rest());
            default -> new Fact.Relayed(readEvent(layout, in));
        };
    }

    private static Event readEvent(int layout, Decoder in) {
        return switch (layout) {
            case FOLLOW -> new Follow(in.string(), in.string(), in.signed(), in.flag(), in.optionalString());
            case SENT_FOLLOW ->
                new Follow(in.string(), in.string(), in.signed(), in.flag(), in.optionalString(), in.signed());
            case DELETION, DELETION_WITH_RETWEETS -> new PostDeletion(in.string(), layout == DELETION_WITH_RETWEETS);
            case CANCELLATION -> new FollowCancellation(in.string(), in.string());
            case ERASURE -> new Erasure(in.string());
            case ACCOUNT_HIDING -> new AccountHiding(in.string(), in.signed(), in.flag());
            case POST_HIDING -> new PostHiding(in.string(), in.signed(), in.flag());
            case RESET -> new AccountReset(in.string(), in.signed());
            case VERSION -> new PostVersion(in.string(), in.string());
            case HANDLE -> new HandleChange(in.string(), in.string(), in.signed());
            default -> throw StoredFormat.newer("a record between the stages", layout);
        };
    }
}
