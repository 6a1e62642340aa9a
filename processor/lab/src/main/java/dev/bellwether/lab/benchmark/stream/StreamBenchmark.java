package dev.bellwether.lab.benchmark.stream;

import dev.bellwether.app.config.Settings;
import dev.bellwether.app.kafka.EventProducer;
import dev.bellwether.app.replay.Session;
import dev.bellwether.engine.internal.campaign.Campaign;
import dev.bellwether.engine.internal.campaign.CampaignJson;
import dev.bellwether.engine.internal.event.Event;
import dev.bellwether.engine.internal.event.Post;
import dev.bellwether.engine.internal.ranking.Ranking;
import dev.bellwether.formats.internal.generate.Firehose;
import dev.bellwether.lab.benchmark.Median;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Measures the whole topology, broker included, on generated streams. */
public final class StreamBenchmark {
    private static final int FOLLOWS_PER_ACCOUNT = 47;
    private static final int POSTS_PER_ACCOUNT = 10;
    private static final double PAPER_POSTS_PER_ACCOUNT = 5_000_000 / 1_600_000.0;
    private static final int WARM_UP_ACCOUNTS = 5000;
    private static final int MANY_CAMPAIGNS = 200;
    private static final int NEW_POSTS = 1000;
    private static final int ROUNDS = 3;
    private static final long SEED = 1;

    private final Settings settings;
    private final int accounts;
    private final PrintWriter err;
    private final Measurements findings = new Measurements();

    private StreamBenchmark(Settings settings, int accounts, PrintWriter err) {
        this.settings = settings;
        this.accounts = accounts;
        this.err = err;
    }

    public static Measurements run(Scenario scenario, int accounts, Settings settings, PrintWriter err) {
        StreamBenchmark benchmark = new StreamBenchmark(settings, accounts, err);
        switch (scenario) {
            case THROUGHPUT -> benchmark.throughput();
            case DELAY -> DelayedBacklog.measure(settings, firehose(accounts), benchmark.findings, err);
            case GROWTH -> benchmark.growth(false);
            case REVERSED -> benchmark.growth(true);
            case SKEW -> benchmark.skew();
            case PAPER -> benchmark.paper(true);
            case LATENCY -> benchmark.latency(1, "");
            case CAMPAIGNS ->
                benchmark
                        .findings
                        .figures()
                        .put(
                                "median, 200 campaigns / 1",
                                benchmark.latency(MANY_CAMPAIGNS, "200 campaigns, ")
                                        / benchmark.latency(1, "1 campaign, "));
            case SHARDS ->
                new ShardScaling(settings, benchmark.findings, err)
                        .measure(firehose(accounts), new ViralStream(accounts * POSTS_PER_ACCOUNT));
            case CHANGE -> benchmark.paper(false);
            case TICK -> TickCost.measure(settings, likeThePapers(accounts), benchmark.findings, err);
            case BURST ->
                Burst.measure(
                        settings,
                        new Firehose(accounts, FOLLOWS_PER_ACCOUNT, 2L * accounts * POSTS_PER_ACCOUNT, SEED),
                        benchmark.findings,
                        err);
            case TEXT -> TextCost.measure(settings, firehose(accounts), benchmark.findings, err);
            case QUERIES -> QueryCost.measure(settings, firehose(accounts), benchmark.findings, err);
        }
        return benchmark.findings;
    }

    static Campaign campaign(String topic, String options) {
        return CampaignJson.read(topic, options.getBytes(StandardCharsets.UTF_8), Campaign.DEFAULTS);
    }

