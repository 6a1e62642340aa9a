package dev.bellwether.engine.internal.ranking.forecast;

import static dev.bellwether.engine.internal.ranking.forecast.ForecastParameters.CUTS;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.bellwether.engine.internal.ranking.fit.EarlierFit;
import dev.bellwether.engine.internal.ranking.fit.ForecastInputs;
import dev.bellwether.engine.internal.ranking.fit.PostLog;
import dev.bellwether.engine.internal.ranking.forecast.SeedLimits.Budget;
import dev.bellwether.model.diffusion.Execution;
import dev.bellwether.model.diffusion.Forecast;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.seeds.SeedRequest;
import dev.bellwether.model.seeds.Seeds;
import dev.bellwether.model.seeds.Selection;
import it.unimi.dsi.fastutil.HashCommon;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a request again at the latest few multiples of the horizon, and judges each choice by the posts that followed.
 * It reads only the current posts, so a deletion or a late post corrects the record.
 *
 * <p>A cut's result is cached under a hash of all that it depends on, so a live tick seldom repeats one, and the cache
 * changes no result. Any thread may call it.
 */
public final class TrackRecord {
    private static final int MAX_CACHED = 10_000;

    /** Empty for a cut with too few reactions. */
    private static final Cache<List<Object>, Optional<PastForecast>> CACHE =
            Caffeine.newBuilder().maximumSize(MAX_CACHED).build();

    private final PostLog posts;
    private final Duration horizon;
    private final SeedRequest request;
    private final SeedLimits limits;
    private final @Nullable Budget budget;
    private final Execution execution;
    private final BitSet eligible;

    private TrackRecord(
            Graph graph, PostLog posts, Duration horizon, SeedRequest request, SeedLimits limits, Execution execution) {
        this.posts = posts;
        this.horizon = horizon;
        this.request = request;
        this.limits = limits;
        this.budget = limits.budget();
        this.execution = execution;
        eligible = Seeds.eligible(graph, request);
    }

    /** Oldest first. It is empty if the inputs have no posts. Accounts already engaged are neither chosen nor judged. */
    public static List<PastForecast> of(
            Graph graph, ForecastInputs forecastInputs, SeedRequest request, SeedLimits limits, Execution execution) {
        PostLog posts = forecastInputs.posts();
        return posts == null
                ? List.of()
                : new TrackRecord(graph, posts, forecastInputs.horizon(), request, limits, execution).cuts();
    }

    /** The end of the latest horizon that is judged. */
    public static long end(PostLog posts, Duration horizon) {
        return Math.floorDiv(posts.time(posts.size() - 1), horizon.toMillis()) * horizon.toMillis();
    }

    private List<PastForecast> cuts() {
        long step = horizon.toMillis();
        long lastEnd = end(posts, horizon);
        List<PastForecast> record = new ArrayList<>();
        for (long cut = lastEnd - CUTS * step; cut < lastEnd; cut += step) {
            execution.checkCancelled();
            List<Object> key = key(cut);
            // Not computed inside the cache, where it would hold up other campaigns and could not be cancelled alone.
            Optional<PastForecast> known = CACHE.getIfPresent(key);
            Optional<PastForecast> result = known == null ? at(cut) : known;
            CACHE.put(key, result);
            result.ifPresent(record::add);
        }
        return List.copyOf(record);
    }

    private Optional<PastForecast> at(long cut) {
        EarlierFit earlier = EarlierFit.of(posts.upTo(cut), horizon);
        if (earlier == null) {
            return Optional.empty();
        }
        Simulation simulation = new Simulation(
                earlier.fit().graph(),
                earlier.fit().forecastInputs(),
                requestFor(earlier),
                limits.through(earlier::account),
                null,
                execution);
        Window window = new Window(posts, cut, cut + horizon.toMillis());
        return Optional.of(new PastForecast(
                Instant.ofEpochMilli(cut).toString(),
                judge(simulation.select(), earlier, simulation, window),
                judge(simulation.baseline(), earlier, simulation, window)));
    }

    private SeedRequest requestFor(EarlierFit earlier) {
        int[] candidates = IntStream.range(0, earlier.fit().graph().nodeCount())
                .filter(node -> eligible.get(earlier.account(node)))
                .toArray();
        SeedRequest.Builder builder = request.toBuilder().excluded().engaged().candidates(candidates);
        Budget limit = budget;
        if (limit != null) {
            builder.budget(limit.total(), node -> limit.costs().applyAsDouble(earlier.account(node)));
        }
        return builder.build();
    }

    private static PastForecast.Choice judge(
            Selection chosen, EarlierFit earlier, Simulation simulation, Window window) {
        int[] posted = IntStream.of(chosen.nodes())
                .filter(node -> window.hasOwnPost(earlier.account(node)))
                .toArray();
        Forecast forecast = simulation.forecast(posted);
        return new PastForecast.Choice(
                chosen.seeds().size(),
                posted.length,
                new Draw(forecast.reach(), forecast.positive() - forecast.negative()),
                window.outcome(IntStream.of(posted).map(earlier::account).toArray()),
                posted.length == 0 ? null : ForecastErrors.usualAround(forecast, posted.length));
    }

    private List<Object> key(long cut) {
        return List.of(
                cut,
                horizon,
                fingerprint(posts.upTo(cut + horizon.toMillis())),
                budget == null ? -request.k() : budget.total(),
                limits.ownPostNeeded(),
                request.goal(),
                request.algorithm(),
                request.model(),
                request.lambda(),
                request.pathLength(),
                request.effort(),
                request.randomSeed());
    }

    /** An account goes by its place among those that had posted, which later accounts leave alone, and by its cost as a seed. */
    private long fingerprint(PostLog past) {
        int[] members = past.members();
        long[] hashes = new long[past.accounts()];
        for (int place = 0; place < members.length; place++) {
            int account = members[place];
            double cost = !eligible.get(account)
                    ? -1
                    : budget == null ? 1 : budget.costs().applyAsDouble(account);
            hashes[account] =
                    HashCommon.murmurHash3(HashCommon.murmurHash3(place + 1L) + Double.doubleToLongBits(cost));
        }
        return past.fingerprint(account -> hashes[account]);
    }
}
