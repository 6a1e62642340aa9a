package dev.bellwether.graph.snapshot;

import dev.bellwether.graph.estimate.EdgeChances;
import dev.bellwether.graph.shard.GraphShard;
import dev.bellwether.graph.slice.Slice;
import dev.bellwether.graph.slice.SliceQuery;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.ranking.Network;
import dev.bellwether.ranking.Probability;
import dev.bellwether.ranking.campaign.Campaign;
import dev.bellwether.ranking.campaign.EdgeKind;
import dev.bellwether.ranking.campaign.Scope;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/**
 * Builds a campaign's CSR graph from the shards' slices, on the caller's thread.
 *
 * <p>Slices list in-edges, and the graph wants out-edges. So they are decoded twice, to count and then to place, with no
 * copy in between. Taking the targets in order leaves each node's edges sorted. All sums are of integers, so neither the
 * number of shards nor the order of their entries shows in the result.
 */
public final class Assembler {
    private final Campaign campaign;
    private final Nodes nodes;
    private final Histories histories;
    private final EdgeDecoder in;
    private final int wantedCauses;
    private final int[] offsets;
    private final long[] inWeights;
    private long agreements;
    private long disagreements;

    private Assembler(Campaign campaign, MergedSlices merged) {
        this.campaign = campaign;
        nodes = new Nodes(merged, campaign);
        histories = new Histories(merged, nodes, campaign);
        in = new EdgeDecoder(merged, nodes);
        wantedCauses = campaign.edges().stream().mapToInt(Assembler::cause).sum();
        offsets = new int[nodes.count() + 1];
        inWeights = new long[nodes.count()];
    }

    /** What to ask of each shard for this campaign at this time. */
    public static SliceQuery query(Campaign campaign, long asOf) {
        return new SliceQuery(
                campaign.topics(),
                campaign.scope() == Scope.BACKGROUND,
                campaign.ranking().probability() instanceof Probability.Learned,
                campaign.window() == null && !campaign.latestEpisode() ? SliceQuery.TIMELESS : asOf);
    }

    /**
     * Builds the campaign's graph.
     *
     * @param slices each shard's answer to {@link #query}
     */
    public static Snapshot assemble(Campaign campaign, long asOf, List<List<Slice.Chunk>> slices) {
        MergedSlices merged = new MergedSlices(slices);
        Assembler assembler = new Assembler(campaign, merged);
        CampaignPosts posts = PostMerger.merge(merged, assembler.nodes, asOf);
        long nextPost = posts.past() < posts.size() ? posts.time(posts.past()) : Long.MAX_VALUE;
        return assembler.build(posts, Math.min(nextPost, merged.memberships.nextPost));
    }

    /** Settles shards that are at hand, and takes their snapshot. */
    public static Snapshot snapshot(Campaign campaign, long asOf, List<GraphShard> shards) {
        List<List<Slice.Chunk>> slices = new ArrayList<>();
        for (GraphShard shard : shards) {
            shard.settle();
            slices.add(shard.slice(query(campaign, asOf)).readAll());
        }
        return assemble(campaign, asOf, slices);
    }

    private Snapshot build(CampaignPosts posts, long validUntil) {
        countEdges();
        int edges = offsets[nodes.count()];
        int[] targets = new int[edges];
        int[] counts = new int[edges];
        placeEdges(targets, counts);

        double agreement = EdgeChances.agreement(agreements, disagreements);
        float[] p = chances(targets, counts);
        float[] phi = agreements(counts, agreement);
        if (campaign.ranking().probability() instanceof Probability.Learned) {
            learn(p, targets, counts);
        }
        @Nullable String[] handles = nodes.handles;
        Graph graph = Graph.ofCsr(nodes.ids, histories.opinions, offsets, targets, p, phi);
        return new Snapshot(
                new Network(graph, node -> handles[node]),
                posts,
                histories,
                in.distinctCounts,
                counts,
                agreement,
                validUntil);
    }

