package dev.bellwether.input.table;

import dev.bellwether.input.record.DateOrder;
import dev.bellwether.input.record.InputNotes;
import dev.bellwether.input.record.Times;
import dev.bellwether.io.console.UserException;
import dev.bellwether.io.file.TableReader;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Settles how a table spells its times from its first rows, before any is read. */
final class TimeColumn {
    private TimeColumn() {}

    /** @throws UserException if day and month cannot be told apart */
    static Times of(TableReader table, Mapping mapping, Times given, InputNotes notes) {
        List<String> sample = table.sample().stream()
                .map(row -> PostRows.timeText(mapping, PostRows.rowOf(row)))
                .filter(time -> !time.isEmpty())
                .toList();
        Set<DateOrder> shown = sample.stream()
                .map(Times::orderShownBy)
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        DateOrder order = given.order();
        if (order == null && shown.size() == 1) {
            order = shown.iterator().next();
        }
        for (String time : sample) {
            if (order == null && Times.needsOrder(time)) {
                throw UserException.usage(table.name() + ": " + Times.ambiguity(time));
            }
        }
        Times times = new Times(given.zone(), order);
        if (given.zone() == null && sample.stream().anyMatch(times::isLocal)) {
            notes.format("times without a zone read as UTC (see --time-zone)");
        }
        return times;
    }
}
