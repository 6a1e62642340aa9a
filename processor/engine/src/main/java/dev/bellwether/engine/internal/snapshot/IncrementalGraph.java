package dev.bellwether.engine.internal.snapshot;

import dev.bellwether.engine.internal.campaign.Campaign;
import dev.bellwether.engine.internal.shard.slice.Slice;
import dev.bellwether.engine.internal.snapshot.csr.Adjacency;
import dev.bellwether.engine.internal.snapshot.csr.ParallelRange;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A campaign's accounts and edges as of some slices, from which the next tick starts. Immutable. All sums are of
 * integers, so the result does not depend on the number of shards, the order of their entries, or the ticks that it
 * went through.
 */
public final class IncrementalGraph {
    /** Where more than this part of the nodes is stale, building anew costs no more than patching. */
    private static final int MAX_STALE_ONE_IN = 4;

    private static final int ALWAYS_PATCHED = 64;

    private static final int BYTES_PER_EDGE = 8;
    /** Its id and handle, its history, its totals, and its place in the translations. */
    private static final int BYTES_PER_ACCOUNT = 200;

    private static final int BYTES_PER_MEMBERSHIP = 62;
    private static final int BYTES_PER_NAME = 32;
    private static final int BYTES_PER_OTHER_ROW = 24;

    final Campaign campaign;
    final MergedSlices merged;
    final Nodes nodes;
    final Histories histories;
    final InEdgeTotals totals;
    final Adjacency edges;
    final List<EdgeCounts> distinctCounts;
    private final ReadSlices read;

    /** The last tick, if there is one, is of this campaign and is what the slices were read on from. */
    private IncrementalGraph(Campaign campaign, ReadSlices read, @Nullable IncrementalGraph last, int threads) {
        this.campaign = campaign;
        this.read = read;
        merged = read.merged;
        nodes = new Nodes(merged, campaign);
        ParallelRange parallel = new ParallelRange(threads, nodes.count());
        Supplier<Histories> pendingHistories = parallel.fork(this::readHistories);
        totals = new InEdgeTotals(nodes.count());
        DistinctCounts distinct = new DistinctCounts(last == null ? List.of() : last.distinctCounts);
        Transposer transposer =
                new Transposer(new RunsByNode(merged.runs, nodes), nodes, distinct, EdgeFilter.of(campaign), parallel);
        edges = last == null ? build(transposer) : patch(last, transposer);
        distinctCounts = distinct.toList();
        histories = pendingHistories.get();
    }

    /**
     * Reads what is new in the slices, or all of them if the last tick is of no use.
     *
     * @param slices each shard's answers to {@link Assembler#query}, from its last whole one on
     */
    public static IncrementalGraph of(
            Campaign campaign, List<List<Slice.Chunk>> slices, @Nullable IncrementalGraph last, int threads) {
        return last != null && last.campaign.equals(campaign) && last.read.leadTo(slices)
                ? new IncrementalGraph(campaign, new ReadSlices(slices, last.read), last, threads)
                : new IncrementalGraph(campaign, ReadSlices.of(slices), null, threads);
    }

    /** The same where the start of the slices has been read, and no graph built. */
    public static IncrementalGraph finishing(
            ReadSlices start, Campaign campaign, List<List<Slice.Chunk>> slices, int threads) {
        return new IncrementalGraph(
                campaign, new ReadSlices(slices, start.leadTo(slices) ? start : null), null, threads);
    }

    /** About how much heap it takes beside its slices. */
    public long heapBytes() {
        return (long) BYTES_PER_EDGE * edges.targets().length
                + (long) BYTES_PER_ACCOUNT * merged.ids.length
                + (long) BYTES_PER_MEMBERSHIP * merged.memberships.size()
                + (long) BYTES_PER_NAME * merged.accountNames.size()
                + BYTES_PER_OTHER_ROW * ((long) merged.runs.size() + merged.posts.size());
    }

    private Histories readHistories() {
        return new Histories(merged, nodes, campaign);
    }

    private Adjacency build(Transposer transposer) {
        return transposer.edgesTo(IntStream.range(0, nodes.count()).toArray(), totals);
    }

    private Adjacency patch(IncrementalGraph last, Transposer transposer) {
        int[] ofEarlier = nodes.ofEarlier(last.nodes, merged);
        BitSet stale = StaleTargets.find(merged, nodes, transposer.runs(), last, ofEarlier);
        if (stale.cardinality() > ALWAYS_PATCHED + nodes.count() / MAX_STALE_ONE_IN) {
            return build(transposer);
        }
        int[] earlierSource = new int[nodes.count()];
        Arrays.fill(earlierSource, -1);
        int[] keptTarget = new int[ofEarlier.length];
        for (int old = 0; old < ofEarlier.length; old++) {
            int node = ofEarlier[old];
            keptTarget[old] = node < 0 || stale.get(node) ? -1 : node;
            if (node >= 0) {
                earlierSource[node] = old;
            }
        }
        totals.keep(last.totals, keptTarget);
        Adjacency fresh = transposer.edgesTo(stale.stream().toArray(), totals);
        return fresh.joinedWith(last.edges, earlierSource, keptTarget, transposer.parallel());
    }
}
