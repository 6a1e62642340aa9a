package dev.bellwether.lab.benchmark.stream;

import dev.bellwether.app.config.Settings;
import dev.bellwether.app.kafka.EventProducer;
import dev.bellwether.engine.internal.campaign.Campaign;
import dev.bellwether.engine.internal.event.Post;
import dev.bellwether.engine.internal.event.Source;
import dev.bellwether.formats.internal.generate.Firehose;
import dev.bellwether.lab.benchmark.Median;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * Times an event's way through the live processor at a one-second tick. A new account joins the campaign five times a
 * second, so it is always being ranked, and a ranking's size shows which of them it has seen.
 */
final class Latency {
    private static final String TOPIC = "probe";
    private static final int QUIET_MEMBERS = 50;
    private static final int WARM_UP = 50;
    private static final int PROBES = 100;
    private static final long PROBE_NANOS = 200_000_000;

    private final List<Long> sentAt = new ArrayList<>();
    private final List<Double> delays = new ArrayList<>();
    private final Set<String> members = new HashSet<>();
    private int edges;

    private Latency() {}

    /** Returns the median. */
    static double measure(
            Settings settings, int accounts, int campaigns, BiConsumer<String, Double> figures, PrintWriter err) {
        List<Campaign> all = IntStream.range(0, campaigns)
                .mapToObj(number ->
                        StreamBenchmark.campaign(number == 0 ? TOPIC : "quiet" + number, "{\"every\":\"1s\"}"))
                .toList();
        Latency latency = new Latency();
        try (LiveRig rig = new LiveRig(settings, all, err)) {
            IntStream.range(1, campaigns).forEach(number -> fillQuiet(rig.producer, "quiet" + number));
            latency.fill(rig.producer, new Firehose(accounts, 47, 3L * accounts, 1));
            rig.await(() -> rig.nodes(TOPIC) >= latency.members.size()
                    && rig.processor.health().lag() == 0);
            rig.await(() -> latency.probe(rig));
            latency.edges = Objects.requireNonNull(rig.latest(TOPIC)).graph().edges();
        }
        double[] sorted = latency.delays.stream()
                .skip(WARM_UP)
                .mapToDouble(delay -> delay)
                .sorted()
                .toArray();
        figures.accept("members", (double) latency.members.size());
        figures.accept("edges", (double) latency.edges);
        figures.accept("median seconds from event to ranking", Median.of(sorted));
        figures.accept("longest seconds", sorted[sorted.length - 1]);
        return Median.of(sorted);
    }

    private void fill(EventProducer producer, Firehose stream) {
        stream.follows(producer::event);
        stream.posts(event -> {
            if (event instanceof Post post) {
                members.add(post.user());
                producer.event(new Post(
                        post.id(),
                        post.user(),
                        post.handle(),
                        post.time(),
                        post.text(),
                        List.of(TOPIC),
                        post.opinion(),
                        post.lang(),
                        post.source(),
                        false));
            }
        });
        producer.flush();
    }

    private static void fillQuiet(EventProducer producer, String topic) {
        for (int member = 0; member < QUIET_MEMBERS; member++) {
            Source source = member == 0 ? null : new Source(Source.Kind.RETWEET, topic + "-0", topic + "-0");
            producer.event(new Post(
                    topic + "-" + member,
                    topic + "-" + member,
                    null,
                    member,
                    null,
                    List.of(topic),
                    0.5,
                    null,
                    source,
                    false));
        }
    }

    /** Sends the next probe if it is due, and says whether all have shown. */
    private boolean probe(LiveRig rig) {
        if (sentAt.isEmpty()
                || (sentAt.size() < WARM_UP + PROBES
                        && System.nanoTime() - sentAt.get(0) >= sentAt.size() * PROBE_NANOS)) {
            String id = "probe" + sentAt.size();
            sentAt.add(System.nanoTime());
            rig.producer.event(
                    new Post(id, id, null, System.currentTimeMillis(), null, List.of(TOPIC), 1.0, null, null, false));
        }
        while (delays.size() < rig.nodes(TOPIC) - members.size()) {
            delays.add((System.nanoTime() - sentAt.get(delays.size())) / 1e9);
        }
        return delays.size() == WARM_UP + PROBES;
    }
}
