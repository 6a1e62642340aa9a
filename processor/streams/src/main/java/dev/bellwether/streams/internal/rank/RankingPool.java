package dev.bellwether.streams.internal.rank;

import dev.bellwether.engine.internal.campaign.Campaign;
import dev.bellwether.engine.internal.event.Limits;
import dev.bellwether.engine.internal.message.UserException;
import dev.bellwether.engine.internal.outreach.OutreachEntry;
import dev.bellwether.engine.internal.ranking.FittedSnapshot;
import dev.bellwether.engine.internal.ranking.Ranking;
import dev.bellwether.engine.internal.ranking.RankingJson;
import dev.bellwether.engine.internal.ranking.outreach.Programme;
import dev.bellwether.engine.internal.ranking.tick.CampaignRanker;
import dev.bellwether.engine.internal.ranking.tick.StageTimes;
import dev.bellwether.engine.internal.ranking.tick.StageTimes.Stage;
import dev.bellwether.engine.internal.shard.slice.Slice;
import dev.bellwether.engine.internal.snapshot.Assembler;
import dev.bellwether.engine.internal.snapshot.IncrementalGraph;
import dev.bellwether.engine.internal.snapshot.ReadSlices;
import dev.bellwether.engine.internal.snapshot.Snapshot;
import dev.bellwether.engine.internal.snapshot.SnapshotDigest;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.streams.internal.stage.StageSettings;
import dev.bellwether.streams.internal.stage.StageSetup;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Assembles and ranks snapshots off the stream threads, each campaign on a thread of its own, so that a slow one delays
 * nothing else. Graphs take turns when they would not fit the heap together, or far outnumber the cores.
 * One per process; thread-safe.
 */
public final class RankingPool implements AutoCloseable {
    private static final long MEGABYTE = 1 << 20;

    /** What Kafka's clients, an embedded broker and the web server take. */
    private static final long RESERVE = 256 * MEGABYTE;

    private static final long MOST_HISTORY = 128 * MEGABYTE;
    private static final int SLICES_GET_ONE_IN = 5;

    /** Hears on a stream thread what this process has ranked. */
    public interface Listener {
        void ranked(String campaign, Ranking ranking, FittedSnapshot snapshot);

        /** The campaign is removed, or is now ranked by another instance. */
        default void released(String campaign) {}

        default void failed(String campaign, String failure) {}

        /**
         * A tick has ended, with a ranking or with the snapshot that was last ranked.
         *
         * @param whole whether some shard sent its whole slice, and not only what had changed
         */
        default void ticked(String campaign, boolean whole, Map<Stage, Duration> times) {}
    }

    /**
     * One tick's work.
     *
     * @param rankedDigest of the snapshot that was last ranked with these settings
     */
    record Job(
            Campaign campaign, List<OutreachEntry> outreach, long asOf, StageTimes times, OptionalLong rankedDigest) {}

    /**
     * What a tick came to.
     *
     * @param ranking null if the snapshot is the one that was last ranked
     * @param identified see {@link Programme#identify}
     */
    record Outcome(
            @Nullable Ranking ranking,
            FittedSnapshot snapshot,
            IncrementalGraph graph,
            long digest,
            Map<String, OutreachEntry> identified) {
        Outcome with(Ranking finished) {
            return new Outcome(finished, snapshot, graph, digest, identified);
        }
    }

