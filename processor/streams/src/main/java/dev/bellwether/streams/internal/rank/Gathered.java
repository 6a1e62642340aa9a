package dev.bellwether.streams.internal.rank;

import dev.bellwether.engine.internal.campaign.Campaign;
import dev.bellwether.engine.internal.shard.slice.Slice;
import dev.bellwether.engine.internal.snapshot.IncrementalGraph;
import dev.bellwether.engine.internal.snapshot.ReadSlices;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A tick's slices, and the work on them that need not be done again.
 *
 * @param last the graph of the tick before
 * @param start what was read while the shards were still sending
 */
record Gathered(
        List<List<Slice.Chunk>> chunks,
        @Nullable IncrementalGraph last,
        @Nullable CompletableFuture<@Nullable ReadSlices> start) {
    IncrementalGraph build(Campaign campaign, int threads) {
        ReadSlices read = start == null ? null : start.join();
        return read == null
                ? IncrementalGraph.of(campaign, chunks, last, threads)
                : IncrementalGraph.finishing(read, campaign, chunks, threads);
    }
}
