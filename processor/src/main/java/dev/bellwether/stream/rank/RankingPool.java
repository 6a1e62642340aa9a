package dev.bellwether.stream.rank;

import dev.bellwether.event.Limits;
import dev.bellwether.graph.rank.CampaignRanker;
import dev.bellwether.graph.snapshot.Assembler;
import dev.bellwether.graph.snapshot.Snapshot;
import dev.bellwether.io.console.UserException;
import dev.bellwether.ranking.Ranking;
import dev.bellwether.ranking.RankingJson;
import dev.bellwether.ranking.campaign.Campaign;
import dev.bellwether.stream.config.Settings;
import dev.bellwether.stream.stage.StageSetup;
import java.time.Instant;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;

/**
 * Assembles and ranks snapshots off the stream threads, each campaign on a thread of its own, so that a slow one delays
 * nothing else. Graphs take turns only when they would not fit the heap together. One per process; thread-safe.
 */
public final class RankingPool implements AutoCloseable {
    private static final long MEGABYTE = 1 << 20;

    /** What Kafka's clients, an embedded broker and the monitor take. */
    private static final long RESERVE = 256 * MEGABYTE;

    /** Hears on a stream thread what this process has ranked. */
    public interface Listener {
        void ranked(String campaign, Ranking ranking, Snapshot snapshot);

        /** The campaign is removed, or is now ranked by another instance. */
        default void released(String campaign) {}

        default void failed(String campaign, String failure) {}
    }

    record Outcome(Ranking ranking, Snapshot snapshot) {}

    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "bellwether-ranking");
        thread.setDaemon(true);
        return thread;
    });
    private final Settings settings;
    private final Listener listener;
    private final long capacity;
    private final Semaphore freeMegabytes;

    public RankingPool(Settings settings, Listener listener) {
        this.settings = settings;
        this.listener = listener;
        long heap = Runtime.getRuntime().maxMemory();
        capacity = heap - StageSetup.cacheBytes(settings) - Math.min(RESERVE, heap / 2);
        freeMegabytes = new Semaphore((int) (capacity / MEGABYTE));
    }

    Listener listener() {
        return listener;
    }

    /** The most heap that one campaign may take. */
    long capacity() {
        return capacity;
    }

    /** Cancelling the future with an interrupt stops the work. */
    Future<Outcome> submit(Campaign campaign, IncomingSlices slices) {
        return threads.submit(() -> {
            GraphSize size = slices.size();
            if (size.bytesNeeded() > capacity) {
                throw tooLarge(size);
            }
            int megabytes = (int) (size.bytesNeeded() / MEGABYTE);
            freeMegabytes.acquire(megabytes);
            try {
                return rank(campaign, slices);
            } catch (OutOfMemoryError full) {
                throw new UserException("ranking ran out of memory. Give Java more with JAVA_OPTS=-Xmx", full);
            } finally {
                freeMegabytes.release(megabytes);
            }
        });
    }

    private Outcome rank(Campaign campaign, IncomingSlices slices) {
        Snapshot snapshot = Assembler.assemble(campaign, slices.asOf, slices.take());
        double seconds = (System.nanoTime() - slices.startNanos) / 1e9;
        String scope = campaign.scope().name().toLowerCase(Locale.ROOT);
        CampaignRanker.Result result = CampaignRanker.rank(campaign, snapshot, settings.threads());
        Ranking ranking = result.ranking()
                .inStream(campaign.name(), campaign.topics(), Instant.ofEpochMilli(slices.asOf), scope, seconds);
        requirePublishable(ranking);
        return new Outcome(ranking, result.snapshot());
    }

    /** A record that the broker refuses would stop every campaign. The other half is for who entered and left. */
    private static void requirePublishable(Ranking ranking) {
        int bytes = RankingJson.write(ranking).length;
        if (bytes > Limits.RECORD_BYTES / 2) {
            throw new UserException(String.format(
                    Locale.ROOT,
                    "its ranking takes %,d bytes, and a record has room for %,d. Ask for fewer seeds",
                    bytes,
                    Limits.RECORD_BYTES / 2));
        }
    }

    private UserException tooLarge(GraphSize size) {
        // Some collectors keep a few percent of -Xmx for themselves.
        long needed = (size.bytesNeeded() + settings.stateMemory() / 2 + RESERVE) * 9 / 8 / MEGABYTE;
        return new UserException(String.format(
                Locale.ROOT,
                "its graph of %,d accounts and %,d edges needs a heap of %,d MB, and Java has %,d MB. Start with "
                        + "JAVA_OPTS=-Xmx%dm, or narrow the campaign's topics or scope",
                size.nodes(),
                size.edges(),
                needed,
                Runtime.getRuntime().maxMemory() / MEGABYTE,
                needed));
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