    private final ExecutorService threads = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "bellwether-ranking");
        thread.setDaemon(true);
        return thread;
    });

    private final StageSettings settings;
    private final Listener listener;
    private final long capacity;
    private final SliceMemory sliceMemory;
    private final Semaphore freeMegabytes;

    /** More than the cores, so that a few slow campaigns do not hold up all others. */
    private final Semaphore turns =
            new Semaphore(2 * Math.max(2, Runtime.getRuntime().availableProcessors()), true);

    public RankingPool(StageSettings settings, Listener listener) {
        this.settings = settings;
        this.listener = listener;
        long heap = Runtime.getRuntime().maxMemory();
        long budget = heap - historyBytes() - StageSetup.cacheBytes(settings) - Math.min(RESERVE, heap / 2);
        // Two pools, so that no ranking waits for heap that is held by slices which wait for it.
        sliceMemory = new SliceMemory(budget / SLICES_GET_ONE_IN);
        capacity = budget - sliceMemory.capacity();
        freeMegabytes = new Semaphore((int) (capacity / MEGABYTE), true);
    }

    /** The part of the heap that is set aside for earlier rankings. */
    public static long historyBytes() {
        return Math.min(MOST_HISTORY, Runtime.getRuntime().maxMemory() / 32);
    }

    /** Runs a simulation that someone has asked for, once the heap has room for it beside the rankings. */
    public <T> T simulate(Graph graph, Supplier<T> simulation) {
        long bytes = Math.min(
                capacity, new GraphSize(graph.nodeCount(), graph.nodeCount(), graph.edgeCount(), 0, 0).workBytes());
        try {
            return holding(freeMegabytes, (int) (bytes / MEGABYTE), simulation);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    Listener listener() {
        return listener;
    }

    SliceMemory sliceMemory() {
        return sliceMemory;
    }

    /** Whether it could be ranked, if it had the heap to itself. */
    boolean fits(GraphSize size) {
        return size.workBytes() <= capacity && size.sliceBytes() <= sliceMemory.capacity();
    }

    /**
     * Cancelling the future with an interrupt stops the work.
     *
     * @param finish runs once the turn is given back, so it may wait
     */
    Future<Outcome> submit(Job job, GraphSize size, Gathered slices, UnaryOperator<Outcome> finish) {
        job.times().end(Stage.READ);
        return threads.submit(() -> {
            if (!fits(size)) {
                throw tooLarge(size);
            }
            int megabytes = (int) (size.workBytes() / MEGABYTE);
            Outcome outcome;
            turns.acquire();
            try {
                outcome = holding(freeMegabytes, megabytes, () -> rank(job, slices));
            } finally {
                turns.release();
            }
            return finish.apply(outcome);
        });
    }

    /** Reads the start of some slices in the background. It gives null if that fails, and the ranking then finds out why. */
    CompletableFuture<@Nullable ReadSlices> readAhead(List<List<Slice.Chunk>> slices) {
        return CompletableFuture.<@Nullable ReadSlices>supplyAsync(() -> ReadSlices.of(slices), threads)
                .exceptionally(failed -> null);
    }

    private static <T> T holding(Semaphore pool, int permits, Supplier<T> work) throws InterruptedException {
        pool.acquire(permits);
        try {
            return work.get();
        } catch (OutOfMemoryError full) {
            throw new UserException("ranking ran out of memory. Give Java more with JAVA_OPTS=-Xmx", full);
        } finally {
            pool.release(permits);
        }
    }

    private Outcome rank(Job job, Gathered slices) {
        job.times().end(Stage.WAIT);
        Campaign campaign = job.campaign();
        IncrementalGraph graph = slices.build(campaign, settings.threads());
        Snapshot snapshot = Assembler.assemble(graph, job.asOf(), settings.threads());
        long digest = SnapshotDigest.of(graph, snapshot, settings.threads());
        if (job.rankedDigest().equals(OptionalLong.of(digest))) {
            job.times().end(Stage.BUILD);
            return new Outcome(null, new FittedSnapshot(snapshot, null, new BitSet()), graph, digest, Map.of());
        }
        CampaignRanker.Result result = CampaignRanker.rankTick(
                campaign, job.outreach(), snapshot, job.asOf(), job.times(), settings.threads());
        requirePublishable(result.ranking());
        return new Outcome(
                result.ranking(), result.snapshot(), graph, digest, Programme.identify(job.outreach(), snapshot));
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
        long budget = Math.max(
                size.sliceBytes() * SLICES_GET_ONE_IN, size.workBytes() * SLICES_GET_ONE_IN / (SLICES_GET_ONE_IN - 1));
        long needed = (budget + settings.stateMemory() / 2 + RESERVE + MOST_HISTORY) * 9 / 8 / MEGABYTE;
        return new UserException(String.format(
                Locale.ROOT,
                "its graph of up to %,d accounts, %,d edges and %,d posts needs a heap of %,d MB, and Java has %,d MB. Start with "
                        + "JAVA_OPTS=-Xmx%dm, or narrow the campaign's topics or scope",
                size.nodes(),
                size.edges(),
                size.posts(),
                needed,
                Runtime.getRuntime().maxMemory() / MEGABYTE,
                needed));
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
