package dev.bellwether.engine.internal.shard.slice;

import dev.bellwether.engine.internal.shard.state.ShardStores;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** One campaign that a {@link Listing} is for, and the part of its slice that is its alone: its posts. */
final class Recipient {
    final Tick tick;

    /** The accounts that have changed since its last slice, or null if this one is whole. */
    final @Nullable IntSet changed;

    /** Is given each account of a whole slice as soon as anything of it is read. */
    final IntConsumer listed;

    final IntSortedSet topics = new IntRBTreeSet();

    /** This shard's members of those topics. */
    final BitSet authors = new BitSet();

    final Slice.Writer writer = new Slice.Writer();
    final SliceEntries entries;

    Recipient(ShardStores stores, Tick tick, @Nullable IntSet changed, IntConsumer listed) {
        this.tick = tick;
        this.changed = changed;
        this.listed = listed;
        entries = new SliceEntries(stores, tick.query(), writer);
        tick.query().topics().stream()
                .map(stores.topics()::find)
                .filter(Objects::nonNull)
                .forEach(topic -> topics.add((int) topic));
    }
}
