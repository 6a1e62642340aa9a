package dev.bellwether.graph.shard;

import dev.bellwether.graph.fact.Contribution;
import dev.bellwether.graph.fact.PostCopy;
import dev.bellwether.graph.mail.OutgoingMail;
import dev.bellwether.graph.slice.Changes;
import dev.bellwether.graph.state.Account;
import dev.bellwether.graph.state.InEdges;
import dev.bellwether.graph.state.Members;
import dev.bellwether.graph.state.ShardStores;
import dev.bellwether.graph.state.Standing;
import dev.bellwether.graph.state.Timelines;
import dev.bellwether.graph.state.TopicCount;
import dev.bellwether.graph.store.Sheet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/** On the author's shard: adds a post's contribution to its memberships, reactions and in-edges, or takes it away again. */
final class MemberRules {
    private static final int NO_REACTION = -1;

    private final ShardStores stores;
    private final OutgoingMail outgoing;
    private final Changes changes;
    private final EdgeRules edges;
    private final StandingRules standings;
    private final HandleRules handles;

    MemberRules(
            ShardStores stores,
            OutgoingMail outgoing,
            Changes changes,
            EdgeRules edges,
            StandingRules standings,
            HandleRules handles) {
        this.stores = stores;
        this.outgoing = outgoing;
        this.changes = changes;
        this.edges = edges;
        this.standings = standings;
        this.handles = handles;
    }

    /** @param direction 1 to add, -1 to take away */
    void apply(Contribution post, int direction) {
        new Update(post, direction).apply();
    }

    /** One contribution coming or going. */
    private final class Update {
        private final Contribution post;
        private final int direction;
        private final int addressed;
        private final Account account;
        private final int author;
        private final InEdges.Listener inEdges;

        Update(Contribution post, int direction) {
            this.post = post;
            this.direction = direction;
            addressed = post.addressee() == null
                    ? Account.NONE
                    : address(stores.accounts().named(post.addressee()));
            account = stores.accounts().named(post.user());
            author = account.number;
            inEdges = stores.inEdges().open(author);
        }

        /** A reaction to an erased account counts for nothing. What one counted before goes now, while it can be found. */
        private int address(Account addressee) {
            if (!addressee.erased) {
                standings.watch(addressee);
                return addressee.number;
            }
            int listener = stores.accounts().named(post.user()).number;
            if (stores.inEdges().open(listener).has(addressee.number)) {
                edges.sever(addressee.number, listener);
            }
            return Account.NONE;
        }

        void apply() {
            int kind = addressed == Account.NONE ? NO_REACTION : PostCopy.KINDS.indexOf(post.kind());
            if (kind != NO_REACTION) {
                inEdges.add(addressed, InEdges.REACTIONS + kind, direction);
            }
            IntList topics = new IntArrayList(post.topics().size());
            post.topics().forEach(name -> topics.add(stores.topics().numberOf(name)));
            list(topics);
            for (int index = 0; index < topics.size(); index++) {
                applyIn(topics.getInt(index), post.topics().get(index), kind);
            }
            inEdges.save();
            changes.touch(author);
            if (direction > 0) {
                handles.added(account, post);
            } else {
                handles.removed(account, post);
                topics.forEach(stores.topics()::forgetIfEmpty);
                if (account.erased) {
                    stores.inEdges().forgetIfEmpty(author);
                }
            }
        }

        private void list(IntList topics) {
            IntList places = topics.isEmpty() ? IntList.of(Timelines.NO_TOPIC) : topics;
            if (direction < 0) {
                places.forEach(topic -> stores.timelines().remove(author, topic, post));
                return;
            }
            String addressee = addressed == Account.NONE ? null : post.addressee();
            byte[] row = new Timelines.Row(
                            post.handle(),
                            post.kind(),
                            post.source(),
                            addressee,
                            addressed,
                            post.opinion(),
                            topics,
                            post.provenance(),
                            post.standIn())
                    .write();
            places.forEach(topic -> stores.timelines().add(author, topic, post, row));
        }

        private void applyIn(int topic, String name, int kind) {
            Sheet member = stores.members().open(topic, author);
            long before = Members.standing(member);
            updateHeader(topic, member);
            long after = Members.standing(member);
            if (kind != NO_REACTION) {
                member.add(addressed, Members.REACTIONS + kind, direction);
                edges.reconcile(topic, addressed, member, inEdges);
            }
            if (before != after) {
                stores.joins().move(topic, author, before, after);
                // Moving in time can take it behind the cursor of a queued fan-out, so it looks at every edge itself.
                boolean moved = Standing.isMember(after) && Standing.joined(after) != Standing.joined(before);
                for (int source : moved ? inEdges.sources() : member.keys()) {
                    edges.reconcile(topic, source, member, inEdges);
                }
            }
            member.save();
            outgoing.count(new TopicCount(name, direction, Standing.joins(before, after)));
            if (before != after) {
                standings.changed(account, topic, name, before, after);
            }
        }

        private void updateHeader(int topic, Sheet member) {
            long time = post.time();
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
        }
    }
}
