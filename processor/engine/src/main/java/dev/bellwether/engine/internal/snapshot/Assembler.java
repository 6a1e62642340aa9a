package dev.bellwether.engine.internal.snapshot;

import dev.bellwether.engine.internal.campaign.Campaign;
import dev.bellwether.engine.internal.campaign.Probability;
import dev.bellwether.engine.internal.campaign.Scope;
import dev.bellwether.engine.internal.message.UserException;
import dev.bellwether.engine.internal.shard.GraphShard;
import dev.bellwether.engine.internal.shard.slice.Slice;
import dev.bellwether.engine.internal.shard.slice.SliceQuery;
import dev.bellwether.engine.internal.snapshot.csr.ParallelRange;
import dev.bellwether.engine.internal.snapshot.estimate.EdgeProbabilities;
import dev.bellwether.model.graph.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes a campaign's snapshot from the shards' slices: its {@link IncrementalGraph}, with opinions, probabilities and
 * posts.
 */
public final class Assembler {
    private final IncrementalGraph kept;
    private final Campaign campaign;
    private final Histories histories;
    private final ParallelRange parallel;
    private final int[] offsets;
    private final int[] targets;
    private final int[] counts;

    private Assembler(IncrementalGraph kept, int threads) {
        this.kept = kept;
        campaign = kept.campaign;
        histories = kept.histories;
        parallel = new ParallelRange(threads, kept.nodes.count());
        offsets = kept.edges.offsets();
        targets = kept.edges.targets();
        counts = kept.edges.counts();
    }

    /** What to ask of each shard for this campaign at this time. */
    public static SliceQuery query(Campaign campaign, long asOf) {
        return new SliceQuery(
                campaign.topics(),
                campaign.scope() == Scope.BACKGROUND,
                campaign.ranking().probability() instanceof Probability.Learned,
                campaign.window() == null && !campaign.latestEpisode() ? SliceQuery.TIMELESS : asOf);
    }

    public static Snapshot assemble(IncrementalGraph kept, long asOf, int threads) {
        return new Assembler(kept, threads).build(asOf);
    }

    /** Settles shards in this process, and takes their snapshot. */
    public static Snapshot snapshot(Campaign campaign, long asOf, List<GraphShard> shards) {
        List<List<Slice.Chunk>> slices = new ArrayList<>();
        for (GraphShard shard : shards) {
            shard.settle();
            slices.add(shard.slice(query(campaign, asOf)));
        }
        return assemble(IncrementalGraph.of(campaign, slices, null, 1), asOf, 1);
    }

    private Snapshot build(long asOf) {
        Supplier<CampaignPosts> merging = parallel.fork(() -> PostMerger.merge(kept.merged, kept.nodes, asOf));
        double agreement = kept.totals.agreement();
        float[] p = probabilities();
        if (campaign.ranking().probability() instanceof Probability.Learned) {
            learn(p);
        }
        @Nullable String[] handles = kept.nodes.handles;
        Graph graph;
        try {
            graph = Graph.ofCsr(kept.nodes.ids, histories.opinions, offsets, targets, p, agreements(agreement));
        } catch (IllegalArgumentException malformed) {
            throw new UserException(
                    "the stored graph is inconsistent (" + malformed.getMessage()
                            + "). Stop all instances and run 'bellwether rebuild'",
                    malformed);
        }
        CampaignPosts posts = merging.get();
        long nextPost = posts.past() < posts.size() ? posts.time(posts.past()) : Long.MAX_VALUE;
        return new Snapshot(
                graph,
                node -> handles[node],
                posts,
                histories,
                kept.distinctCounts,
                counts,
                agreement,
                Math.min(nextPost, kept.merged.memberships.firstNextPost()));
    }

    private float[] probabilities() {
        float[] p = new float[targets.length];
        if (campaign.ranking().probability() instanceof Probability.Constant constant) {
            Arrays.fill(p, (float) constant.p());
            return p;
        }
        double[] weights = kept.distinctCounts.stream()
                .mapToDouble(EdgeFilter.of(campaign)::weight)
                .toArray();
        long[] inWeights = kept.totals.weights;
        // Most edges are plain follows, for which this saves a division and half of their cache misses.
        float[] ofPlainFollow = new float[inWeights.length];
        for (int node = 0; node < inWeights.length; node++) {
            ofPlainFollow[node] = (float) (weights[DistinctCounts.PLAIN_FOLLOW] / inWeights[node]);
        }
        parallel.over(p.length, (part, from, to) -> {
            for (int edge = from; edge < to; edge++) {
                p[edge] = counts[edge] == DistinctCounts.PLAIN_FOLLOW
                        ? ofPlainFollow[targets[edge]]
                        : (float) (weights[counts[edge]] / inWeights[targets[edge]]);
            }
        });
        return p;
    }

    private float[] agreements(double agreement) {
        double[] ofCounts = kept.distinctCounts.stream()
                .mapToDouble(seen -> EdgeProbabilities.phi(seen.agree(), seen.disagree(), agreement))
                .toArray();
        float[] phi = new float[counts.length];
        parallel.over(phi.length, (part, from, to) -> {
            for (int edge = from; edge < to; edge++) {
                phi[edge] = (float) ofCounts[counts[edge]];
            }
        });
        return phi;
    }

    /** Moves each weighted p towards what the edge has shown. A threshold model needs in-weights of at most 1 in all. */
    private void learn(float[] p) {
        double[] totals = new double[kept.nodes.count()];
        for (int source = 0; source < totals.length; source++) {
            for (int edge = offsets[source]; edge < offsets[source + 1]; edge++) {
                int shared = kept.distinctCounts.get(counts[edge]).shared();
                p[edge] = (float) EdgeProbabilities.learnedP(shared, histories.topicsJoined[source], p[edge]);
                totals[targets[edge]] += p[edge];
            }
        }
        if (campaign.ranking().model().usesThresholds()) {
            for (int edge = 0; edge < p.length; edge++) {
                p[edge] = (float) (p[edge] / Math.max(1, totals[targets[edge]]));
            }
        }
    }
}
