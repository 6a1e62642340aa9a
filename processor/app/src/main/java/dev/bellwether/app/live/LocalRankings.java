package dev.bellwether.app.live;

import dev.bellwether.engine.internal.message.Printable;
import dev.bellwether.engine.internal.ranking.FittedSnapshot;
import dev.bellwether.engine.internal.ranking.Ranking;
import dev.bellwether.engine.internal.ranking.tick.StageTimes.Stage;
import dev.bellwether.streams.internal.rank.RankingPool;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.lang.ref.SoftReference;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the graphs that this instance has ranked, for as long as the heap has room, and meters the rankings. */
final class LocalRankings implements RankingPool.Listener {
    private static final String STEPS = "bellwether.ranking";
    private static final String STAGES = "bellwether.tick";
    private static final String SNAPSHOTS = "bellwether.snapshots";
    private static final String FAILURES = "bellwether.ranking.failures";

    /** A graph, and the time of the ranking that was made of it. */
    record Kept(@Nullable Instant asOf, FittedSnapshot snapshot) {}

    private final Map<String, SoftReference<Kept>> snapshots = new ConcurrentHashMap<>();
    private final Map<String, String> failures = new ConcurrentHashMap<>();
    private final MeterRegistry meters;
    private final Consumer<String> warnings;

    LocalRankings(MeterRegistry meters, Consumer<String> warnings) {
        this.meters = meters;
        this.warnings = warnings;
    }

    Optional<Kept> snapshot(String campaign) {
        return Optional.ofNullable(snapshots.get(campaign)).map(SoftReference::get);
    }

    @Override
    public void ranked(String campaign, Ranking ranking, FittedSnapshot snapshot) {
        snapshots.put(campaign, new SoftReference<>(new Kept(ranking.asOf(), snapshot)));
        failures.remove(campaign);
        time(campaign, "snapshot", Objects.requireNonNullElse(ranking.seconds().snapshot(), 0.0));
        time(campaign, "select", ranking.seconds().select());
        time(campaign, "forecast", ranking.seconds().forecast());
    }

    @Override
    public void ticked(String campaign, boolean whole, Map<Stage, Duration> times) {
        for (boolean kind : new boolean[] {true, false}) {
            Counter.builder(SNAPSHOTS)
                    .tags("campaign", campaign, "kind", kind ? "whole" : "change")
                    .description("Snapshots that this process has taken")
                    .register(meters)
                    .increment(kind == whole ? 1 : 0);
        }
        times.forEach((stage, took) -> Timer.builder(STAGES)
                .tags("campaign", campaign, "stage", stage.toString())
                .description("What each stage of a tick took")
                .register(meters)
                .record(took));
    }

    @Override
    public void released(String campaign) {
        snapshots.remove(campaign);
        failures.remove(campaign);
        Stream.of(STEPS, STAGES, SNAPSHOTS)
                .flatMap(name -> meters.find(name).tag("campaign", campaign).meters().stream())
                .forEach(meters::remove);
    }

    @Override
    public void failed(String campaign, String failure) {
        failureCounter(campaign).increment();
        if (!failure.equals(failures.put(campaign, failure))) {
            warnings.accept("campaign " + Printable.quoted(campaign) + " was not ranked: " + failure);
        }
    }

    /** Gives each of these campaigns a count from zero, so that its first failure shows as an increase, and drops the others'. */
    void meterFailuresOf(Set<String> campaigns) {
        campaigns.forEach(this::failureCounter);
        meters.find(FAILURES).meters().stream()
                .filter(meter -> !campaigns.contains(meter.getId().getTag("campaign")))
                .forEach(meters::remove);
    }

    private Counter failureCounter(String campaign) {
        return Counter.builder(FAILURES)
                .tag("campaign", campaign)
                .description("Rankings that failed in this process")
                .register(meters);
    }

    private void time(String campaign, String step, double seconds) {
        meters.timer(STEPS, "campaign", campaign, "step", step).record(Duration.ofNanos((long) (seconds * 1e9)));
    }
}
