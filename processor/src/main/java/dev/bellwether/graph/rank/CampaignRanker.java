package dev.bellwether.graph.rank;

import dev.bellwether.graph.evidence.Witness;
import dev.bellwether.graph.sides.SideFinder;
import dev.bellwether.graph.sides.Sides;
import dev.bellwether.graph.snapshot.CampaignPosts;
import dev.bellwether.graph.snapshot.Snapshot;
import dev.bellwether.ranking.Ranker;
import dev.bellwether.ranking.Ranking;
import dev.bellwether.ranking.campaign.Campaign;
import dev.bellwether.ranking.campaign.CampaignJson;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Ranks a campaign's snapshot. A pure function of the two, which any thread may call. */
public final class CampaignRanker {
    /** A ranking, and the snapshot as its selection saw it: the one to show, export and try other seeds on. */
    public record Result(Ranking ranking, Snapshot snapshot) {}

    private CampaignRanker() {}

    public static Result rank(Campaign campaign, Snapshot assembled, int threads) {
        long start = System.nanoTime();
        Sides sides = SideFinder.find(campaign, assembled);
        double sidesSeconds = (System.nanoTime() - start) / 1e9;
        Snapshot snapshot = Fitting.fitted(campaign, sides);
        Ranking ranking = Witness.attest(Ranker.rank(snapshot.network(), campaign.ranking(), threads), campaign, sides)
                .afterSides(sidesSeconds);
        return new Result(ranking.madeWith(CampaignJson.settings(campaign), latestPost(snapshot.posts())), snapshot);
    }

    private static @Nullable Instant latestPost(CampaignPosts posts) {
        return posts.past() == 0 ? null : Instant.ofEpochMilli(posts.time(posts.past() - 1));
    }
}
