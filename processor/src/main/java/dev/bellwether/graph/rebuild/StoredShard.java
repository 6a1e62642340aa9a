package dev.bellwether.graph.rebuild;

import dev.bellwether.event.AccountHiding;
import dev.bellwether.event.AccountReset;
import dev.bellwether.event.Erasure;
import dev.bellwether.event.Event;
import dev.bellwether.event.Follow;
import dev.bellwether.event.FollowCancellation;
import dev.bellwether.event.HandleChange;
import dev.bellwether.event.PostDeletion;
import dev.bellwether.event.PostHiding;
import dev.bellwether.event.PostVersion;
import dev.bellwether.graph.fact.Fact;
import dev.bellwether.graph.fact.Placement;
import dev.bellwether.graph.fact.Toggle;
import dev.bellwether.graph.state.Account;
import dev.bellwether.graph.state.EventCounts;
import dev.bellwether.graph.state.InEdges;
import dev.bellwether.graph.state.Journal;
import dev.bellwether.graph.state.NamedFollows;
import dev.bellwether.graph.state.PostSlot;
import dev.bellwether.graph.state.ShardStores;
import dev.bellwether.graph.state.StoreName;
import dev.bellwether.graph.store.ByteStore;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** One shard's stores, in any released format, read as the facts that they hold. What follows from those is left behind. */
public final class StoredShard {
    /** The stores that it reads. */
    public static final Set<StoreName> SOURCES = Set.of(
            StoreName.COUNTERS,
            StoreName.ACCOUNTS,
            StoreName.POSTS,
            StoreName.IN_EDGES,
            StoreName.NAMED_FOLLOWS,
            StoreName.JOURNAL);

    private static final long CACHE_BYTES = 1 << 20;

    private final Function<StoreName, ByteStore> bytes;
    private final ShardStores stores;
    private final boolean format1;

    /** Format 1 gave every shard every post. */
    private final boolean repeatsPosts;

    public StoredShard(Function<StoreName, ByteStore> bytes, Placement placement, int format) {
        this.bytes = bytes;
        stores = ShardStores.open(bytes, placement, () -> CACHE_BYTES);
        format1 = format == 1;
        repeatsPosts = format1 && placement.shard() > 0;
    }

    EventCounts counts() {
        return stores.counters().tally();
    }

    /** The cutoff, what has become of accounts, and the follows. */
    void readAccounts(Consumer<Fact> facts) {
        facts.accept(new Fact.Cutoff(stores.counters().cutoff()));
        Consumer<Event> events = event -> facts.accept(new Fact.Relayed(event));
        ObjectArrayList<String> ids = new ObjectArrayList<>();
        stores.accounts().all().forEachRemaining(account -> {
            ids.size(Math.max(ids.size(), account.number + 1));
            ids.set(account.number, account.id);
            readAccount(account, events);
        });
        stores.inEdges().all().forEachRemaining(page -> {
            for (int row = 0; row < page.rows().size(); row++) {
                long toggle = page.rows().cell(row, InEdges.PLAIN_FOLLOW);
                if (toggle != Toggle.NONE) {
                    events.accept(new Follow(
                            ids.get(page.listener()),
                            ids.get(page.rows().key(row)),
                            Toggle.time(toggle),
                            Toggle.isOn(toggle),
                            null));
                }
            }
        });
        stores.namedFollows()
                .forEach(
                        cancelled ->
                                events.accept(new FollowCancellation(ids.get(cancelled.follower()), cancelled.id())),
                        named -> events.accept(new Follow(
                                ids.get(named.follower()),
                                ids.get(named.followee()),
                                Toggle.time(named.toggle()),
                                Toggle.isOn(named.toggle()),
                                named.id().equals(NamedFollows.UNNAMED) ? null : named.id(),
                                named.sent())));
    }

    void readPosts(Consumer<Fact> facts) {
        if (!format1) {
            stores.posts().all().forEachRemaining(slot -> readPost(slot, facts));
        } else if (!repeatsPosts) {
            Format1Posts.read(bytes.apply(StoreName.POSTS), facts);
        }
    }

    void readJournal(Consumer<Fact> facts) {
        new Journal(bytes.apply(StoreName.JOURNAL)).recover(facts);
    }

    /** Whether a fact that this shard had not yet stored is its to pass on. Mail is not: it follows from the facts. */
    boolean passesOn(Fact fact) {
        boolean onlyHere = fact instanceof Fact.Unused
                || (fact instanceof Fact.Relayed relayed
                        && (relayed.event() instanceof Follow || relayed.event() instanceof FollowCancellation));
        return onlyHere || !(repeatsPosts || fact instanceof Fact.Mail);
    }

    private static void readAccount(Account account, Consumer<Event> events) {
        if (account.erased) {
            events.accept(new Erasure(account.id));
        }
        if (account.visibility != Toggle.NONE) {
            events.accept(
                    new AccountHiding(account.id, Toggle.time(account.visibility), Toggle.isOff(account.visibility)));
        }
        if (account.reset != Event.BEGINNING_OF_TIME) {
            events.accept(new AccountReset(account.id, account.reset));
        }
        if (account.statedHandle != null) {
            events.accept(new HandleChange(account.id, account.statedHandle, account.statedTime));
        }
    }

    private void readPost(PostSlot slot, Consumer<Fact> facts) {
        Consumer<Event> events = event -> facts.accept(new Fact.Relayed(event));
        if (slot.deleted) {
            events.accept(new PostDeletion(slot.id, slot.takesRetweets));
        }
        if (slot.visibility != Toggle.NONE) {
            events.accept(new PostHiding(slot.id, Toggle.time(slot.visibility), Toggle.isOff(slot.visibility)));
        }
        if (slot.versionOf != null) {
            stores.posts().firstsOf(slot.id).forEachRemaining(first -> events.accept(new PostVersion(slot.id, first)));
        }
        if (slot.standing != null) {
            facts.accept(new Fact.Posted(slot.standing));
        }
        if (slot.hasSpares) {
            stores.posts().spares(slot.id).forEachRemaining(spare -> facts.accept(new Fact.Posted(spare)));
        }
    }
}
