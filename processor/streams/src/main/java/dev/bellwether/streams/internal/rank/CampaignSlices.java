package dev.bellwether.streams.internal.rank;

import dev.bellwether.engine.internal.shard.slice.Slice;
import dev.bellwether.engine.internal.shard.slice.SliceQuery;
import dev.bellwether.engine.internal.shard.slice.Tick;
import dev.bellwether.engine.internal.snapshot.IncrementalGraph;
import dev.bellwether.engine.internal.snapshot.ReadSlices;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A campaign's slices on its ranker: from each shard a whole one, the changes since, and the graph that they made.
 * Between ticks they are kept only for as long as no other campaign needs their heap. Without the graph, the next tick builds it
 * from the slices; without those, it asks for everything.
 *
 * <p>A stream thread fills it, and any other may take its heap away.
 */
final class CampaignSlices {
    /** Changes pile up until they are this part of the whole, which then costs less than going on. */
    private static final int MOST_CHANGES_ONE_IN = 2;

    private static final int CHANGES_ALWAYS_KEPT = 256 << 10;

    /** Fewer accounts are read in less time than it takes to hand them over. */
    private static final int FEWEST_NAMES_READ_AHEAD = 10_000;

    /** Slices that lost their room book this part more than they last took, as they may have grown. */
    private static final int SPARE_ONE_IN = 8;

    private final SliceMemory memory;
    private final List<List<Slice.Chunk>> byShard = new ArrayList<>();
    private final BitSet ended = new BitSet();
    private final BitSet whole = new BitSet();

    /** The shards that have named all their accounts, which they do before they send the posts. */
    private final BitSet named = new BitSet();

    private long tick = Tick.NONE;
    private long changedBytes;
    private long heldBytes;
    private long bookedBytes;
    private long aheadBytes;
    private @Nullable CompletableFuture<@Nullable ReadSlices> ahead;
    private long lastTurn;
    private GraphSize size = GraphSize.NONE;
    private @Nullable IncrementalGraph graph;
    private boolean complete;
    private boolean lost;

    CampaignSlices(int shards, SliceMemory memory) {
        this.memory = memory;
        for (int shard = 0; shard < shards; shard++) {
            byShard.add(new ArrayList<>());
        }
    }

    /** Whether a tick may start. If not it has a place in line, and must ask again or be discarded. */
    boolean isAdmitted() {
        return memory.admit(this);
    }

    /** The heap that it must be sure of before a tick, because it has lost slices for lack of it. */
    long bytesToBook() {
        return lost ? Math.min(memory.capacity(), size.sliceBytes() + size.sliceBytes() / SPARE_ONE_IN) : 0;
    }

    void booked(long bytes) {
        bookedBytes += bytes;
    }

    /** Starts a tick, and returns the request for the shards. */
    Tick ask(String campaign, SliceQuery query, boolean mayBuildOnTheLast) {
        boolean kept = memory.reclaim(this) && complete && !lost;
        boolean builds = kept
                && mayBuildOnTheLast
                && changedBytes <= CHANGES_ALWAYS_KEPT + size.sliceBytes() / (MOST_CHANGES_ONE_IN + 1);
        long since = builds ? tick : Tick.NONE;
        if (!builds) {
            clear();
        }
        tick = ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE);
        ended.clear();
        named.clear();
        complete = false;
        return new Tick(campaign, tick, since, query);
    }

    boolean awaits(long id) {
        return id == tick && !complete;
    }

    void start(int shard, boolean isWhole) {
        whole.set(shard, isWhole);
        if (isWhole && !byShard.get(shard).isEmpty()) {
            byShard.get(shard).clear();
            dropGraph();
            size = GraphSize.NONE;
            byShard.forEach(chunks -> chunks.forEach(chunk -> size = size.plus(chunk)));
            memory.release(heldBytes - size.sliceBytes());
            heldBytes = size.sliceBytes();
        }
    }

    /** Without room it keeps only the size, to say what is needed. */
    void add(int shard, Slice.Chunk chunk) {
        size = size.plus(chunk);
        changedBytes += whole.get(shard) ? 0 : chunk.bytes().length;
        named.set(shard, chunk.nodes() + chunk.members() == 0 && size.names() > 0);
        if (!lost && reserve(chunk.bytes().length)) {
            heldBytes += chunk.bytes().length;
            byShard.get(shard).add(chunk);
        } else {
            drop();
        }
    }

    /** Starts on the accounts of a graph that must be built anew, once all have come, if there is room. */
    void readAhead(Function<List<List<Slice.Chunk>>, CompletableFuture<@Nullable ReadSlices>> reading) {
        if (ahead == null
                && !lost
                && graph == null
                && named.cardinality() == byShard.size()
                && size.names() >= FEWEST_NAMES_READ_AHEAD
                && memory.reserveIfFree(size.readBytes())) {
            aheadBytes = size.readBytes();
            ahead = reading.apply(chunks());
        }
    }

    /** Returns whether that was the last shard. */
    boolean end(int shard) {
        ended.set(shard);
        named.set(shard);
        complete = ended.cardinality() == byShard.size();
        if (complete) {
            releaseBooking();
        }
        return complete;
    }

    boolean hasEnded(int shard) {
        return ended.get(shard);
    }

    /** Whether some shard has sent more than what had changed. */
    boolean hasWhole() {
        return !whole.isEmpty();
    }

    boolean isLost() {
        return lost;
    }

    /** Whether some of what it counts has been replaced. */
    boolean hasChanges() {
        return changedBytes > 0;
    }

    GraphSize size() {
        return size;
    }

    Gathered gathered() {
        return new Gathered(chunks(), graph, ahead);
    }

    private List<List<Slice.Chunk>> chunks() {
        return byShard.stream().map(List::copyOf).toList();
    }

    /** Call once they are ranked. A graph displaces no slices, which cost more to get again. */
    void keep(IncrementalGraph built) {
        dropGraph();
        graph = memory.reserveForGraph(built.heapBytes(), lastTurn) ? built : null;
        memory.keep(this);
    }

    void keptInTurn(long turn) {
        lastTurn = turn;
    }

    long lastTurn() {
        return lastTurn;
    }

    long graphBytes() {
        return graph == null ? 0 : graph.heapBytes();
    }

    void discard() {
        memory.reclaim(this);
        memory.withdraw(this);
        releaseBooking();
        clear();
    }

    /** Gives its heap back. Another thread may call it only through {@link SliceMemory}, while it is kept. */
    void drop() {
        dropGraph();
        byShard.forEach(List::clear);
        memory.release(heldBytes);
        heldBytes = 0;
        lost = true;
    }

    /** As {@link #drop}, for the graph alone, or the start of it. */
    void dropGraph() {
        memory.release(aheadBytes);
        aheadBytes = 0;
        ahead = null;
        if (graph != null) {
            memory.release(graph.heapBytes());
            graph = null;
        }
    }

    private void releaseBooking() {
        memory.release(bookedBytes);
        bookedBytes = 0;
    }

    private boolean reserve(long bytes) {
        if (bytes <= bookedBytes) {
            bookedBytes -= bytes;
            return true;
        }
        releaseBooking();
        if (memory.reserve(bytes)) {
            return true;
        }
        dropGraph();
        return memory.reserve(bytes);
    }

    private void clear() {
        drop();
        size = GraphSize.NONE;
        changedBytes = 0;
        complete = false;
        lost = false;
    }
}
