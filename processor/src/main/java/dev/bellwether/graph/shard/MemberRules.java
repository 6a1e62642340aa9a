package dev.bellwether.graph.shard;

import dev.bellwether.event.Source;
import dev.bellwether.graph.fact.PostCopy;
import dev.bellwether.graph.state.Account;
import dev.bellwether.graph.state.Contribution;
import dev.bellwether.graph.state.InEdges;
import dev.bellwether.graph.state.Members;
import dev.bellwether.graph.state.ShardStores;
import dev.bellwether.graph.state.Standing;
import dev.bellwether.graph.state.Timelines;
import dev.bellwether.graph.store.Sheet;
import org.jspecify.annotations.Nullable;

/** Adds a post's contribution to its author's memberships, reactions and in-edges, or takes it away again. */
final class MemberRules {
    private final ShardStores stores;
    private final EdgeRules edges;
    private final FanOut fanOut;

    MemberRules(ShardStores stores, EdgeRules edges, FanOut fanOut) {
        this.stores = stores;
        this.edges = edges;
        this.fanOut = fanOut;
    }

    void replace(@Nullable Contribution before, @Nullable Contribution after) {
        if (before != null) {
            new Update(before, -1).apply();
        }
        if (after != null) {
            new Update(after, 1).apply();
        }
        if (before != null) {
            before.topics().forEach(stores.topics()::forgetIfEmpty);
        }
    }

    /** One contribution coming or going. */
    private final class Update {
        private final Contribution post;
        private final int author;
        private final int direction;
        private final InEdges.Listener inEdges;

        Update(Contribution post, int direction) {
            this.post = post;
            this.author = post.author();
            this.direction = direction;
            inEdges = stores.inEdges().open(author);
        }

        void apply() {
            int kind = countReaction();
            if (post.topics().isEmpty()) {
                list(Timelines.NO_TOPIC);
            }
            post.topics().forEach(topic -> applyIn(topic, kind));
            inEdges.save();
        }

        /** Returns the reaction's kind, or -1 if there is none to count here. */
        private int countReaction() {
            Source source = post.post().source();
            // A edge that is missing on the way out was severed by an erasure, reactions and all.
            if (source == null
                    || !post.local()
                    || post.reactsTo() == Account.NONE
                    || (direction < 0 && !inEdges.has(post.reactsTo()))) {
                return -1;
            }
            int kind = PostCopy.KINDS.indexOf(source.kind());
            inEdges.add(post.reactsTo(), InEdges.REACTIONS + kind, direction);
            return kind;
        }

        private void applyIn(int topic, int kind) {
            list(topic);
            Sheet member = stores.members().open(topic, author);
            long before = Members.standing(member);
            updateHeader(topic, member);
            long after = Members.standing(member);
            if (kind >= 0) {
                member.add(post.reactsTo(), Members.REACTIONS + kind, direction);
                edges.reconcile(topic, post.reactsTo(), member, inEdges);
            }
            if (before != after && post.local()) {
                stores.joins().move(topic, author, before, after);
                // Moving in time can take it behind the cursor of a queued fan-out, so it looks at every edge itself.
                boolean moved = Standing.isMember(after) && Standing.joined(after) != Standing.joined(before);
                for (int source : moved ? inEdges.sources() : member.keys()) {
                    edges.reconcile(topic, source, member, inEdges);
                }
            }
            member.save();
            if (before != after) {
                stores.memberCache().update(topic, author, after);
            }
            stores.topics().count(topic, direction, before, after);
            if (before != after) {
                fanOut.changed(topic, author, before, after, member.header(Members.EARLY_REACTORS) > 0);
            }
        }

        private void updateHeader(int topic, Sheet member) {
            long time = post.post().time();
            long posts = member.header(Members.POSTS) + direction;
            long joined = member.header(Members.JOINED);
            long last = member.header(Members.LAST_POST);
            if (posts == 0) {
                joined = 0;
                last = 0;
            } else if (direction > 0) {
                joined = posts == 1 ? time : Math.min(joined, time);
                last = posts == 1 ? time : Math.max(last, time);
            } else {
                Timelines timelines = stores.timelines();
                joined = time > joined
                        ? joined
                        : timelines.firstFrom(author, topic, time).orElseThrow();
                last = time < last
                        ? last
                        : timelines.lastBefore(author, topic, time + 1).orElseThrow();
            }
            member.setHeader(Members.POSTS, posts);
            member.setHeader(
                    Members.OPINION_SUM, member.header(Members.OPINION_SUM) + (long) direction * post.opinion());
            member.setHeader(Members.JOINED, joined);
            member.setHeader(Members.LAST_POST, last);
            member.setHeader(Members.LOCAL, posts > 0 && post.local() ? 1 : 0);
        }

        private void list(int topic) {
            if (direction > 0) {
                stores.timelines().add(author, topic, post.post());
            } else {
                stores.timelines().remove(author, topic, post.post());
            }
        }
    }
}
