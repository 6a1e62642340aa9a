package dev.bellwether.engine.internal.shard;

import dev.bellwether.engine.internal.shard.fact.PostCopy;
import dev.bellwether.engine.internal.shard.slice.Changes;
import dev.bellwether.engine.internal.shard.state.Backlog;
import dev.bellwether.engine.internal.shard.state.EarlyReactors;
import dev.bellwether.engine.internal.shard.state.InEdges;
import dev.bellwether.engine.internal.shard.state.Link;
import dev.bellwether.engine.internal.shard.state.MemberState;
import dev.bellwether.engine.internal.shard.state.MemberStates;
import dev.bellwether.engine.internal.shard.state.Members;
import dev.bellwether.engine.internal.shard.state.ShardStores;
import dev.bellwether.engine.internal.shard.state.Timelines;
import dev.bellwether.engine.internal.shard.store.Decoder;
import dev.bellwether.engine.internal.shard.store.Encoder;
import dev.bellwether.engine.internal.shard.store.PagedRows;
import it.unimi.dsi.fastutil.ints.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the topic subgraphs' edges and the per-edge counts up to date. Every change ends in {@link #reconcile}, which
 * compares what an edge is with what it should be and applies the difference. Doing that twice, or late, is harmless,
 * which is what lets work be queued and coalesced.
 */
final class EdgeRules {
    /** Work on more pages or topics than this is queued. */
    private static final int PAGES_AT_ONCE = 16;

    private static final int TOPICS_AT_ONCE = 128;

    private final Members members;
    private final MemberStates memberStates;
    private final EarlyReactors earlyReactors;
    private final InEdges inEdges;
    private final Timelines timelines;
    private final Backlog backlog;
    private final Changes changes;

    EdgeRules(ShardStores stores, Changes changes) {
        this.changes = changes;
        members = stores.members();
        memberStates = stores.memberStates();
        earlyReactors = stores.earlyReactors();
        inEdges = stores.inEdges();
        timelines = stores.timelines();
        backlog = stores.backlog();
    }

    /** Reconciles one edge of an open member. The caller saves the member and the target. */
    void reconcile(int topic, int source, PagedRows member, InEdges.Target target) {
        reconcile(topic, source, member, target, false);
    }

    private void reconcile(int topic, int source, PagedRows member, InEdges.Target target, boolean followChanged) {
        long state = memberStates.get(topic, source);
        boolean known = member.has(source);
        if (!known && !MemberState.isMember(state)) {
            return;
        }
        int before = (int) member.get(source, Members.LINK);
        // An edge from an earlier member knows whether there is a follow, which saves reading the in-edges.
        boolean knowsFollow = !followChanged && (before & Link.FROM_EARLIER) != 0;
        boolean follows = knowsFollow ? (before & Link.BY_FOLLOW) != 0 : target.follows(source);
        int after = Link.between(state, Members.state(member), follows, known && hasReacted(member, source));
        if (before == after) {
            return;
        }
        changes.touch(target.account);
        member.set(source, Members.LINK, after);
        member.setHeader(
                Members.EARLIER_SOURCES,
                member.header(Members.EARLIER_SOURCES) + Link.change(before, after, Link.FROM_EARLIER));
        target.add(source, InEdges.SHARED, Link.change(before, after, Link.PRESENT));
        target.add(source, InEdges.AGREE, Link.change(before, after, Link.AGREES));
        target.add(source, InEdges.DISAGREE, Link.change(before, after, Link.DISAGREES));
        int early = Link.change(before, after, Link.EARLY_REACTION);
        if (early > 0) {
            earlyReactors.add(topic, source, target.account);
        } else if (early < 0) {
            earlyReactors.remove(topic, source, target.account);
        }
        if (early != 0) {
            memberStates.countEarlyReactors(topic, source, early);
        }
    }

