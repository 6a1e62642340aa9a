package dev.bellwether.graph.shard;

import dev.bellwether.graph.fact.PostCopy;
import dev.bellwether.graph.state.Backlog;
import dev.bellwether.graph.state.Posts;
import dev.bellwether.graph.state.ShardStores;
import dev.bellwether.graph.state.Timelines;
import dev.bellwether.graph.store.Decoder;
import dev.bellwether.graph.store.Encoder;
import dev.bellwether.graph.store.Scan;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Decides which copy of a post stands, if any: the first in precedence that is not deleted, expired or erased. */
final class CopyRules {
    private static final int POSTS_PER_TURN = 128;

    private final ShardStores stores;
    private final PostRules posts;

    CopyRules(ShardStores stores, PostRules posts) {
        this.stores = stores;
        this.posts = posts;
    }

    /** Takes in a copy, and returns why it was not kept, if it was not. */
    @Nullable
    String offer(PostCopy copy) {
        String refusal = refusal(copy);
        if (refusal != null) {
            return refusal;
        }
        Posts.Slot slot = stores.posts().get(copy.id());
        if (slot.deleted) {
            return "deleted-post";
        }
        if (slot.standing == null) {
            posts.stand(slot, copy);
        } else if (!copy.equals(slot.standing.post())) {
            compete(slot, slot.standing.post(), copy);
        }
        return null;
    }

    void delete(String id) {
        Posts.Slot slot = stores.posts().get(id);
        if (!slot.deleted) {
            slot.deleted = true;
            review(slot);
        }
    }

    /** Drops the copies that no longer count, and has the best of the others stand. */
    void review(Posts.Slot slot) {
        PostCopy standing = slot.standing == null ? null : slot.standing.post();
        PostCopy best = standing != null && counts(slot, standing) ? standing : null;
        Scan<PostCopy> spares = stores.posts().spares(slot.id);
        boolean sparesLeft = false;
        while (slot.hasSpares && !spares.isDone()) {
            for (PostCopy spare : spares.next(POSTS_PER_TURN)) {
                boolean counts = counts(slot, spare);
                if (counts && best != null) {
                    sparesLeft = true;
                } else {
                    best = counts ? spare : best;
                    stores.posts().removeSpare(spare);
                    stores.timelines().remove(authorOf(spare), Timelines.SPARE, spare);
                }
            }
        }
        slot.hasSpares = sparesLeft;
        if (best != null && best.equals(standing)) {
            stores.posts().save(slot);
        } else {
            posts.stand(slot, best);
        }
    }

    /** Moves the cutoff, if that is forward, and starts a sweep for the posts before it. */
    void expireBefore(long time) {
        if (time > stores.counters().cutoff()) {
            stores.counters().setCutoff(time);
            // A sweep under way goes on, and another follows it: starting again each time might never end.
            byte[] first = {0};
            boolean sweeping = stores.backlog().progress(Backlog.Kind.EXPIRE, first) != null;
            stores.backlog().restart(Backlog.Kind.EXPIRE, sweeping ? new byte[] {1} : first);
        }
    }

    byte @Nullable [] sweep(byte[] subject, byte[] progress) {
        Scan<Posts.Slot> slots = stores.posts().all().resume(new Decoder(progress));
        for (Posts.Slot seen : slots.next(POSTS_PER_TURN)) {
            if (seen.hasSpares || (seen.standing != null && isExpired(seen.standing.post()))) {
                // Read again: reviewing an earlier post of this page may have changed it.
                review(stores.posts().get(seen.id));
            }
        }
        return slots.isDone() ? null : slots.savePosition(new Encoder()).toBytes();
    }

    private void compete(Posts.Slot slot, PostCopy standing, PostCopy challenger) {
        boolean wins = Arrays.compareUnsigned(challenger.precedence(), standing.precedence()) < 0;
        PostCopy loser = wins ? standing : challenger;
        boolean hadSpares = slot.hasSpares;
        if (refusal(loser) == null) {
            stores.posts().addSpare(loser);
            stores.timelines().add(authorOf(loser), Timelines.SPARE, loser);
            slot.hasSpares = true;
        }
        if (wins) {
            posts.stand(slot, challenger);
        } else if (!hadSpares) {
            stores.posts().save(slot);
        }
    }

    private boolean counts(Posts.Slot slot, PostCopy copy) {
        return !slot.deleted && refusal(copy) == null;
    }

    private @Nullable String refusal(PostCopy copy) {
        if (isExpired(copy)) {
            return "too-old";
        }
        return stores.accounts().named(copy.user()).erased ? ErasureRules.DROP_REASON : null;
    }

    private boolean isExpired(PostCopy copy) {
        return copy.time() < stores.counters().cutoff();
    }

    private int authorOf(PostCopy copy) {
        return stores.accounts().named(copy.user()).number;
    }
}
