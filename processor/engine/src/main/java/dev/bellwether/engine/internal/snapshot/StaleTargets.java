package dev.bellwether.engine.internal.snapshot;

import dev.bellwether.engine.internal.shard.slice.Slice;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.stream.Stream;

/** Finds the nodes whose in-edges may differ from an earlier tick's. */
final class StaleTargets {
    private final Nodes nodes;
    private final Nodes earlier;
    private final int[] ofEarlier;
    private final BitSet stale = new BitSet();
    /** By shard, the numbers that have become a node or ceased to be one. */
    private final BitSet[] shifted;

    private final IntArrayList sources = new IntArrayList();
    private boolean anyLeft;

    private StaleTargets(MergedSlices merged, Nodes nodes, Nodes earlier, int[] ofEarlier) {
        this.nodes = nodes;
        this.earlier = earlier;
        this.ofEarlier = ofEarlier;
        shifted = new BitSet[merged.shards()];
        for (int shard = 0; shard < shifted.length; shard++) {
            shifted[shard] = new BitSet();
            for (int row = merged.accountNames.start(shard); row < merged.accountNames.end(shard); row++) {
                compare(shard, merged.accountNames.number.getInt(row), false);
            }
            BitSet replaced = merged.replaced.get(shard);
            for (int number = replaced.nextSetBit(0); number >= 0; number = replaced.nextSetBit(number + 1)) {
                compare(shard, number, true);
            }
        }
    }

    /**
     * Those whose entries were replaced, the new ones, and those with an edge from a node that has come or gone.
     *
     * @param ofEarlier what each earlier node is now
     */
    static BitSet find(MergedSlices merged, Nodes nodes, RunsByNode runs, IncrementalGraph earlier, int[] ofEarlier) {
        StaleTargets found = new StaleTargets(merged, nodes, earlier.nodes, ofEarlier);
        BitSet kept = new BitSet(nodes.count());
        boolean anyShifted = Stream.of(found.shifted).anyMatch(numbers -> !numbers.isEmpty());
        for (int old = 0; old < ofEarlier.length; old++) {
            int node = ofEarlier[old];
            boolean inDoubt = anyShifted && (found.anyLeft || earlier.totals.fromOutside[old]);
            if (node >= 0 && !(inDoubt && found.hasShiftedSource(node, runs))) {
                kept.set(node);
            }
        }
        kept.andNot(found.stale);
        kept.flip(0, nodes.count());
        return kept;
    }

    private void compare(int shard, int number, boolean replaced) {
        int node = nodes.ofNumber[shard].applyAsInt(number);
        int old = earlier.ofNumber[shard].applyAsInt(number);
        boolean shifts = (node >= 0) != (old >= 0);
        if (shifts) {
            shifted[shard].set(number);
            anyLeft |= node < 0;
        }
        int concerned = old >= 0 ? ofEarlier[old] : node;
        if (concerned >= 0 && (shifts || replaced)) {
            stale.set(concerned);
        }
    }

    private boolean hasShiftedSource(int node, RunsByNode runs) {
        for (int index = 0; index < runs.count(node); index++) {
            int run = runs.run(node, index);
            BitSet numbers = shifted[runs.runs.shardOf(run)];
            sources.clear();
            for (Slice.Edges edge = runs.runs.edges(run, sources); edge.next(); ) {
                sources.add(edge.source());
            }
            for (int source = 0; source < sources.size(); source++) {
                if (numbers.get(sources.getInt(source))) {
                    return true;
                }
            }
        }
        return false;
    }
}
