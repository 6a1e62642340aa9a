package dev.bellwether.graph.shard;

import dev.bellwether.event.Follow;
import dev.bellwether.event.FollowCancellation;
import dev.bellwether.graph.state.Account;
import dev.bellwether.graph.state.FollowRank;
import dev.bellwether.graph.state.InEdges;
import dev.bellwether.graph.state.ShardStores;
import org.jspecify.annotations.Nullable;

/** Decides whether one account follows another: of the pair's events that are not cancelled, the latest stands. */
final class FollowRules {
    private final ShardStores stores;
    private final EdgeRules edges;

    FollowRules(ShardStores stores, EdgeRules edges) {
        this.stores = stores;
        this.edges = edges;
    }

    /** Takes in a follow or unfollow, and returns why it was not kept, if it was not. */
    @Nullable
    String offer(Follow follow) {
        if (follow.follower().equals(follow.followee())) {
            return "self-follow";
        }
        Account follower = stores.accounts().named(follow.follower());
        Account followee = stores.accounts().named(follow.followee());
        if (follower.erased || followee.erased) {
            return ErasureRules.DROP_REASON;
        }
        String id = follow.id();
        if (id != null && stores.namedFollows().isCancelled(follower.number, id)) {
            return "cancelled-follow";
        }
        int source = followee.number;
        long rank = FollowRank.of(follow);
        InEdges.Listener listener = stores.inEdges().open(follower.number);
        if (id != null) {
            stores.namedFollows().add(follower.number, source, id, rank);
        } else if (rank > listener.get(source, InEdges.PLAIN_FOLLOW)) {
            listener.set(source, InEdges.PLAIN_FOLLOW, rank);
        }
        boolean named = id != null || (listener.get(source, InEdges.FLAGS) & InEdges.HAS_NAMED_FOLLOWS) != 0;
        settle(listener, source, named, follower.hasPosted && followee.hasPosted);
        return null;
    }

    void cancel(FollowCancellation cancellation) {
        Account follower = stores.accounts().named(cancellation.follower());
        if (!follower.erased) {
            stores.namedFollows()
                    .cancel(follower.number, cancellation.id())
                    .forEach(
                            source -> settle(stores.inEdges().open(follower.number), source, true, follower.hasPosted));
        }
    }

    private void settle(InEdges.Listener listener, int source, boolean mayHaveNamed, boolean mayShareTopics) {
        long named = mayHaveNamed ? stores.namedFollows().latest(listener.account, source) : FollowRank.NONE;
        boolean followed = listener.follows(source);
        boolean follows = FollowRank.isActive(Math.max(named, listener.get(source, InEdges.PLAIN_FOLLOW)));
        listener.set(
                source,
                InEdges.FLAGS,
                (follows ? InEdges.FOLLOWS : 0) | (named == FollowRank.NONE ? 0 : InEdges.HAS_NAMED_FOLLOWS));
        if (follows != followed && mayShareTopics) {
            edges.reconcileEverywhere(source, listener);
        }
        listener.save();
    }
}
