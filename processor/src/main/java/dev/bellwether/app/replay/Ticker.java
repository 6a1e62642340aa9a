package dev.bellwether.app.replay;

import dev.bellwether.event.Event;
import dev.bellwether.event.Post;
import dev.bellwether.event.Reject;
import dev.bellwether.input.record.EventSink;
import dev.bellwether.io.console.Progress;
import dev.bellwether.io.console.UserException;
import dev.bellwether.ranking.Ranking;
import dev.bellwether.ranking.RankingHistory;
import dev.bellwether.ranking.campaign.Campaign;
import dev.bellwether.stream.config.Settings;
import dev.bellwether.stream.stage.Definitions;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a session by event time. No event later than a tick is sent until that tick's rankings have been read back, so
 * each sees exactly the events up to its time.
 */
final class Ticker {
    private static final int REJECTS_PER_COMMIT = 1000;

    private final Session session;
    private final Settings settings;
    private final Consumer<Ranking> listener;
    private final PrintWriter err;
    private final Map<String, RankingHistory> histories = new LinkedHashMap<>();
    private long firstPost = Long.MAX_VALUE;
    private long lastPost = Long.MIN_VALUE;
    private long lastEvent = Long.MIN_VALUE;
    private long nextTick;

    Ticker(Session session, Settings settings, Consumer<Ranking> listener, PrintWriter err) {
        this.session = session;
        this.settings = settings;
        this.listener = listener;
        this.err = err;
    }

    ReplayResult play(Consumer<EventSink> source, @Nullable Duration every, Path scratch) {
        if (every == null) {
            read(source, session.input()::event, session.input()::reject);
            return finish(lastEvent);
        }
        long period = every.toMillis();
        try (EventSorter sorter = new EventSorter(scratch)) {
            readInto(sorter, source);
            nextTick = tickAtOrAfter(firstPost, period);
            long lastTick = tickAtOrAfter(lastPost, period);
            sorter.forEachInOrder(event -> {
                if (event.time() > lastTick) {
                    return;
                }
                if (event.time() > nextTick) {
                    pass(nextTick);
                    nextTick = tickAtOrAfter(event.time(), period);
                }
                session.input().event(event);
            });
            return finish(lastTick);
        }
    }

    /** Sorting can take hours, so rejects wait here and not in an open transaction, which would time out. */
    private void readInto(EventSorter sorter, Consumer<EventSink> source) {
        List<Reject> held = new ArrayList<>();
        read(source, sorter::add, reject -> {
            held.add(reject);
            if (held.size() == REJECTS_PER_COMMIT) {
                session.commitRejects(held);
                held.clear();
            }
        });
        session.commitRejects(held);
    }

    private void read(Consumer<EventSink> source, Consumer<Event> events, Consumer<Reject> rejects) {
        source.accept(new EventSink() {
            @Override
            public void event(Event event) {
                // Sorting makes no call that would notice Ctrl-C.
                if (Thread.currentThread().isInterrupted()) {
                    throw new UserException("stopped");
                }
                lastEvent = Math.max(lastEvent, event.time());
                if (event instanceof Post) {
                    firstPost = Math.min(firstPost, event.time());
                    lastPost = Math.max(lastPost, event.time());
                }
                events.accept(event);
            }

            @Override
            public void reject(Reject reject) {
                rejects.accept(reject);
            }
        });
        if (firstPost > lastPost) {
            throw new UserException("there are no posts to replay, so nobody has an opinion. Give a file of posts too");
        }
    }

    /** Ranks a tick that is not the last. */
    private void pass(long tick) {
        if (session.wasRanked(tick)) {
            session.earlierRankings(tick).forEach(this::announce);
        } else {
            rank(tick);
            session.leave(tick);
        }
    }

    private ReplayResult finish(long tick) {
        List<Session.Ranked> last = rank(tick);
        Map<String, List<Ranking>> rankings = new LinkedHashMap<>();
        histories.forEach((campaign, history) -> rankings.put(campaign, history.rankings()));
        return new ReplayResult(last, rankings, session.busiestTopics(), session.tally());
    }

    private List<Session.Ranked> rank(long tick) {
        Duration retention = settings.retention();
        if (retention != null) {
            session.expireBefore(tick - retention.toMillis());
        }
        try (Progress progress = Progress.start(err, "Building the graph", session.postsAndFollowsSent())) {
            session.settle(progress::update);
        }
        List<Session.Ranked> ranked = session.rank(campaigns(), tick);
        ranked.forEach(each -> announce(each.ranking()));
        return ranked;
    }

    private List<Campaign> campaigns() {
        if (!settings.campaigns().isEmpty()) {
            return settings.campaigns();
        }
        return Definitions.automatic(session.busiestTopics(), settings.campaignDefaults());
    }

    private void announce(Ranking ranking) {
        histories
                .computeIfAbsent(Objects.requireNonNull(ranking.campaign()), name -> new RankingHistory())
                .add(ranking);
        listener.accept(ranking);
    }

    private static long tickAtOrAfter(long time, long period) {
        return -Math.floorDiv(-time, period) * period;
    }
}
