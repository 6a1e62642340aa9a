package dev.bellwether.graph.shard;

import dev.bellwether.event.Erasure;
import dev.bellwether.event.Event;
import dev.bellwether.event.Follow;
import dev.bellwether.event.FollowCancellation;
import dev.bellwether.event.PostDeletion;
import dev.bellwether.graph.fact.Fact;
import dev.bellwether.graph.fact.Placement;
import dev.bellwether.graph.slice.SliceQuery;
import dev.bellwether.graph.slice.SliceReader;
import dev.bellwether.graph.state.Backlog;
import dev.bellwether.graph.state.EventCounts;
import dev.bellwether.graph.state.Journal;
import dev.bellwether.graph.state.ShardStores;
import dev.bellwether.graph.state.StoreName;
import dev.bellwether.graph.state.TopicCount;
import dev.bellwether.graph.store.ByteStore;
import dev.bellwether.graph.store.MemoryStore;
import dev.bellwether.graph.store.WriteBuffer;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One shard of the graph, updated fact by fact. It knows nothing of Kafka, and serves one thread.
 *
 * <p><b>The rule:</b> once {@link #backlog} is 0, the stores hold what a batch job would compute from the posts and
 * follows that stand, whatever their order and however often they came. Every shard must be given every fact, except
 * that follows and their cancellations go to the follower's shard alone.
 *
 * <p><b>Checkpoints.</b> A fact is written to the {@link Journal} at once, but what follows from it waits in a
 * {@link WriteBuffer}, where most writes overwrite earlier ones. A checkpoint flushes the one and clears the other. So
 * between any two calls the stores hold the last checkpoint and every fact since, which a new shard applies again.
 */
public final class GraphShard {
    private static final int JOBS_PER_TURN = 16;

    /** Bounds the time that a restart takes. */
    private static final int LONGEST_JOURNAL = 200_000;

    private static final double OVERDUE = 1.25;

    private static final Set<StoreName> REREAD = EnumSet.of(StoreName.MEMBERS, StoreName.IN_EDGES);

    private final Journal journal;
    private final WriteBuffer buffer;

    private final ShardStores stores;
    private final Placement placement;
    private final FanOut fanOut;
    private final PostRules posts;
    private final CopyRules copies;
    private final FollowRules follows;
    private final ErasureRules erasures;

    /** @param cacheBytes about how much heap its caches may take */
    public GraphShard(Function<StoreName, ByteStore> byteStores, Placement placement, long cacheBytes) {
        this.placement = placement;
        buffer = new WriteBuffer(cacheBytes * 3 / 8);
        stores = ShardStores.open(
                name -> buffer.over(byteStores.apply(name), REREAD.contains(name)), placement, cacheBytes * 5 / 8);
        EdgeRules edges = new EdgeRules(stores);
        fanOut = new FanOut(stores, edges);
        posts = new PostRules(stores, placement, new MemberRules(stores, edges, fanOut));
        copies = new CopyRules(stores, posts);
        follows = new FollowRules(stores, edges);
        erasures = new ErasureRules(stores, copies, edges);
        journal = new Journal(byteStores.apply(StoreName.JOURNAL));
        journal.recover(this::update);
    }

    /** The whole graph, on the heap. */
    public static GraphShard inMemory() {
        return new GraphShard(name -> new MemoryStore(), Placement.ALONE, 64 << 20);
    }

    public void apply(Fact fact) {
        // No journal may be stored without the format that it is in.
        if (stores.counters().stamp() || fullness() >= OVERDUE) {
            checkpoint();
        }
        journal.append(fact);
        update(fact);
    }

    /** Whether the caller should find a moment for a {@link #checkpoint}, before the shard takes one by itself. */
    public boolean isCheckpointDue() {
        return fullness() >= 1;
    }

    /** Writes all that is held back to the stores. It must not be called while Kafka Streams sets a processor up. */
    public void checkpoint() {
        buffer.flush();
        journal.clear();
    }

    private void update(Fact fact) {
        if (fact instanceof Fact.Posted posted) {
            String refusal = copies.offer(posted.copy());
            if (placement.isFirst()) {
                stores.counters().countPost();
                countIfDropped(refusal);
                if (posted.unknownLanguage()) {
                    stores.counters().countNoted("unknown-language");
                }
            }
        } else if (fact instanceof Fact.Relayed relayed) {
            update(relayed.event());
        } else if (fact instanceof Fact.Cutoff cutoff) {
            copies.expireBefore(cutoff.time());
        } else if (fact instanceof Fact.Unused unused) {
            if (unused.rejected()) {
                stores.counters().countDropped(unused.reason());
            } else {
                stores.counters().countNoted(unused.reason());
            }
        }
    }

    private void update(Event event) {
        if (event instanceof Follow follow) {
            stores.counters().countFollow();
            countIfDropped(follows.offer(follow));
        } else if (event instanceof FollowCancellation cancellation) {
            follows.cancel(cancellation);
        } else if (event instanceof PostDeletion deletion) {
            copies.delete(deletion.id());
        } else if (event instanceof Erasure erasure) {
            erasures.erase(erasure.user());
        }
    }

    /** How many queued jobs stand between the stores and the rule. */
    public long backlog() {
        return stores.backlog().size();
    }

    /** Does a bounded amount of the queued work. */
    public void work() {
        Backlog backlog = stores.backlog();
        backlog.work(Backlog.Kind.ERASE, JOBS_PER_TURN, erasures::advance);
        backlog.work(Backlog.Kind.EXPIRE, 1, copies::sweep);
        backlog.work(Backlog.Kind.INHERIT, JOBS_PER_TURN, posts::passOn);
        backlog.work(Backlog.Kind.RELEASE, JOBS_PER_TURN, posts::release);
        backlog.work(Backlog.Kind.FAN_OUT, JOBS_PER_TURN, fanOut::advance);
        if (isCheckpointDue()) {
            checkpoint();
        }
    }

    /** Does all of the queued work. */
    public void settle() {
        while (backlog() > 0) {
            work();
        }
    }

    /** Starts reading this shard's part of a campaign's graph. Facts may be applied between the reader's steps. */
    public SliceReader slice(SliceQuery query) {
        return new SliceReader(stores, query);
    }

    /** The topics with the most posts, most first. Every shard knows them all. */
    public List<TopicCount> busiestTopics(int count) {
        return stores.topics().busiest(count);
    }

    public EventCounts tally() {
        return stores.counters().tally();
    }

    private double fullness() {
        return Math.max(buffer.fullness(), (double) journal.facts() / LONGEST_JOURNAL);
    }

    private void countIfDropped(@Nullable String reason) {
        if (reason != null) {
            stores.counters().countDropped(reason);
        }
    }
}
