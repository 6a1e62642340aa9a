package dev.bellwether.engine.internal.shard.slice;

import dev.bellwether.engine.internal.shard.state.Accounts;
import dev.bellwether.engine.internal.shard.state.InEdges;
import dev.bellwether.engine.internal.shard.state.ShardStores;
import dev.bellwether.engine.internal.shard.state.Timelines;
import dev.bellwether.engine.internal.shard.store.Scan;
import it.unimi.dsi.fastutil.ints.Int2ObjectRBTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectSortedMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One pass over what is stored by account, for all of some listings. It comes once their members are known, so other
 * accounts cost nothing, and an account that many campaigns have is read once.
 */
final class AccountPass {
    private record Reader(Listing listing, Recipient recipient) {}

    final Phases phases;

    private final Int2ObjectSortedMap<List<Reader>> readersOfTopic = new Int2ObjectRBTreeMap<>();
    private final BitSet authors = new BitSet();

    AccountPass(ShardStores stores, List<Listing> listings) {
        phases = new Phases(stores);
        BitSet named = union(listings.stream().map(listing -> listing.named));
        add(
                stores.accounts().profiles(),
                profile -> named.get(profile.number()),
                profile -> next(named, profile.number(), Accounts::numberKey),
                profile -> listings.forEach(listing -> listing.add(profile)));
        // A ranker can start on the accounts once it has a chunk without any.
        phases.then(() -> listings.forEach(Listing::flush));
        addPosts(stores, listings);
        phases.then(
                () -> listings.stream().filter(listing -> !listing.background).forEach(Listing::end));
        addEdges(stores, listings.stream().filter(listing -> listing.background).toList());
    }

    private void addPosts(ShardStores stores, List<Listing> listings) {
        for (Listing listing : listings) {
            for (Recipient recipient : listing.recipients) {
                authors.or(recipient.authors);
                recipient.topics.forEach(topic -> readersOfTopic
                        .computeIfAbsent(topic, first -> new ArrayList<>())
                        .add(new Reader(listing, recipient)));
            }
        }
        if (!readersOfTopic.isEmpty()) {
            add(
                    stores.timelines().all(),
                    post -> authors.get(post.account()) && readersOfTopic.containsKey(post.topic()),
                    this::nextPosts,
                    post -> readersOfTopic
                            .get(post.topic())
                            .forEach(reader -> reader.listing().add(post, reader.recipient())));
        }
    }

    private void addEdges(ShardStores stores, List<Listing> listings) {
        if (!listings.isEmpty()) {
            BitSet own = union(listings.stream().map(listing -> listing.own));
            add(
                    stores.inEdges().all(),
                    page -> own.get(page.target()),
                    page -> next(own, page.target(), InEdges::startOf),
                    page -> listings.forEach(listing -> listing.add(page)));
            phases.then(() -> listings.forEach(Listing::end));
        }
    }

    private byte @Nullable [] nextPosts(Timelines.Entry passed) {
        if (authors.get(passed.account()) && passed.topic() < readersOfTopic.lastIntKey()) {
            return Timelines.startOf(
                    passed.account(), readersOfTopic.tailMap(passed.topic() + 1).firstIntKey());
        }
        return next(authors, passed.account(), account -> Timelines.startOf(account, readersOfTopic.firstIntKey()));
    }

    private static byte @Nullable [] next(BitSet accounts, int after, IntFunction<byte[]> key) {
        int account = accounts.nextSetBit(after + 1);
        return account < 0 ? null : key.apply(account);
    }

    private static BitSet union(Stream<BitSet> sets) {
        return sets.collect(BitSet::new, BitSet::or, BitSet::or);
    }

    private <T> void add(
            Scan<T> scan, Predicate<T> isWanted, Function<T, byte @Nullable []> nextWanted, Consumer<T> write) {
        SkippingScan<T> skipping = new SkippingScan<>(scan, isWanted, nextWanted);
        phases.add(() -> skipping.step(write));
    }
}
