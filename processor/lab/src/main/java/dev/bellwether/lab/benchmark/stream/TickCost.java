package dev.bellwether.lab.benchmark.stream;

import dev.bellwether.app.config.Settings;
import dev.bellwether.engine.internal.event.Post;
import dev.bellwether.engine.internal.ranking.Ranking;
import dev.bellwether.engine.internal.ranking.tick.StageTimes.Stage;
import dev.bellwether.formats.internal.generate.Firehose;
import dev.bellwether.lab.benchmark.Median;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Times one new post on its way to the live ranking of a large graph, and the stages of its tick. The campaign is fitted, and
 * then has weighted probabilities, whose cascades cover much of the graph.
 */
final class TickCost {
    private static final String OPTIONS =
            "{\"scope\":\"background\",\"algorithm\":\"osim\",\"k\":100,\"runs\":200,\"every\":\"1s\",\"probability\":\"%s\"}";

    private static final String TOPIC = Firehose.topic(0);
    private static final int WARM_UP = 3;
    private static final int PROBES = 5;

    private final LiveRig rig;
    private long lastTime;
    private long probes;

    private TickCost(LiveRig rig) {
        this.rig = rig;
    }

    static void measure(Settings settings, Firehose stream, Measurements findings, PrintWriter err) {
        try (LiveRig rig = new LiveRig(settings, List.of(StreamBenchmark.campaign("none", "{}")), err)) {
            TickCost cost = new TickCost(rig);
            cost.fill(stream);
            for (String probability : List.of("auto", "weighted")) {
                cost.measure(probability, findings);
            }
        }
    }

    private void fill(Firehose stream) {
        stream.follows(rig.producer::event);
        stream.posts(post -> {
            lastTime = post.time();
            rig.producer.event(post);
        });
        rig.producer.flush();
        long events = stream.followCount() + stream.postCount();
        rig.await(
                () -> rig.processor.health().follows() + rig.processor.health().posts() >= events);
    }

    private void measure(String probability, Measurements findings) {
        Ranking before = rig.latest(TOPIC);
        rig.processor.put(StreamBenchmark.campaign(TOPIC, OPTIONS.formatted(probability)));
        rig.await(() -> !Objects.equals(rig.latest(TOPIC), before));
        for (int round = 0; round < WARM_UP; round++) {
            probe();
        }
        Map<Stage, Double> start = stageSeconds();
        double[] seconds = new double[PROBES];
        Arrays.setAll(seconds, round -> probe());

        findings.figures().put(probability + ", median seconds from post to ranking", Median.of(seconds));
        start.forEach((stage, earlier) -> findings.figures()
                .put(
                        probability + ", seconds a post in stage " + stage,
                        (rig.seconds(TOPIC, stage) - earlier) / PROBES));
    }

    private double probe() {
        int nodes = rig.nodes(TOPIC);
        String id = "probe" + probes++;
        long start = System.nanoTime();
        rig.producer.event(new Post(id, id, null, lastTime, null, List.of(TOPIC), 1.0, null, null, false));
        rig.await(() -> rig.nodes(TOPIC) > nodes);
        return (System.nanoTime() - start) / 1e9;
    }

    private Map<Stage, Double> stageSeconds() {
        Map<Stage, Double> seconds = new EnumMap<>(Stage.class);
        Arrays.stream(Stage.values()).forEach(stage -> seconds.put(stage, rig.seconds(TOPIC, stage)));
        return seconds;
    }
}
