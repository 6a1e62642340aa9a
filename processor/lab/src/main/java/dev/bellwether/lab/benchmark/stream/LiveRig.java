package dev.bellwether.lab.benchmark.stream;

import dev.bellwether.app.config.Settings;
import dev.bellwether.app.kafka.EventProducer;
import dev.bellwether.app.kafka.Resources;
import dev.bellwether.app.kafka.TopicTail;
import dev.bellwether.app.live.CampaignStatus;
import dev.bellwether.app.live.LiveProcessor;
import dev.bellwether.engine.internal.campaign.Campaign;
import dev.bellwether.engine.internal.message.UserException;
import dev.bellwether.engine.internal.ranking.Ranking;
import dev.bellwether.engine.internal.ranking.RankingJson;
import dev.bellwether.engine.internal.ranking.tick.StageTimes;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The live processor on an embedded broker, with a sender and a reader of its committed rankings. */
final class LiveRig implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(10);

    final LiveProcessor processor;
    final EventProducer producer;

    private final Resources resources = new Resources();
    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final TopicTail seeds;
    private final Map<String, Ranking> latest = new HashMap<>();

    LiveRig(Settings settings, List<Campaign> campaigns, PrintWriter err) {
        try {
            Settings live =
                    settings.toBuilder().brokerPort(0).campaigns(campaigns).build();
            processor = resources.add(LiveProcessor.start(live, meters, err::println));
            producer = resources.add(new EventProducer(processor.cluster()));
            seeds = resources.add(new TopicTail(
                    processor.cluster(), List.of(processor.cluster().topics().seeds())));
        } catch (RuntimeException failed) {
            resources.close();
            throw failed;
        }
    }

    /** Reads rankings until the condition holds. */
    void await(BooleanSupplier condition) {
        while (!condition.getAsBoolean()) {
            seeds.poll(POLL, record -> latest.put(record.key(), RankingJson.read(record.value())));
            for (CampaignStatus status : processor.campaigns()) {
                if (status.failure() != null) {
                    throw new UserException(
                            "campaign " + status.campaign().name() + " was not ranked: " + status.failure());
                }
            }
        }
    }

    @Nullable
    Ranking latest(String campaign) {
        return latest.get(campaign);
    }

    /** Of its latest ranking, or 0. */
    int nodes(String campaign) {
        Ranking ranking = latest(campaign);
        return ranking == null ? 0 : ranking.graph().nodes();
    }

    /** Over all the campaign's ticks. */
    double seconds(String campaign, StageTimes.Stage stage) {
        return meters.find("bellwether.tick").tags("campaign", campaign, "stage", stage.toString()).timers().stream()
                .mapToDouble(timer -> timer.totalTime(TimeUnit.SECONDS))
                .sum();
    }

    @Override
    public void close() {
        resources.close();
    }
}
