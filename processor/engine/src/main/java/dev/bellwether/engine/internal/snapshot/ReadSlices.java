package dev.bellwether.engine.internal.snapshot;

import dev.bellwether.engine.internal.shard.slice.Slice;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some chunks of each shard, and their entries. Those that follow can be read on from here. Immutable. */
public final class ReadSlices {
    final MergedSlices merged;
    private final List<List<Slice.Chunk>> slices;

    /** The earlier ones, if there are any, must {@link #leadTo} these. */
    ReadSlices(List<List<Slice.Chunk>> slices, @Nullable ReadSlices earlier) {
        this.slices = slices.stream().map(List::copyOf).toList();
        merged = earlier == null
                ? new MergedSlices(null, slices)
                : new MergedSlices(earlier.merged, earlier.newIn(slices));
    }

    /** Reads the start of some slices, while the shards are still at the rest. */
    public static ReadSlices of(List<List<Slice.Chunk>> slices) {
        return new ReadSlices(slices, null);
    }

    /** Whether the later slices start with these. */
    boolean leadTo(List<List<Slice.Chunk>> later) {
        return IntStream.range(0, slices.size())
                .allMatch(shard -> Collections.indexOfSubList(later.get(shard), slices.get(shard)) == 0);
    }

    private List<List<Slice.Chunk>> newIn(List<List<Slice.Chunk>> later) {
        return IntStream.range(0, slices.size())
                .mapToObj(shard -> later.get(shard)
                        .subList(slices.get(shard).size(), later.get(shard).size()))
                .toList();
    }
}
