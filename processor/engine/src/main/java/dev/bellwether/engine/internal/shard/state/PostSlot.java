package dev.bellwether.engine.internal.shard.state;

import dev.bellwether.engine.internal.event.Counts;
import dev.bellwether.engine.internal.shard.fact.Contribution;
import dev.bellwether.engine.internal.shard.fact.Inheritance;
import dev.bellwether.engine.internal.shard.fact.PostCopy;
import dev.bellwether.engine.internal.shard.fact.PostDetails;
import dev.bellwether.engine.internal.shard.fact.Toggle;
import dev.bellwether.engine.internal.shard.store.Decoder;
import dev.bellwether.engine.internal.shard.store.Encoder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What a shard knows under one post id. Whoever changes a field saves it in {@link Posts}.
 *
 * <p>Of another shard's post it knows only how many of its own depend on it, and what it passes on.
 */
public final class PostSlot {
    public final String id;

    /** The copy that counts; null if none does. */
    public @Nullable PostCopy current;

    /** What it has taken from the post that it depends on. For another shard's post, what that passes on. */
    public Inheritance received = Inheritance.NOTHING;

    /** Whether {@link #received} has been asked for, and has not come. */
    public boolean awaiting;

    /** For another shard's post: whether {@link #received} has been asked for at all. */
    public boolean asked;

    public boolean deleted;
    public boolean takesRetweets;
    public boolean hasSpares;

    /** The greatest counts of its copies that are not hidden, current or spare. */
    public Counts counts = Counts.NONE;

    /** While a review goes through the spares: the greatest counts of the copies that it has found to be left. */
    public @Nullable Counts recount;

    /** A {@link Toggle}, which is off while the post is hidden. */
    public long visibility;

    /** The post of which this id is an edit; the least, if events disagree. */
    public @Nullable String versionOf;

    /** How many posts of this shard depend on it. */
    public int dependants;
    /** Some of them; {@link Dependants} has the rest. */
    public List<String> firstDependants = new ArrayList<>(0);

    /** The other shards that have some. */
    public BitSet subscribers = new BitSet(0);

    PostSlot(String id) {
        this.id = id;
    }

    public @Nullable String dependsOn() {
        return current == null ? versionOf : current.dependsOn();
    }

    public @Nullable Contribution contribution() {
        return current == null || awaiting || received.takesRetweets()
                ? null
                : Contribution.of(current, received, counts);
    }

    /** For a post of this shard. */
    public Inheritance passesOn() {
        if (versionOf != null) {
            return received.passedOnByEditOf(versionOf);
        }
        if (current == null || received.takesRetweets()) {
            return takesRetweets ? Inheritance.DELETION_OF_RETWEETS : Inheritance.NOTHING;
        }
        return received.passedOnBy(current);
    }

    /** Takes in the counts of a copy that is neither void nor hidden. */
    public void raiseCounts(Counts stated) {
        counts = counts.max(stated);
        recount = recount == null ? null : recount.max(stated);
    }

    public boolean isDependedOn() {
        return dependants > 0 || !subscribers.isEmpty();
    }

    boolean isBlank() {
        return current == null
                && !deleted
                && !hasSpares
                && visibility == Toggle.NONE
                && versionOf == null
                && !isDependedOn();
    }

    byte[] write() {
        boolean rare = visibility != Toggle.NONE || versionOf != null;
        boolean hasReceived = !received.equals(Inheritance.NOTHING);
        Encoder out = new Encoder(current == null ? 128 : current.expectedBytes())
                .flags(deleted, takesRetweets, hasSpares, awaiting, asked, rare, isDependedOn(), hasReceived);
        if (rare) {
            out.unsigned(visibility).string(versionOf);
        }
        if (isDependedOn()) {
            out.unsigned(dependants).strings(firstDependants).bits(subscribers);
        }
        if (hasReceived) {
            received.write(out);
        }
        if (current != null) {
            current.writeContent(out);
            if (recount != null || !counts.equals(current.details().counts())) {
                PostDetails.write(counts, out);
            }
            if (recount != null) {
                PostDetails.write(recount, out);
            }
        }
        return out.toBytes();
    }

    static PostSlot read(String id, byte[] value) {
        Decoder in = new Decoder(value);
        IntPredicate flag = in.flags();
        PostSlot slot = new PostSlot(id);
        slot.deleted = flag.test(0);
        slot.takesRetweets = flag.test(1);
        slot.hasSpares = flag.test(2);
        slot.awaiting = flag.test(3);
        slot.asked = flag.test(4);
        if (flag.test(5)) {
            slot.visibility = in.unsigned();
            slot.versionOf = in.optionalString();
        }
        if (flag.test(6)) {
            slot.dependants = in.count();
            slot.firstDependants = in.strings();
            slot.subscribers = in.bits();
        }
        slot.received = flag.test(7) ? Inheritance.read(in) : Inheritance.NOTHING;
        if (in.hasMore()) {
            slot.current = PostCopy.readContent(id, in);
            slot.counts = in.hasMore()
                    ? PostDetails.readCounts(in)
                    : slot.current.details().counts();
            slot.recount = in.hasMore() ? PostDetails.readCounts(in) : null;
        }
        return slot;
    }
}
