package dev.bellwether.app.live;

import dev.bellwether.graph.state.EventCounts;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The meters of ingestion. They cover all instances, so any one of them can be scraped, and none should be summed. */
final class IngestMeters {
    private final MeterRegistry meters;
    private final StatusBoard board;

    IngestMeters(MeterRegistry meters, StatusBoard board, Pulse pulse) {
        this.meters = meters;
        this.board = board;
        count("bellwether.events", "type", "post", EventCounts::posts);
        count("bellwether.events", "type", "follow", EventCounts::follows);
        Gauge.builder("bellwether.lag", () -> pulse.reading().lag())
                .description("Records still to be decoded or applied")
                .register(meters);
        Gauge.builder("bellwether.backlog", board::backlog)
                .description("Queued jobs of the shards")
                .register(meters);
        Gauge.builder("bellwether.broker.reachable", () -> pulse.reading().problem() == null ? 1 : 0)
                .register(meters);
    }

    /** Adds the reasons that have appeared since the last call. */
    void refresh() {
        countReasons("bellwether.dropped", EventCounts::dropped);
        countReasons("bellwether.noted", EventCounts::notes);
    }

    private void countReasons(String name, Function<EventCounts, Map<String, Long>> counts) {
        for (String reason : counts.apply(board.tally()).keySet()) {
            if (meters.find(name).tag("reason", reason).meter() == null) {
                count(name, "reason", reason, tally -> counts.apply(tally).getOrDefault(reason, 0L));
            }
        }
    }

    private void count(String name, String tag, String value, ToDoubleFunction<EventCounts> count) {
        FunctionCounter.builder(name, board, source -> count.applyAsDouble(source.tally()))
                .tag(tag, value)
                .register(meters);
    }
}
