package dev.bellwether.graph.shard;

import dev.bellwether.event.Source;
import dev.bellwether.graph.fact.Placement;
import dev.bellwether.graph.fact.PostCopy;
import dev.bellwether.graph.state.Account;
import dev.bellwether.graph.state.Backlog;
import dev.bellwether.graph.state.Contribution;
import dev.bellwether.graph.state.Posts;
import dev.bellwether.graph.state.ShardStores;
import dev.bellwether.graph.store.Decoder;
import dev.bellwether.graph.store.Encoder;
import dev.bellwether.graph.store.Scan;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Works out what a standing post contributes, from its own content and what its source passes on, and tells its
 * dependants when that changes.
 *
 * <p>Posts that answer each other in a loop inherit nothing. But a copy that replaces another can close a loop whose
 * other posts still carry the old copy's topics, which would then go round for ever. So such a copy is <em>held</em>:
 * it inherits nothing until all inheritance has settled. No chain is ever walked.
 */
final class PostRules {
    private static final int DEPENDANTS_PER_TURN = 64;

    private final ShardStores stores;
    private final Placement placement;
    private final MemberRules members;
    private final HandleRules handles;

    PostRules(ShardStores stores, Placement placement, MemberRules members) {
        this.stores = stores;
        this.placement = placement;
        this.members = members;
        handles = new HandleRules(stores.accounts(), stores.timelines());
    }

    /** Makes this copy, or none, the one that stands, and saves the slot. */
    void stand(Posts.Slot slot, @Nullable PostCopy copy) {
        PostCopy fallen = slot.standing == null ? null : slot.standing.post();
        String oldSource = fallen == null ? null : fallen.dependsOn();
        String newSource = copy == null ? null : copy.dependsOn();
        slot.hasFallen |= fallen != null;
        slot.held = copy != null && newSource != null && copy.inherits() && slot.hasFallen && slot.dependants > 0;
        if (slot.held) {
            stores.backlog().restart(Backlog.Kind.RELEASE, subject(slot.id));
        }
        if (oldSource != null) {
            detach(slot.id, oldSource);
        }
        Contribution source = newSource == null ? null : attach(slot.id, newSource);
        contribute(slot, copy == null ? null : resolve(copy, source, slot.held));
        if (fallen != null) {
            handles.removed(fallen);
        }
        if (copy != null) {
            handles.added(copy);
        }
    }

    byte @Nullable [] passOn(byte[] subject, byte[] progress) {
        String id = new Decoder(subject).string();
        Contribution source = stores.posts().get(id).standing;
        Scan<String> dependants = stores.dependants().of(id).resume(new Decoder(progress));
        for (String dependant : dependants.next(DEPENDANTS_PER_TURN)) {
            Posts.Slot slot = stores.posts().get(dependant);
            Contribution before = Objects.requireNonNull(slot.standing);
            Contribution after = resolve(before.post(), source, slot.held);
            if (!after.equals(before)) {
                contribute(slot, after);
            }
        }
        return dependants.isDone()
                ? null
                : dependants.savePosition(new Encoder()).toBytes();
    }

    byte @Nullable [] release(byte[] subject, byte[] progress) {
        if (stores.backlog().size(Backlog.Kind.INHERIT) > 0) {
            return progress;
        }
        Posts.Slot slot = stores.posts().get(new Decoder(subject).string());
        if (slot.held) {
            slot.held = false;
            PostCopy copy = Objects.requireNonNull(slot.standing).post();
            Contribution source = stores.posts().get(Objects.requireNonNull(copy.dependsOn())).standing;
            contribute(slot, resolve(copy, source, false));
        }
        return null;
    }

    private void contribute(Posts.Slot slot, @Nullable Contribution after) {
        Contribution before = slot.standing;
        members.replace(before, after);
        slot.standing = after;
        stores.posts().save(slot);
        boolean same = before == null ? after == null : after != null && before.passesOnTheSameAs(after);
        if (slot.dependants > 0 && !same) {
            stores.backlog().restart(Backlog.Kind.INHERIT, subject(slot.id));
        }
    }

    private Contribution resolve(PostCopy copy, @Nullable Contribution source, boolean held) {
        int author = stores.accounts().named(copy.user()).number;
        Contribution inherited = held ? null : source;
        int opinion = copy.opinion();
        if (opinion == PostCopy.SOURCES_OPINION) {
            opinion = inherited == null ? 0 : inherited.opinion();
        }
        int addressee = addressee(copy.source(), source);
        return new Contribution(
                copy,
                author,
                placement.owns(copy.user()),
                topicsOf(copy, inherited),
                opinion,
                addressee == author ? Account.NONE : addressee);
    }

    private IntList topicsOf(PostCopy copy, @Nullable Contribution source) {
        IntSortedSet topics = new IntRBTreeSet();
        copy.hashtags().forEach(name -> topics.add(stores.topics().numberOf(name)));
        copy.terms().forEach(name -> topics.add(stores.topics().numberOf(name)));
        if (copy.hashtags().isEmpty() && source != null) {
            topics.addAll(source.topics());
        }
        return new IntArrayList(topics);
    }

    private int addressee(@Nullable Source reference, @Nullable Contribution source) {
        String named = reference == null ? null : reference.user();
        String user = named == null && source != null ? source.post().user() : named;
        if (user == null) {
            return Account.NONE;
        }
        Account account = stores.accounts().named(user);
        return account.erased ? Account.NONE : account.number;
    }

    /** Returns what the source contributes, if it stands. */
    private @Nullable Contribution attach(String post, String sourceId) {
        stores.dependants().add(sourceId, post);
        Posts.Slot source = stores.posts().get(sourceId);
        source.dependants++;
        stores.posts().save(source);
        return source.standing;
    }

    private void detach(String post, String sourceId) {
        stores.dependants().remove(sourceId, post);
        Posts.Slot source = stores.posts().get(sourceId);
        source.dependants--;
        stores.posts().save(source);
    }

    private static byte[] subject(String id) {
        return new Encoder().string(id).toBytes();
    }
}
