package dev.bellwether.app.replay;

import dev.bellwether.event.Event;
import dev.bellwether.input.record.EventSink;
import dev.bellwether.io.console.Progress;
import dev.bellwether.stream.kafka.Cluster;
import java.io.PrintWriter;
import java.util.List;

/** Where a replay's events come from. */
public interface EventSource {
    /** Text that is the same only if {@link #read} will give the same records in the same order. */
    String identity(Cluster cluster);

    /** Gives every record, and tells the person how that goes. */
    void read(Cluster cluster, EventSink sink, PrintWriter err);

    static EventSource of(String label, List<Event> events) {
        return new EventSource() {
            @Override
            public String identity(Cluster cluster) {
                return events.toString();
            }

            @Override
            public void read(Cluster cluster, EventSink sink, PrintWriter err) {
                try (Progress progress = Progress.start(err, label, events.size())) {
                    events.forEach(event -> {
                        sink.event(event);
                        progress.advance(1);
                    });
                }
            }
        };
    }
}
