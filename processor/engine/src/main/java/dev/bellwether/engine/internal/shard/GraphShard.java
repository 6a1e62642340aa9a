package dev.bellwether.engine.internal.shard;

import dev.bellwether.engine.internal.opinion.Watchlist;
import dev.bellwether.engine.internal.shard.fact.BatchCounts;
import dev.bellwether.engine.internal.shard.fact.Fact;
import dev.bellwether.engine.internal.shard.fact.Placement;
import dev.bellwether.engine.internal.shard.fact.PostCopy;
import dev.bellwether.engine.internal.shard.messaging.Outbox;
import dev.bellwether.engine.internal.shard.search.SearchProgress;
import dev.bellwether.engine.internal.shard.slice.Changes;
import dev.bellwether.engine.internal.shard.slice.Slice;
import dev.bellwether.engine.internal.shard.slice.SliceQuery;
import dev.bellwether.engine.internal.shard.slice.SliceReader;
import dev.bellwether.engine.internal.shard.slice.Tick;
import dev.bellwether.engine.internal.shard.state.Backlog;
import dev.bellwether.engine.internal.shard.state.Counters;
import dev.bellwether.engine.internal.shard.state.EventCounts;
import dev.bellwether.engine.internal.shard.state.Journal;
import dev.bellwether.engine.internal.shard.state.ShardStores;
import dev.bellwether.engine.internal.shard.state.StoreName;
import dev.bellwether.engine.internal.shard.state.TopicCount;
import dev.bellwether.engine.internal.shard.store.ByteStore;
import dev.bellwether.engine.internal.shard.store.DamageGuard;
import dev.bellwether.engine.internal.shard.store.MemoryStore;
import dev.bellwether.engine.internal.shard.store.WriteBuffer;
import dev.bellwether.engine.internal.shard.text.StandingPosts;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One shard of the graph, updated fact by fact. It knows nothing of Kafka, and serves one thread.
 *
 * <p><b>Invariant:</b> once no shard has a {@link #backlog} or a message in transit, the stores hold what a batch job
 * would compute from the posts and follows that are not withdrawn, whatever their order and however often they came.
 * Each fact must go where {@link Placement} says, and messages must arrive once and in order.
 *
 * <p><b>Checkpoints.</b> A fact is written to the {@link Journal} at once, but what follows from it waits in a
 * {@link WriteBuffer}, where most writes overwrite earlier ones, and in an {@link Outbox}. A checkpoint empties all
 * three. So between any two calls the stores hold the last checkpoint and every fact since, which a new shard applies
 * again.
 *
 * <p><b>Damage.</b> A shard that finds its stores inconsistent notes {@link EventCounts#INCONSISTENT} in its
 * {@link #tally}, gives up the step that it was at, and goes on. The invariant no longer holds, so from then on it also
 * keeps every event as it came, for a rebuild.
 */
public final class GraphShard {
    /** Bounds the time that a restart takes. */
    private static final int MAX_JOURNAL_FACTS = 200_000;

    private static final double OVERDUE = 1.25;
    private static final Set<StoreName> REREAD = EnumSet.of(StoreName.MEMBERS, StoreName.IN_EDGES);

    private final Journal journal;
    private final WriteBuffer buffer;
    private final ShardStores stores;
    private final Outbox outbox;
    private final Consumer<Fact.MessageBatch> sender;
    private final Changes changes = new Changes();
    private final ShardRules rules;
    private final StandingPosts standing;

    /**
     * Opens a shard on its stores.
     *
     * @param cacheBytes about how much heap its caches may take, from moment to moment
     * @param sender takes messages for other shards, which must be committed together with the stores
     */
    public GraphShard(
            Function<StoreName, ByteStore> byteStores,
            Placement placement,
            LongSupplier cacheBytes,
            Consumer<Fact.MessageBatch> sender) {
        this(byteStores, placement, cacheBytes, sender, new DamageGuard(true));
    }

    private GraphShard(
            Function<StoreName, ByteStore> byteStores,
            Placement placement,
            LongSupplier cacheBytes,
            Consumer<Fact.MessageBatch> sender,
            DamageGuard guard) {
        this.sender = sender;
        buffer = new WriteBuffer(() -> cacheBytes.getAsLong() * 3 / 8);
        Map<StoreName, ByteStore> buffered = new EnumMap<>(StoreName.class);
        Function<StoreName, ByteStore> open = store -> buffered.computeIfAbsent(
                store, name -> buffer.over(guard.watch(byteStores.apply(name)), REREAD.contains(name)));
        standing = new StandingPosts(name -> open.apply(name)::peek);
        stores = ShardStores.open(open, placement, () -> cacheBytes.getAsLong() * 5 / 8, guard);
        outbox = new Outbox(placement, stores.topicSizes());
        rules = new ShardRules(stores, placement, outbox, changes);
        journal = new Journal(byteStores.apply(StoreName.JOURNAL));
        journal.recover(rules::apply);
        if (journal.hadGaps()) {
            stores.counters().markInconsistent();
        }
    }

    /** A shard on stores that nothing else has written. An inconsistency there is a bug, so it is thrown. */
    static GraphShard strict(
            Function<StoreName, ByteStore> byteStores,
            Placement placement,
            LongSupplier cacheBytes,
            Consumer<Fact.MessageBatch> sender) {
        return new GraphShard(byteStores, placement, cacheBytes, sender, new DamageGuard(false));
    }

    /** The whole graph, on the heap. */
    public static GraphShard inMemory() {
        return strict(name -> new MemoryStore(), Placement.ALONE, () -> 64 << 20, batch -> {});
    }

    public void apply(Fact fact) {
        // No journal may be stored without the format that it is in.
        if (stores.counters().recordFormat() || fullness() >= OVERDUE) {
            checkpoint();
        }
        journal.append(fact);
        rules.apply(fact);
    }

    /** Whether this is the list in force. */
    public boolean watches(Watchlist watchlist) {
        Watchlist inForce = stores.searches().inForce();
        return inForce != null && inForce.id() == watchlist.id();
    }

    /**
     * From now on its posts have the terms of this list, whichever they came with. The stored ones get them through the
     * {@link #backlog}. It takes a {@link #checkpoint}, as the journal holds only facts.
     */
    public void watch(Watchlist watchlist) {
        stores.counters().recordFormat();
        rules.watch(watchlist);
        checkpoint();
    }

    /** Whether its backlog holds a search of the stored posts, which may take minutes. */
    public boolean isSearching() {
        return stores.backlog().size(Backlog.Kind.SEARCH) > 0;
    }

    /** The topics of which that search has yet to find all posts. */
    public List<String> searchingFor() {
        return isSearching() ? stores.searches().pending() : List.of();
    }

    public SearchProgress searchProgress() {
        Counters counters = stores.counters();
        return new SearchProgress(
                counters.storedWithoutText(),
                isSearching() ? stores.searches().progress(counters.stored()) : List.of());
    }

    /** Whether the caller should find a moment for a {@link #checkpoint}, before the shard takes one by itself. */
    public boolean isCheckpointDue() {
        return fullness() >= 1;
    }

    /** Whether other shards wait for its next {@link #checkpoint}. */
    public boolean hasUnsentMessages() {
        return outbox.hasUnsentMessages();
    }

    /** Writes and sends all that is held back. It must not be called while Kafka Streams sets a processor up. */
    public void checkpoint() {
        List<Fact.MessageBatch> batches = outbox.takeAll();
        batches.forEach(each -> stores.counters().countSent(each.to()));
        stores.save();
        buffer.flush();
        if (stores.counters().isInconsistent()) {
            journal.keep();
        }
        journal.clear();
        batches.forEach(sender);
    }

    /** How many jobs must still run before the invariant holds. */
    public long backlog() {
        // Storing the inconsistency mark counts as a job, so that it is also stored and reported when no fact follows.
        return stores.backlog().size() + (stores.counters().isMarkUnsaved() ? 1 : 0);
    }

    /** Does a bounded amount of the queued work. */
    public void work() {
        rules.work();
        if (isCheckpointDue() || stores.counters().isMarkUnsaved()) {
            checkpoint();
        }
    }

    /** Does all of the queued work. */
    public void settle() {
        while (backlog() > 0) {
            work();
        }
    }

    /** All of this shard's part of a campaign's graph. */
    public List<Slice.Chunk> slice(SliceQuery query) {
        return SliceReader.readAll(stores, query);
    }

    /**
     * Starts reading the same for campaigns that subscribe from tick to tick: only what has changed, if that is known. Facts
     * may be applied between the reader's steps.
     */
    public SliceReader slices(List<Tick> ticks) {
        return changes.serve(stores, ticks);
    }

    /** The copy that counts of one of its own posts, if any does. */
    public @Nullable PostCopy standing(String id) {
        return standing.get(id);
    }

    public Changes changes() {
        return changes;
    }

    /** Of the topics whose name belongs on this shard, those with the most posts over all shards, most first. */
    public List<TopicCount> busiestTopics(int count) {
        outbox.settleCounts();
        return stores.topicSizes().busiest(count);
    }

    public EventCounts tally() {
        return stores.counters().tally();
    }

    public BatchCounts batchCounts() {
        return stores.counters().batchCounts();
    }

    /** Takes over what other stores had counted, in place of its own counts. */
    public void carryOver(EventCounts counts) {
        stores.counters().recordFormat();
        stores.counters().carryOver(counts);
    }

    private double fullness() {
        return Math.max(Math.max(buffer.fullness(), outbox.fullness()), (double) journal.facts() / MAX_JOURNAL_FACTS);
    }
}
