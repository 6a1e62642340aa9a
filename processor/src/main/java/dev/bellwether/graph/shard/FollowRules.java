package dev.bellwether.graph.shard;

import dev.bellwether.event.Event;
import dev.bellwether.event.Follow;
import dev.bellwether.event.FollowCancellation;
import dev.bellwether.graph.fact.Toggle;
import dev.bellwether.graph.slice.Changes;
import dev.bellwether.graph.state.Account;
import dev.bellwether.graph.state.InEdges;
import dev.bellwether.graph.state.NamedFollows;
import dev.bellwether.graph.state.ShardStores;
import dev.bellwether.graph.store.Page;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Decides whether one account follows another: of the pair's events that are not cancelled or void, the latest stands. */
final class FollowRules {
    private final ShardStores stores;
    private final NamedFollows namedFollows;
    private final Changes changes;
    private final EdgeRules edges;
    private final StandingRules standings;

    FollowRules(ShardStores stores, Changes changes, EdgeRules edges, StandingRules standings) {
        this.stores = stores;
        this.changes = changes;
        this.edges = edges;
        this.standings = standings;
        namedFollows = stores.namedFollows();
    }

    /** Takes in a follow or unfollow, and returns why it was not kept, if it was not. */
    @Nullable
    String offer(Follow follow) {
        if (follow.follower().equals(follow.followee())) {
            return "self-follow";
        }
        Account followee = stores.accounts().named(follow.followee());
        Account follower = stores.accounts().named(follow.follower());
        if (follower.erased || followee.erased) {
            return AccountRules.ERASED;
        }
        if (follower.voids(follow.time(), follow.sent())) {
            return AccountRules.RESET;
        }
        String id = follow.id();
        if (id != null && namedFollows.isCancelled(follower.number, id)) {
            return "cancelled-follow";
        }
        standings.watch(followee);
        int source = followee.number;
        long toggle = Toggle.of(follow.time(), follow.active());
        InEdges.Listener listener = stores.inEdges().open(follower.number);
        boolean named = id != null || follow.sent() != Event.BEGINNING_OF_TIME;
        if (named) {
            String name = Objects.requireNonNullElse(id, NamedFollows.UNNAMED);
            namedFollows.set(new NamedFollows.Named(follower.number, source, name, toggle, follow.sent()), true);
        } else if (toggle > listener.get(source, InEdges.PLAIN_FOLLOW)) {
            listener.set(source, InEdges.PLAIN_FOLLOW, toggle);
        }
        settle(listener, source, named || hasNamed(listener, source), follower.hasPosted && followee.hasPosted);
        if (follower.hasPosted) {
            changes.touch(follower.number);
        }
        return null;
    }

    void cancel(FollowCancellation cancellation) {
        Account follower = stores.accounts().named(cancellation.follower());
        if (!follower.erased) {
            namedFollows
                    .cancel(follower.number, cancellation.id())
                    .forEach(
                            source -> settle(stores.inEdges().open(follower.number), source, true, follower.hasPosted));
            changes.touch(follower.number);
        }
    }

    /** Drops those follows on a page of an account's in-edges that its erasure or reset has voided. */
    void dropVoid(Account follower, Page rows) {
        InEdges.Listener listener = stores.inEdges().open(follower.number);
        for (int row = 0; row < rows.size(); row++) {
            int source = rows.key(row);
            if (isVoid(follower, listener.get(source, InEdges.PLAIN_FOLLOW), Event.BEGINNING_OF_TIME)) {
                listener.set(source, InEdges.PLAIN_FOLLOW, Toggle.NONE);
            }
            boolean named = hasNamed(listener, source);
            if (named) {
                namedFollows.ofPair(follower.number, source).forEachRemaining(follow -> {
                    if (isVoid(follower, follow.toggle(), follow.sent())) {
                        namedFollows.set(follow, false);
                    }
                });
            }
            settle(listener, source, named, follower.hasPosted);
        }
        changes.touch(follower.number);
    }

    private static boolean isVoid(Account follower, long toggle, long sent) {
        return follower.erased || follower.voids(Toggle.time(toggle), sent);
    }

    private static boolean hasNamed(InEdges.Listener listener, int source) {
        return (listener.get(source, InEdges.FLAGS) & InEdges.HAS_NAMED_FOLLOWS) != 0;
    }

    private void settle(InEdges.Listener listener, int source, boolean mayHaveNamed, boolean mayShareTopics) {
        long named = mayHaveNamed ? namedFollows.latest(listener.account, source) : Toggle.NONE;
        boolean followed = listener.follows(source);
        boolean follows = Toggle.isOn(Math.max(named, listener.get(source, InEdges.PLAIN_FOLLOW)));
        listener.set(
                source,
                InEdges.FLAGS,
                (follows ? InEdges.FOLLOWS : 0) | (named == Toggle.NONE ? 0 : InEdges.HAS_NAMED_FOLLOWS));
        if (follows != followed && mayShareTopics) {
            edges.reconcileEverywhere(source, listener);
        }
        listener.save();
    }
}
