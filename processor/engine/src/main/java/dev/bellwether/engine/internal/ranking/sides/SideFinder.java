package dev.bellwether.engine.internal.ranking.sides;

import dev.bellwether.engine.internal.campaign.Campaign;
import dev.bellwether.engine.internal.campaign.SideOptions;
import dev.bellwether.engine.internal.ranking.Network;
import dev.bellwether.engine.internal.ranking.audience.Camp;
import dev.bellwether.engine.internal.snapshot.CampaignPosts;
import dev.bellwether.engine.internal.snapshot.Snapshot;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives a snapshot the opinions that follow from its campaign's examples. Any thread may call it. */
public final class SideFinder {
    private SideFinder() {}

    public static Sides find(Campaign campaign, Snapshot snapshot) {
        SideOptions options = campaign.ranking().sides();
        CampaignPosts posts = snapshot.posts();
        if (!options.hasExamples()) {
            return byTone(campaign, snapshot, List.of());
        }
        HashtagFeatures features = new HashtagFeatures(posts);
        Examples examples = Examples.named(options, snapshot, features);
        if (!examples.has(1) && !examples.has(-1)) {
            return byTone(campaign, snapshot, examples.unknown());
        }
        CampFinder camps = examples.has(1) && examples.has(-1) ? null : CampFinder.in(posts);
        if (camps != null) {
            camps.complete(examples);
        }
        if (!examples.has(1) || !examples.has(-1)) {
            double[] placed = withRings(nearExamples(snapshot, examples), posts);
            Set<Integer> named = Set.copyOf(Network.of(snapshot)
                    .resolve(Stream.concat(options.own().stream(), options.neither().stream())
                            .toList())
                    .values());
            double[] opinions = IntStream.range(0, placed.length)
                    .mapToDouble(node -> placed[node] == 0 ? snapshot.graph().opinion(node) : placed[node])
                    .toArray();
            return new Sides(
                    with(opinions, snapshot, options),
                    Sides.Basis.ONE_SIDE,
                    node -> placed[node] != 0 || named.contains(node),
                    Map.of(),
                    List.of(),
                    examples.unknown());
        }

        Links links = CampaignLinks.all(snapshot);
        Leanings leanings = new Leanings(new SignedLinks(links, LinkWeights.retweetsAlone()), examples);
        // The weights are learnt from sides found by retweets alone, so that no other kind of link confirms itself.
        LinkWeights weights = LinkWeights.learn(links, leanings.lean());
        if (weights.goBeyondRetweets()) {
            leanings = new Leanings(new SignedLinks(links, weights), examples);
        }
        leanings.addHints(features.hints(leanings.lean()));
        return new Sides(
                with(withRings(leanings.opinions(), posts), snapshot, options),
                Sides.Basis.SIDES,
                node -> true,
                weights.agreements(),
                List.of(),
                examples.unknown());
    }

    /** The sides that the posts up to a time show, on a snapshot that has all the posts and no edges. */
    public static Sides asOf(long time, Campaign campaign, Snapshot snapshot) {
        Sides then = find(campaign, snapshot.postsUpTo(time));
        return new Sides(
                then.snapshot().with(snapshot.posts()),
                then.basis(),
                then.isPlaced(),
                then.agreement(),
                then.camps(),
                then.unknown());
    }

    private static Sides byTone(Campaign campaign, Snapshot snapshot, List<String> unknown) {
        CampFinder found = CampFinder.in(snapshot.posts());
        List<Camp> camps = found == null
                ? List.of()
                : found.camps(snapshot.graph().nodeCount(), campaign.words().words());
        return new Sides(snapshot, Sides.Basis.TONE, node -> false, Map.of(), camps, unknown);
    }

    /** With only one side, propagation would label everybody. So it goes one step, and the other opinions come from tone. */
    private static double[] nearExamples(Snapshot snapshot, Examples examples) {
        Links retweets = CampaignLinks.retweets(snapshot.posts());
        double[] votes = examples.hints().clone();
        double[] all = Arrays.stream(votes).map(Math::abs).toArray();
        for (int link = 0; link < retweets.size(); link++) {
            votes[retweets.reactor(link)] += examples.side(retweets.source(link)) * (double) retweets.strength(link);
            all[retweets.reactor(link)] += retweets.strength(link);
        }
        return IntStream.range(0, snapshot.graph().nodeCount())
                .mapToDouble(node -> examples.side(node) != 0
                        ? examples.side(node)
                        : votes[node] / (Math.abs(votes[node]) + Math.sqrt(all[node] - Math.abs(votes[node]) + 1)))
                .toArray();
    }

    /** An own account is in favour, though most of those who write to it may be complaining. */
    private static Snapshot with(double[] opinions, Snapshot snapshot, SideOptions options) {
        Network.of(snapshot).resolve(options.own()).values().forEach(node -> opinions[node] = 1);
        Network.of(snapshot).resolve(options.neither()).values().forEach(node -> opinions[node] = 0);
        return OpinionOverride.with(opinions, snapshot);
    }

    /** Only the member that stands for a ring has its links, and the others go with it. */
    private static double[] withRings(double[] opinions, CampaignPosts posts) {
        for (int account = 0; account < opinions.length; account++) {
            if (opinions[account] == 0 && posts.countsAs(account) < opinions.length) {
                opinions[account] = opinions[posts.countsAs(account)];
            }
        }
        return opinions;
    }
}
