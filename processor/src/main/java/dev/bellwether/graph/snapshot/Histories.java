package dev.bellwether.graph.snapshot;

import dev.bellwether.graph.estimate.RelatedTopics;
import dev.bellwether.graph.fact.PostCopy;
import dev.bellwether.ranking.campaign.Campaign;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;

/** What each node has said, and so what its opinion rests on. Immutable once built; 16 bytes a node. */
public final class Histories {
    private static final long NEVER = Long.MAX_VALUE;

    private final long[] joined;
    private final float[] meanOpinions;
    private final int[] topicsJoined;
    private final BitSet estimated = new BitSet();

    /** On the campaign; the graph adopts this array. */
    final float[] opinions;

    Histories(MergedSlices merged, Nodes nodes, Campaign campaign) {
        Memberships rows = merged.memberships;
        Set<String> own = Set.copyOf(campaign.topics());
        joined = new long[nodes.count()];
        meanOpinions = new float[nodes.count()];
        topicsJoined = new int[nodes.count()];
        opinions = new float[nodes.count()];
        Arrays.fill(joined, NEVER);
        BitSet onCampaign = new BitSet();
        BitSet elsewhere = new BitSet();
        for (int row = 0; row < rows.size(); row++) {
            int account = rows.account[row];
            if (account < 0) {
                continue;
            }
            (own.contains(rows.topic.get(row)) ? onCampaign : elsewhere).set(row);
            int node = nodes.of(account);
            if (node >= 0) {
                joined[node] = Math.min(joined[node], onCampaign.get(row) ? rows.joined.getLong(row) : NEVER);
                // A background slice has a row for every topic; a slice of some topics states the count.
                int stated = rows.topicsJoined.getInt(row);
                topicsJoined[node] = stated == 0 ? topicsJoined[node] + 1 : Math.max(topicsJoined[node], stated);
            }
        }

        // Members outside a window or an episode are no nodes, but still show which topics are related.
        double[] voiced = means(merged, onCampaign);
        double[] others = means(merged, elsewhere);
        RelatedTopics.Stances stances = visitor -> elsewhere.stream()
                .forEach(row -> visitor.accept(
                        rows.topic.get(row),
                        rows.account[row],
                        mean(rows.opinionSum.getLong(row), rows.posts.getInt(row))));
        Map<String, Double> related =
                campaign.related().isEmpty() ? RelatedTopics.byCorrelation(voiced, stances) : campaign.related();
        double[] estimates = RelatedTopics.opinions(voiced.length, stances, related);
        for (int account = 0; account < voiced.length; account++) {
            int node = nodes.of(account);
            if (node >= 0) {
                estimated.set(node, !isMember(node) && !Double.isNaN(estimates[account]));
                opinions[node] =
                        (float) (isMember(node) ? voiced[account] : isEstimated(node) ? estimates[account] : 0);
                meanOpinions[node] = Double.isNaN(others[account]) ? 0 : (float) others[account];
            }
        }
    }

    /** Whether the node has posted on the campaign's topics. */
    public boolean isMember(int node) {
        return joined[node] != NEVER;
    }

    /** The time of its first post on the campaign's topics, or the end of time. */
    public long joined(int node) {
        return joined[node];
    }

    /** Whether its opinion comes from related topics. That of any other non-member is 0. */
    public boolean isEstimated(int node) {
        return estimated.get(node);
    }

    /** Its mean opinion on all topics but the campaign's. Only a background snapshot has those; otherwise 0. */
    public float meanOpinion(int node) {
        return meanOpinions[node];
    }

    int topicsJoined(int node) {
        return topicsJoined[node];
    }

    /** Each account's mean over the posts of these rows; NaN if it has none. */
    private static double[] means(MergedSlices merged, BitSet chosen) {
        Memberships rows = merged.memberships;
        long[] sums = new long[merged.ids.length];
        long[] posts = new long[sums.length];
        for (int row = chosen.nextSetBit(0); row >= 0; row = chosen.nextSetBit(row + 1)) {
            sums[rows.account[row]] += rows.opinionSum.getLong(row);
            posts[rows.account[row]] += rows.posts.getInt(row);
        }
        double[] means = new double[sums.length];
        Arrays.setAll(means, account -> mean(sums[account], posts[account]));
        return means;
    }

    private static double mean(long opinionSum, long posts) {
        return posts == 0 ? Double.NaN : (double) opinionSum / (posts * PostCopy.UNITS_PER_OPINION);
    }
}