    private float[] chances(int[] targets, int[] counts) {
        float[] p = new float[targets.length];
        if (campaign.ranking().probability() instanceof Probability.Constant constant) {
            Arrays.fill(p, (float) constant.p());
            return p;
        }
        double[] weights = in.distinctCounts.stream().mapToDouble(this::weight).toArray();
        for (int edge = 0; edge < p.length; edge++) {
            p[edge] = (float) (weights[counts[edge]] / inWeights[targets[edge]]);
        }
        return p;
    }

    private float[] agreements(int[] counts, double agreement) {
        double[] ofCounts = in.distinctCounts.stream()
                .mapToDouble(seen -> EdgeChances.phi(seen.agree(), seen.disagree(), agreement))
                .toArray();
        float[] phi = new float[counts.length];
        for (int edge = 0; edge < phi.length; edge++) {
            phi[edge] = (float) ofCounts[counts[edge]];
        }
        return phi;
    }

    /** Moves each weighted p towards what the edge has shown. A threshold model needs in-weights of at most 1 in all. */
    private void learn(float[] p, int[] targets, int[] counts) {
        double[] totals = new double[nodes.count()];
        for (int source = 0; source < nodes.count(); source++) {
            for (int edge = offsets[source]; edge < offsets[source + 1]; edge++) {
                int shared = in.distinctCounts.get(counts[edge]).shared();
                p[edge] = (float) EdgeChances.learnedP(shared, histories.topicsJoined(source), p[edge]);
                totals[targets[edge]] += p[edge];
            }
        }
        if (campaign.ranking().model().usesThresholds()) {
            for (int edge = 0; edge < p.length; edge++) {
                p[edge] = (float) (p[edge] / Math.max(1, totals[targets[edge]]));
            }
        }
    }

    private void countEdges() {
        for (int target = 0; target < nodes.count(); target++) {
            load(target);
            for (int i = 0; i < in.size; i++) {
                EdgeCounts seen = in.distinctCounts.get(in.counts[i]);
                // Over edges of every kind, so that picking kinds leaves phi as it is.
                agreements += seen.agree();
                disagreements += seen.disagree();
                inWeights[target] += isWanted(i) ? weight(seen) : 0;
            }
            for (int i = 0; i < in.size; i++) {
                offsets[in.sources[i] + 1] += isWanted(i) ? 1 : 0;
            }
        }
        Arrays.parallelPrefix(offsets, Math::addExact);
    }

    private void placeEdges(int[] targets, int[] counts) {
        int[] next = Arrays.copyOf(offsets, nodes.count());
        int[] places = new int[0];
        for (int target = 0; target < nodes.count(); target++) {
            load(target);
            places = IntArrays.grow(places, in.size);
            for (int i = 0; i < in.size; i++) {
                places[i] = isWanted(i) ? next[in.sources[i]]++ : -1;
            }
            for (int i = 0; i < in.size; i++) {
                if (places[i] >= 0) {
                    targets[places[i]] = target;
                    if (in.counts[i] != EdgeDecoder.PLAIN_FOLLOW) {
                        counts[places[i]] = in.counts[i];
                    }
                }
            }
        }
    }

    private boolean isWanted(int inEdge) {
        return (in.causes[inEdge] & wantedCauses) != 0;
    }

    private void load(int target) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException();
        }
        in.load(target);
    }

    private long weight(EdgeCounts seen) {
        if (campaign.ranking().probability() instanceof Probability.WeightedCascade) {
            return 1;
        }
        return 1L
                + ((wantedCauses & Slice.BY_RETWEET) == 0 ? 0 : seen.retweets())
                + ((wantedCauses & Slice.BY_REPLY) == 0 ? 0 : seen.replies())
                + ((wantedCauses & Slice.BY_QUOTE) == 0 ? 0 : seen.quotes());
    }

    private static int cause(EdgeKind kind) {
        return switch (kind) {
            case FOLLOW -> Slice.BY_FOLLOW;
            case RETWEET -> Slice.BY_RETWEET;
            case REPLY -> Slice.BY_REPLY;
            case QUOTE -> Slice.BY_QUOTE;
        };
    }
}
