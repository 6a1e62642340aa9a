package dev.bellwether.engine.internal.ranking.tick;

import dev.bellwether.engine.internal.campaign.Campaign;
import dev.bellwether.engine.internal.campaign.CampaignJson;
import dev.bellwether.engine.internal.campaign.EdgeKind;
import dev.bellwether.engine.internal.campaign.RankingOptions;
import dev.bellwether.engine.internal.outreach.OutreachEntry;
import dev.bellwether.engine.internal.ranking.FittedSnapshot;
import dev.bellwether.engine.internal.ranking.Network;
import dev.bellwether.engine.internal.ranking.Ranker;
import dev.bellwether.engine.internal.ranking.Ranking;
import dev.bellwether.engine.internal.ranking.audience.Findings;
import dev.bellwether.engine.internal.ranking.evidence.EvidenceCollector;
import dev.bellwether.engine.internal.ranking.evidence.Marks;
import dev.bellwether.engine.internal.ranking.fit.ForecastInputs;
import dev.bellwether.engine.internal.ranking.fit.PostLog;
import dev.bellwether.engine.internal.ranking.forecast.TrackRecord;
import dev.bellwether.engine.internal.ranking.outreach.Programme;
import dev.bellwether.engine.internal.ranking.rings.RingFinder;
import dev.bellwether.engine.internal.ranking.rings.Rings;
import dev.bellwether.engine.internal.ranking.sides.SideFinder;
import dev.bellwether.engine.internal.ranking.sides.Sides;
import dev.bellwether.engine.internal.ranking.tick.StageTimes.Stage;
import dev.bellwether.engine.internal.snapshot.CampaignPosts;
import dev.bellwether.engine.internal.snapshot.Snapshot;
import dev.bellwether.model.seeds.Goal;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Ranks a campaign's snapshot. A pure function of the two and its outreach, which any thread may call. */
public final class CampaignRanker {
    /** A ranking, and the snapshot as its selection saw it: the one to show, export and try other seeds on. */
    public record Result(Ranking ranking, FittedSnapshot snapshot) {}

    private CampaignRanker() {}

    /** With no outreach. */
    public static Result rank(Campaign campaign, Snapshot assembled, int threads) {
        return rank(campaign, List.of(), assembled, threads);
    }

    public static Result rank(Campaign campaign, List<OutreachEntry> outreach, Snapshot assembled, int threads) {
        return rank(campaign, outreach, assembled, new StageTimes(), threads);
    }

    private static Result rank(
            Campaign campaign, List<OutreachEntry> outreach, Snapshot assembled, StageTimes times, int threads) {
        Rings rings = RingFinder.find(campaign, assembled);
        times.end(Stage.RINGS);
        Sides sides = SideFinder.find(campaign, rings.snapshot());
        times.end(Stage.SIDES);
        Marks marks = new Marks(campaign, rings, sides);
        FittedSnapshot snapshot = fitted(campaign, rings, sides, marks);
        times.end(Stage.FIT);
        Programme programme = new Programme(outreach, campaign.ranking(), sides.snapshot());
        Ranking chosen = programme.isFull()
                ? programme.rankNobody(snapshot.network(), threads)
                : select(snapshot.network(), programme.remaining(), marks, threads);
        times.end(Stage.SELECT, Duration.ofNanos((long) (1e9 * chosen.seconds().select())));
        times.end(Stage.FORECAST);
        EvidenceCollector evidence = new EvidenceCollector(campaign, rings, sides, marks, snapshot.forecastInputs());
        Findings findings = new Findings(
                sides::stance, sides.isPlaced(), () -> Fitting.counted(sides, campaign.edges()), evidence::of);
        Ranking ranking = evidence.addTo(
                        programme.addTo(chosen, snapshot.network(), () -> log(campaign, sides, snapshot), threads))
                .afterSteps(times.seconds(Stage.RINGS), times.seconds(Stage.SIDES));
        times.end(Stage.EVIDENCE);
        return new Result(
                ranking.madeWith(CampaignJson.settings(campaign), latestPost(assembled.posts())),
                snapshot.with(findings));
    }

    /** The same, as the ranking of a tick that began with the stopwatch. */
    public static Result rankTick(
            Campaign campaign,
            List<OutreachEntry> outreach,
            Snapshot assembled,
            long asOf,
            StageTimes times,
            int threads) {
        times.end(Stage.BUILD);
        double seconds = times.secondsSinceStart();
        String scope = campaign.scope().name().toLowerCase(Locale.ROOT);
        Result result = rank(campaign, outreach, assembled, times, threads);
        return new Result(
                result.ranking()
                        .inStream(campaign.name(), campaign.namedTopics(), Instant.ofEpochMilli(asOf), scope, seconds),
                result.snapshot());
    }

    /**
     * Nearly every post moves the sides of earlier ones, and would have each cut of the track record selected again. So that
     * goes by the sides at the end of its latest horizon.
     */
    private static FittedSnapshot fitted(Campaign campaign, Rings rings, Sides sides, Marks marks) {
        FittedSnapshot fitted = Fitting.fitted(campaign, sides, marks.ruledOut(campaign.ranking()));
        ForecastInputs inputs = fitted.forecastInputs();
        if (inputs == null || inputs.posts() == null || sides.basis() == Sides.Basis.TONE) {
            return fitted;
        }
        long end = TrackRecord.end(inputs.posts(), inputs.horizon());
        return fitted.withEarlier(() -> {
            Sides then = SideFinder.asOf(end, campaign, sides.snapshot());
            return new Network(
                    then.snapshot().graph(),
                    then.snapshot().handles(),
                    inputs.with(Fitting.log(then, campaign.edges())),
                    new Marks(campaign, rings, then).ruledOut(campaign.ranking()));
        });
    }

    private static Ranking select(Network network, RankingOptions options, Marks marks, int threads) {
        Ranking ranking = Ranker.rank(network, options, threads);
        if (!ranking.seeds().isEmpty()
                || options.goal() != Goal.POSITIVE
                || ranking.hasNote(Ranking.Note.BUDGET_TOO_SMALL)) {
            return ranking;
        }
        RankingOptions forReach = options.toBuilder().goal(Goal.REACH).build();
        return ranking.orByReach(
                Ranker.rank(network.withoutPosts().withRuledOut(marks.ruledOut(forReach)), forReach, threads)
                        .seeds());
    }

    /** A recruit drew every reaction, whichever kinds the campaign makes edges of. */
    private static PostLog log(Campaign campaign, Sides sides, FittedSnapshot fitted) {
        Set<EdgeKind> reactions = EnumSet.range(EdgeKind.RETWEET, EdgeKind.QUOTE);
        return Optional.ofNullable(fitted.forecastInputs())
                .filter(inputs -> campaign.edges().containsAll(reactions))
                .map(ForecastInputs::posts)
                .orElseGet(() -> Fitting.log(sides, reactions));
    }

    private static @Nullable Instant latestPost(CampaignPosts posts) {
        return posts.past() == 0 ? null : Instant.ofEpochMilli(posts.time(posts.past() - 1));
    }
}
