package dev.bellwether.ranking;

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
        byArrival.put(count++, ranking);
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
}
