package dev.bellwether.engine.internal.snapshot;

import dev.bellwether.engine.internal.shard.fact.PostCopy;
import dev.bellwether.model.graph.Graph;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A campaign's graph at one tick, with the counts behind its edges. Immutable. The counts add 4 bytes an edge. */
public final class Snapshot {
    private final Graph graph;
    private final IntFunction<@Nullable String> handles;
    private final CampaignPosts posts;
    private final Histories histories;
    private final IntFunction<EdgeCounts> counts;
    private final double agreement;
    private final long validUntil;

    Snapshot(
            Graph graph,
            IntFunction<@Nullable String> handles,
            CampaignPosts posts,
            Histories histories,
            List<EdgeCounts> distinctCounts,
            int[] countsOfEdge,
            double agreement,
            long validUntil) {
        this(graph, handles, posts, histories, edge -> distinctCounts.get(countsOfEdge[edge]), agreement, validUntil);
    }

    private Snapshot(
            Graph graph,
            IntFunction<@Nullable String> handles,
            CampaignPosts posts,
            Histories histories,
            IntFunction<EdgeCounts> counts,
            double agreement,
            long validUntil) {
        this.graph = graph;
        this.handles = handles;
        this.posts = posts;
        this.histories = histories;
        this.counts = counts;
        this.agreement = agreement;
        this.validUntil = validUntil;
    }

    /** This snapshot with other opinions or probabilities on the same nodes and edges. */
    public Snapshot with(Graph changed) {
        return with(changed, counts, agreement);
    }

    /** The same, where other opinions have changed who agrees. */
    public Snapshot with(Graph changed, IntFunction<EdgeCounts> recounted, double newAgreement) {
        return new Snapshot(changed, handles, posts, histories, recounted, newAgreement, validUntil);
    }

    public Snapshot with(CampaignPosts regrouped) {
        return new Snapshot(graph, handles, regrouped, histories, counts, agreement, validUntil);
    }

    /** The same nodes with the posts made at that time or before, their tone in those, and no edges. */
    public Snapshot postsUpTo(long time) {
        CampaignPosts earlier = posts.upTo(time);
        int nodes = graph.nodeCount();
        long[] sums = new long[posts.accountCount()];
        int[] written = new int[sums.length];
        for (int post = 0; post < earlier.size(); post++) {
            sums[earlier.author(post)] += earlier.opinionUnits(post);
            written[earlier.author(post)]++;
        }
        float[] tones = new float[nodes];
        for (int node = 0; node < nodes; node++) {
            tones[node] = (float) ((double) sums[node] / Math.max(1, written[node]) / PostCopy.UNITS_PER_OPINION);
        }
        return with(Graph.ofCsr(posts.nodeIds, tones, new int[nodes + 1], new int[0], new float[0], new float[0]))
                .with(earlier);
    }

    public Graph graph() {
        return graph;
    }

    /** Gives a node's handle without {@code @}, or null. */
    public IntFunction<@Nullable String> handles() {
        return handles;
    }

    public CampaignPosts posts() {
        return posts;
    }

    public Histories histories() {
        return histories;
    }

    /** How often linked accounts agree, which is the {@code phi} of an edge with no past of its own. */
    public double agreement() {
        return agreement;
    }

    public EdgeCounts counts(int edge) {
        return counts.apply(edge);
    }

    /** When it changes with no new event, because a post dated in the future comes due; else the end of time. */
    public long validUntil() {
        return validUntil;
    }
}
