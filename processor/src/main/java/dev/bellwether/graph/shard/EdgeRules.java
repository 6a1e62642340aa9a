package dev.bellwether.graph.shard;

import dev.bellwether.graph.fact.PostCopy;
import dev.bellwether.graph.slice.Changes;
import dev.bellwether.graph.state.Backlog;
import dev.bellwether.graph.state.InEdges;
import dev.bellwether.graph.state.Joins;
import dev.bellwether.graph.state.Link;
import dev.bellwether.graph.state.Members;
import dev.bellwether.graph.state.NamedFollows;
import dev.bellwether.graph.state.ShardStores;
import dev.bellwether.graph.state.Standing;
import dev.bellwether.graph.state.Standings;
import dev.bellwether.graph.state.Timelines;
import dev.bellwether.graph.store.Sheet;

/**
 * Keeps the topic subgraphs' edges and the per-edge counts true. Every change ends in {@link #reconcile}, which
 * compares what an edge is with what it should be and applies the difference. Doing that twice, or late, is harmless,
 * which is what lets work be queued and coalesced.
 */
final class EdgeRules {

    private final Members members;
    private final Standings standings;
    private final Joins joins;
    private final InEdges inEdges;
    private final Timelines timelines;
    private final NamedFollows namedFollows;
    private final Backlog backlog;
    private final Changes changes;

    EdgeRules(ShardStores stores, Changes changes) {
        this.changes = changes;
        members = stores.members();
        standings = stores.standings();
        joins = stores.joins();
        inEdges = stores.inEdges();
        timelines = stores.timelines();
        namedFollows = stores.namedFollows();
        backlog = stores.backlog();
    }

    /** Reconciles one edge of an open member. The caller saves the member and the listener. */
    void reconcile(int topic, int source, Sheet member, InEdges.Listener listener) {
        reconcile(topic, source, member, listener, false);
    }

    private void reconcile(int topic, int source, Sheet member, InEdges.Listener listener, boolean followChanged) {
        long standing = standings.standing(topic, source);
        boolean known = member.has(source);
        if (!known && !Standing.isMember(standing)) {
            return;
        }
        int before = (int) member.get(source, Members.LINK);
        // An edge from an earlier member knows whether there is a follow, which spares reading the edges.
        boolean knowsFollow = !followChanged && (before & Link.FROM_EARLIER) != 0;
        boolean follows = knowsFollow ? (before & Link.BY_FOLLOW) != 0 : listener.follows(source);
        int after = Link.between(standing, Members.standing(member), follows, known && hasReacted(member, source));
        if (before == after) {
            return;
        }
        changes.touch(listener.account);
        member.set(source, Members.LINK, after);
        member.setHeader(
                Members.EARLIER_SOURCES,
                member.header(Members.EARLIER_SOURCES) + Link.change(before, after, Link.FROM_EARLIER));
        listener.add(source, InEdges.SHARED, Link.change(before, after, Link.PRESENT));
        listener.add(source, InEdges.AGREE, Link.change(before, after, Link.AGREES));
        listener.add(source, InEdges.DISAGREE, Link.change(before, after, Link.DISAGREES));
        int early = Link.change(before, after, Link.EARLY_REACTION);
        if (early != 0) {
            joins.setEarly(topic, source, listener.account, early > 0);
            standings.countEarlyReactors(topic, source, early);
        }
    }

    /** Reconciles one edge on its own. */
    void reconcile(int topic, int source, int account) {
        Sheet member = members.open(topic, account);
        InEdges.Listener listener = inEdges.open(account);
        reconcile(topic, source, member, listener);
        member.save();
        listener.save();
    }

    /** Reconciles a pair in every topic, after a follow came or went. The caller saves the listener. */
    void reconcileEverywhere(int source, InEdges.Listener listener) {
        timelines.topicsOf(listener.account).forEach(topic -> {
            // A source that has just left may still have its edge, until its fan-out runs.
            if (Standing.isMember(standings.standing(topic, source)) || backlog.size(Backlog.Kind.FAN_OUT) > 0) {
                Sheet member = members.open(topic, listener.account);
                reconcile(topic, source, member, listener, true);
                member.save();
            }
        });
    }

    /** Removes every trace of a pair. */
    void sever(int source, int account) {
        InEdges.Listener listener = inEdges.open(account);
        if ((listener.get(source, InEdges.FLAGS) & InEdges.HAS_NAMED_FOLLOWS) != 0) {
            namedFollows.ofPair(account, source).forEachRemaining(follow -> namedFollows.set(follow, false));
        }
        listener.set(source, InEdges.FLAGS, 0);
        timelines.topicsOf(account).forEach(topic -> {
            Sheet member = members.open(topic, account);
            for (int kind = 0; kind < PostCopy.KINDS.size(); kind++) {
                member.set(source, Members.REACTIONS + kind, 0);
            }
            reconcile(topic, source, member, listener, true);
            member.save();
        });
        listener.remove(source);
        listener.save();
    }

    private static boolean hasReacted(Sheet member, int source) {
        for (int kind = 0; kind < PostCopy.KINDS.size(); kind++) {
            if (member.get(source, Members.REACTIONS + kind) > 0) {
                return true;
            }
        }
        return false;
    }
}
