package dev.bellwether.engine.internal.snapshot;

import dev.bellwether.engine.internal.shard.slice.Slice;
import dev.bellwether.engine.internal.snapshot.csr.Adjacency;
import dev.bellwether.engine.internal.snapshot.csr.ParallelRange;

/**
 * Turns the in-edges that slices list into out-edges. They are decoded twice, to count and then to place, with no copy in
 * between. Taking the targets in order leaves each node's edges sorted.
 */
record Transposer(RunsByNode runs, Nodes nodes, DistinctCounts distinct, EdgeFilter filter, ParallelRange parallel) {
    /** The edges to these nodes, which ascend. Also fills in their totals. */
    Adjacency edgesTo(int[] targets, InEdgeTotals totals) {
        EdgeDecoder[] decoders = new EdgeDecoder[parallel.count];
        int[][] next = new int[parallel.count][nodes.count()];
        parallel.over(targets.length, (part, from, to) -> {
            decoders[part] = new EdgeDecoder(runs, nodes, distinct);
            for (int index = from; index < to; index++) {
                count(decoders[part], targets[index], next[part], totals);
            }
        });
        int[] offsets = new int[nodes.count() + 1];
        int edges = 0;
        for (int source = 0; source < nodes.count(); source++) {
            for (int[] ofPart : next) {
                int count = ofPart[source];
                ofPart[source] = edges;
                edges = Math.addExact(edges, count);
            }
            offsets[source + 1] = edges;
        }
        Adjacency adjacency = new Adjacency(offsets, new int[edges], new int[edges]);
        parallel.over(targets.length, (part, from, to) -> {
            for (int index = from; index < to; index++) {
                place(decoders[part], targets[index], next[part], adjacency);
            }
        });
        return adjacency;
    }

    private void count(EdgeDecoder in, int target, int[] degrees, InEdgeTotals totals) {
        parallel.checkCancelled();
        in.load(target);
        totals.fromOutside[target] = in.fromOutside;
        for (int i = 0; i < in.size; i++) {
            EdgeCounts seen = distinct.get(in.counts[i]);
            totals.agreements[target] += seen.agree();
            totals.disagreements[target] += seen.disagree();
            if (filter.wants(in.causes[i])) {
                totals.weights[target] += filter.weight(seen);
            }
        }
        for (int i = 0; i < in.size; i++) {
            degrees[in.sources[i]] += filter.wants(in.causes[i]) ? 1 : 0;
        }
        int plain = wantedPlainFollows(in);
        totals.weights[target] += plain * filter.weight(distinct.get(DistinctCounts.PLAIN_FOLLOW));
        int[] sources = in.plainFollows.elements();
        for (int i = 0; i < plain; i++) {
            degrees[sources[i]]++;
        }
    }

    private int wantedPlainFollows(EdgeDecoder in) {
        return filter.wants(Slice.BY_FOLLOW) ? in.plainFollows.size() : 0;
    }

    private void place(EdgeDecoder in, int target, int[] next, Adjacency adjacency) {
        parallel.checkCancelled();
        in.load(target);
        int plain = wantedPlainFollows(in);
        int[] places = in.plainFollows.elements();
        for (int i = 0; i < plain; i++) {
            places[i] = next[places[i]]++;
        }
        for (int i = 0; i < plain; i++) {
            adjacency.targets()[places[i]] = target;
        }
        places = in.sources;
        for (int i = 0; i < in.size; i++) {
            places[i] = filter.wants(in.causes[i]) ? next[in.sources[i]]++ : -1;
        }
        for (int i = 0; i < in.size; i++) {
            if (places[i] >= 0) {
                adjacency.targets()[places[i]] = target;
                if (in.counts[i] != DistinctCounts.PLAIN_FOLLOW) {
                    adjacency.counts()[places[i]] = in.counts[i];
                }
            }
        }
    }
}
