package dev.bellwether.ranking;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A bounded sample of a campaign's rankings for display: evenly thinned out over all its life, but with every one of
 * the latest, and the last few that carried an alert. Not thread-safe.
 */
public final class RankingHistory {
    private static final int SAMPLED = 240;
    private static final int LATEST = 24;
    private static final int ALERTS = 5;

    private final NavigableMap<Long, Ranking> byArrival = new TreeMap<>();
    private final Deque<Long> alerting = new ArrayDeque<>();
    private long count;
    private long stride = 1;

    public void add(Ranking ranking) {
        if (ranking.alerts() != null && !ranking.alerts().isEmpty()) {
            alerting.add(count);
            if (alerting.size() > ALERTS) {
                alerting.remove();
            }
        }
        byArrival.put(count++, sharingSettings(ranking));
        stride *= count > stride * SAMPLED ? 2 : 1;
        byArrival
                .headMap(count - LATEST)
                .keySet()
                .removeIf(arrival -> arrival % stride != 0 && !alerting.contains(arrival));
    }

    /** Oldest first. */
    public List<Ranking> rankings() {
        return List.copyOf(byArrival.values());
    }

    /** Settings can list thousands of accounts, and seldom change. */
    private Ranking sharingSettings(Ranking ranking) {
        ObjectNode before =
                byArrival.isEmpty() ? null : byArrival.lastEntry().getValue().settings();
        return before != null && before.equals(ranking.settings())
                ? ranking.madeWith(before, ranking.latestPost())
                : ranking;
    }
}