    /** The topology and the baseline take turns, so that the JIT compiler's work and slow spells fall on both. */
    private void throughput() {
        warmUp(false);
        Firehose stream = firehose(accounts);
        double[] follows = new double[ROUNDS];
        double[] posts = new double[ROUNDS];
        double[] postsWithoutText = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            List<MeasuredStep> ours = ingest(stream, false, "");
            List<MeasuredStep> baseline = ingestBaseline(stream);
            MeasuredStep withoutText = ingestWithoutText(stream);
            follows[round] = ours.get(0).perSecond() / baseline.get(0).perSecond();
            posts[round] = ours.get(1).perSecond() / baseline.get(1).perSecond();
            postsWithoutText[round] = withoutText.perSecond() / baseline.get(1).perSecond();
        }
        findings.figures().put("follows, median rate / baseline", Median.of(follows));
        findings.figures().put("posts, median rate / baseline", Median.of(posts));
        findings.figures().put("posts without text, median rate / baseline", Median.of(postsWithoutText));
    }

    private void growth(boolean newestFirst) {
        warmUp(newestFirst);
        List<MeasuredStep> small = ingest(firehose(accounts / 10), newestFirst, "1x ");
        List<MeasuredStep> large = ingest(firehose(accounts), newestFirst, "10x ");
        findings.figures()
                .put(
                        "follows, time of 10x / 1x",
                        large.get(0).seconds() / small.get(0).seconds());
        findings.figures()
                .put(
                        "posts, time of 10x / 1x",
                        large.get(1).seconds() / small.get(1).seconds());
        findings.figures().put("all, time of 10x / 1x", seconds(large) / seconds(small));
    }

    private void skew() {
        ViralStream stream = new ViralStream(accounts);
        try (TopologyRig rig = new TopologyRig(settings, err)) {
            findings.add(rig.ingest("follows of one hub", stream::follows));
            findings.add(rig.ingest("bare retweets", stream::retweets));
            for (Post post : ViralStream.OF_THE_HUB) {
                MeasuredStep stage = rig.ingest(post.id(), sink -> sink.accept(post));
                findings.add(rig.ended("edges moved by the " + post.id(), accounts, stage.seconds()));
            }
            addRanking(rig, rig.rank(campaign(ViralStream.TOPIC, "{\"goal\":\"negative\"}")));
        }
    }

    private void paper(boolean alsoUnderLoad) {
        Firehose stream = likeThePapers(accounts);
        Campaign campaign = campaign(Firehose.topic(0), "{\"scope\":\"background\",\"k\":100}");
        try (TopologyRig rig = new TopologyRig(settings, err)) {
            report(rig.ingest("follows", stream::follows));
            Deque<Event> latest = new ArrayDeque<>();
            report(rig.ingest(
                    "posts",
                    sink -> stream.posts(post -> {
                        latest.add(post);
                        if (latest.size() > ROUNDS * NEW_POSTS) {
                            sink.accept(latest.remove());
                        }
                    })));
            Session.Ranked full = rig.rank(campaign);
            addRanking(rig, full);
            double fullSeconds = Objects.requireNonNull(full.ranking().seconds().snapshot());
            double[] ticks = new double[ROUNDS];
            for (int round = 0; round < ROUNDS; round++) {
                rig.ingest(
                        "new posts",
                        sink -> Stream.generate(latest::poll)
                                .limit(NEW_POSTS)
                                .filter(Objects::nonNull)
                                .forEach(sink));
                ticks[round] = tickOnTheChange(rig, campaign);
            }
            findings.figures().put("median of those / the full snapshot", Median.of(ticks) / fullSeconds);
            if (!alsoUnderLoad) {
                return;
            }
            try (EventProducer producer = rig.producer();
                    Drip drip = new Drip(producer, stream)) {
                // Another campaign, so that its snapshot is full.
                long before = rig.session().tally().posts();
                Session.Ranked ranked = rig.rank(campaign(Firehose.topic(1), "{\"scope\":\"background\"}")
                        .withRanking(Drip.CHEAP_RANKING));
                double seconds = drip.seconds();
                rig.session().readStatus();
                findings.figures().put("posts a second offered during the snapshot", drip.sent() / seconds);
                findings.figures()
                        .put(
                                "posts a second applied during it",
                                (rig.session().tally().posts() - before) / seconds);
                findings.add(snapshot(rig, ranked.ranking(), " under load"));
            }
        }
    }

    private double tickOnTheChange(TopologyRig rig, Campaign campaign) {
        long start = System.nanoTime();
        Ranking.Seconds took = rig.rank(campaign).ranking().seconds();
        double seconds = (System.nanoTime() - start) / 1e9 - took.select() - took.forecast();
        findings.add(
                rig.ended("next snapshot, from the new posts", NEW_POSTS, Objects.requireNonNull(took.snapshot())));
        findings.add(rig.ended("all of that tick but selection and forecast", NEW_POSTS, seconds));
        return seconds;
    }

    private double latency(int campaigns, String label) {
        return Latency.measure(
                settings,
                accounts,
                campaigns,
                (name, value) -> findings.figures().put(label + name, value),
                err);
    }

    private void addRanking(TopologyRig rig, Session.Ranked ranked) {
        Ranking ranking = ranked.ranking();
        findings.add(snapshot(rig, ranking, ""));
        findings.add(rig.ended(
                "select seeds", ranking.seeds().size(), ranking.seconds().select()));
        findings.add(rig.ended("forecast", 1, ranking.seconds().forecast()));
        findings.figures()
                .put("nodes", (double) ranked.snapshot().network().graph().nodeCount());
    }

    private static MeasuredStep snapshot(TopologyRig rig, Ranking ranking, String suffix) {
        double seconds = Objects.requireNonNull(ranking.seconds().snapshot());
        return rig.ended("snapshot edges" + suffix, ranking.graph().edges(), seconds);
    }

    /** A long run shows what it has so far. */
    private void report(MeasuredStep stage) {
        findings.add(stage);
        findings.print(err);
    }

    private void warmUp(boolean newestFirst) {
        Firehose stream = firehose(WARM_UP_ACCOUNTS * 2);
        try (TopologyRig rig = new TopologyRig(settings, err)) {
            rig.ingest("warm-up", stream::follows);
            rig.ingest("warm-up", newestFirst ? stream::postsNewestFirst : stream::posts);
        }
    }

    private List<MeasuredStep> ingest(Firehose stream, boolean newestFirst, String label) {
        try (TopologyRig rig = new TopologyRig(settings, err)) {
            return List.of(
                    findings.add(rig.ingest(label + "follows", stream::follows)),
                    findings.add(rig.ingest(label + "posts", newestFirst ? stream::postsNewestFirst : stream::posts)));
        }
    }

    private MeasuredStep ingestWithoutText(Firehose stream) {
        try (TopologyRig rig =
                new TopologyRig(settings.toBuilder().givenKeepText(false).build(), err)) {
            rig.ingest("follows", stream::follows);
            return findings.add(rig.ingest("posts without text", stream::posts));
        }
    }

    private List<MeasuredStep> ingestBaseline(Firehose stream) {
        try (BaselineRig baseline = new BaselineRig(settings)) {
            Firehose small = firehose(WARM_UP_ACCOUNTS);
            baseline.ingest("warm-up", small::follows);
            baseline.ingest("warm-up", small::posts);
            return List.of(
                    findings.add(baseline.ingest("baseline follows", stream::follows)),
                    findings.add(baseline.ingest("baseline posts", stream::posts)));
        }
    }

    private static Firehose likeThePapers(int accounts) {
        return new Firehose(accounts, FOLLOWS_PER_ACCOUNT, Math.round(accounts * PAPER_POSTS_PER_ACCOUNT), SEED);
    }

    private static Firehose firehose(int accounts) {
        return new Firehose(accounts, FOLLOWS_PER_ACCOUNT, (long) accounts * POSTS_PER_ACCOUNT, SEED);
    }

    private static double seconds(List<MeasuredStep> stages) {
        return stages.stream().mapToDouble(MeasuredStep::seconds).sum();
    }
}
