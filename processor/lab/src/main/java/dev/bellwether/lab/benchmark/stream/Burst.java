package dev.bellwether.lab.benchmark.stream;

import dev.bellwether.app.config.Settings;
import dev.bellwether.engine.internal.campaign.Campaign;
import dev.bellwether.engine.internal.event.Event;
import dev.bellwether.engine.internal.event.Post;
import dev.bellwether.engine.internal.opinion.PostReader;
import dev.bellwether.engine.internal.ranking.Ranking;
import dev.bellwether.engine.internal.shard.GraphShard;
import dev.bellwether.engine.internal.shard.fact.Fact;
import dev.bellwether.engine.internal.snapshot.Assembler;
import dev.bellwether.formats.internal.generate.Firehose;
import dev.bellwether.lab.benchmark.Median;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Times many live campaigns over the same accounts, beside one, until each has a ranking of all its posts. They first get a
 * backlog, and then the stream's last posts in a burst.
 */
final class Burst {
    private static final int CAMPAIGNS = 50;
    private static final int BURST_ONE_IN = 10;

    /** Some events, and how many posts each topic has after them. */
    private record Step(String name, List<Event> events, Map<String, Integer> posts) {}

    private Burst() {}

    static void measure(Settings settings, Firehose stream, Measurements findings, PrintWriter err) {
        List<Step> steps = steps(stream);
        int run = 0;
        // The first also warms up.
        for (int campaigns : new int[] {CAMPAIGNS, 1}) {
            for (String scope : List.of("topic", "background")) {
                // Each run has its own random seed, or it would find the track records of the one before in the cache.
                List<Campaign> all = campaigns(campaigns, scope, ++run);
                try (LiveRig rig = new LiveRig(settings, all, err)) {
                    for (Step step : steps) {
                        double[] seconds = play(rig, step, all);
                        String label = campaigns + " in " + scope + " scope, seconds after the " + step.name();
                        findings.figures().put(label + ", median", Median.of(seconds));
                        findings.figures().put(label + ", longest", seconds[seconds.length - 1]);
                    }
                }
            }
        }
    }

    private static List<Campaign> campaigns(int count, String scope, int randomSeed) {
        String options = "{\"every\":\"1s\",\"scope\":\"" + scope + "\",\"random-seed\":" + randomSeed + "}";
        return IntStream.range(0, count)
                .mapToObj(rank -> StreamBenchmark.campaign(Firehose.topic(rank), options))
                .toList();
    }

    private static List<Step> steps(Firehose stream) {
        List<Event> events = new ArrayList<>();
        stream.follows(events::add);
        stream.posts(events::add);
        int burst = events.size() - (int) stream.postCount() / BURST_ONE_IN;
        GraphShard shard = GraphShard.inMemory();
        return List.of(
                step("backlog", events.subList(0, burst), shard),
                step("burst", events.subList(burst, events.size()), shard));
    }

    private static Step step(String name, List<Event> events, GraphShard shard) {
        PostReader reader = PostReader.create(List.of(), null);
        events.stream().filter(Post.class::isInstance).forEach(post -> shard.apply(Fact.of(post, reader)));
        Map<String, Integer> posts = new HashMap<>();
        for (Campaign campaign : campaigns(CAMPAIGNS, "topic", 0)) {
            posts.put(
                    campaign.name(),
                    Assembler.snapshot(campaign, System.currentTimeMillis(), List.of(shard))
                            .posts()
                            .past());
        }
        return new Step(name, events, posts);
    }

    /** When each campaign was up to date, earliest first. */
    private static double[] play(LiveRig rig, Step step, List<Campaign> campaigns) {
        long start = System.nanoTime();
        step.events().forEach(rig.producer::event);
        rig.producer.flush();
        double[] seconds = new double[campaigns.size()];
        for (int done = 0; done < seconds.length; done++) {
            int before = done;
            rig.await(() -> campaigns.stream()
                            .filter(campaign -> isUpToDate(rig, campaign, step))
                            .count()
                    > before);
            seconds[done] = (System.nanoTime() - start) / 1e9;
        }
        return seconds;
    }

    private static boolean isUpToDate(LiveRig rig, Campaign campaign, Step step) {
        Ranking ranking = rig.latest(campaign.name());
        return ranking != null
                && ranking.audience() != null
                && ranking.audience().posts() == step.posts().getOrDefault(campaign.name(), 0);
    }
}