    /** Reconciles one edge on its own. */
    void reconcile(int topic, int source, int account) {
        PagedRows member = members.open(topic, account);
        InEdges.Target target = inEdges.open(account);
        reconcile(topic, source, member, target);
        member.save();
        target.save();
    }

    /** Opens a membership. A non-member has no record, unless the removal of its edges is still queued. */
    PagedRows open(int topic, int account) {
        boolean stored = MemberState.isMember(memberStates.get(topic, account))
                || backlog.progress(Backlog.Kind.FAN_IN, fanIn(topic, account)) != null;
        return stored ? members.open(topic, account) : members.openNew(topic, account);
    }

    /**
     * Reconciles the in-edges of an open member whose state has changed.
     *
     * @param moved whether it has a new time of joining, and so may gain edges
     */
    void reconcileInEdges(int topic, PagedRows member, InEdges.Target target, boolean moved) {
        if ((moved ? target.pages() : member.pages()) > PAGES_AT_ONCE) {
            backlog.restart(Backlog.Kind.FAN_IN, fanIn(topic, target.account));
            return;
        }
        for (int source : moved ? target.sources() : member.keys()) {
            reconcile(topic, source, member, target);
        }
    }

    byte @Nullable [] advanceInEdges(byte[] subject, byte[] progress) {
        Decoder job = new Decoder(subject);
        int topic = job.sortableInt();
        InEdges.Target target = inEdges.open(job.sortableInt());
        PagedRows member = members.open(topic, target.account);
        PagedRows.KeyBatch sources = target.sourcesFrom(progress.length == 0 ? 0 : new Decoder(progress).unsigned());
        sources.keys().forEach(source -> reconcile(topic, source, member, target, true));
        member.save();
        target.save();
        return sources.next() == PagedRows.END
                ? null
                : new Encoder().unsigned(sources.next()).toBytes();
    }

    /** Reconciles a pair in every topic: after a follow came or went, or to forget the reactions to a source that is erased. */
    void reconcilePair(int source, int account, boolean erased) {
        backlog.begin(
                Backlog.Kind.PAIR,
                new Encoder().unsigned(source).unsigned(account).flag(erased).toBytes(),
                this::advancePair);
    }

    byte @Nullable [] advancePair(byte[] subject, byte[] progress) {
        Decoder job = new Decoder(subject);
        int source = job.count();
        InEdges.Target target = inEdges.open(job.count());
        boolean erased = job.flag();
        IntList topics = timelines.topicsOf(
                target.account, progress.length == 0 ? 0 : new Decoder(progress).count(), TOPICS_AT_ONCE);
        // A source that has just left may still have its edge, until its fan-out runs.
        boolean anyTopic = erased || backlog.size(Backlog.Kind.FAN_OUT) > 0;
        topics.forEach(topic -> {
            if (anyTopic || MemberState.isMember(memberStates.get(topic, source))) {
                PagedRows member = members.open(topic, target.account);
                if (erased) {
                    forgetReactions(topic, source, member, target);
                } else {
                    reconcile(topic, source, member, target, true);
                }
                member.save();
            }
        });
        target.save();
        return topics.size() < TOPICS_AT_ONCE
                ? null
                : new Encoder().unsigned(topics.getInt(topics.size() - 1) + 1L).toBytes();
    }

    /** Takes back an open member's reactions to an erased account. */
    void forgetReactions(int topic, int source, PagedRows member, InEdges.Target target) {
        for (int kind = 0; kind < PostCopy.KINDS.size(); kind++) {
            member.set(source, Members.REACTIONS + kind, 0);
        }
        reconcile(topic, source, member, target, true);
    }

    private static byte[] fanIn(int topic, int account) {
        return new Encoder(8).sortableInt(topic).sortableInt(account).toBytes();
    }

    private static boolean hasReacted(PagedRows member, int source) {
        for (int kind = 0; kind < PostCopy.KINDS.size(); kind++) {
            if (member.get(source, Members.REACTIONS + kind) > 0) {
                return true;
            }
        }
        return false;
    }
}
