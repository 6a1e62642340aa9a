package dev.bellwether.engine.internal.shard.slice;

import dev.bellwether.engine.internal.shard.state.ShardStores;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.Collectors;

/**
 * Pulls the slices of campaigns that tick together out of a shard's stores, in bounded steps, holding nothing open between
 * them. Campaigns of like size share their reading, and a large one holds up no small one.
 */
public final class SliceReader {
    /** Listings that have read their memberships go on together after so many rounds, its square, its cube and so on. */
    private static final int SIZE_RATIO = 8;

    /** A page that many campaigns share is sent to each, which in one step could outlast a transaction. */
    private static final int OUTPUTS_PER_STEP = 16;

    /** Takes what is read. */
    public interface Sink {
        void chunk(Tick tick, Slice.Chunk chunk);

        default void end(Tick tick) {}
    }

    private final ShardStores stores;
    private final Map<String, Recipient> awaited = new HashMap<>();
    private final Queue<Listing.Output> ready = new ArrayDeque<>();

    // The listings that are at their memberships, and the passes of those that are further.
    private final List<Listing> listings = new ArrayList<>();
    private final List<Phases> passes = new ArrayList<>();

    /** Those that have yet to take their step in this round. */
    private final Deque<Phases> round = new ArrayDeque<>();

    private long rounds;
    private long nextDeparture = SIZE_RATIO;

    SliceReader(ShardStores stores, List<Recipient> recipients) {
        this.stores = stores;
        recipients.forEach(recipient -> awaited.put(recipient.tick.campaign(), recipient));
        recipients.stream()
                .collect(Collectors.groupingBy(Listing::kindOf, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(alike -> listings.add(new Listing(stores, alike, ready::add)));
    }

    /** Everything, for one who will not ask what has changed. */
    public static List<Slice.Chunk> readAll(ShardStores stores, SliceQuery query) {
        Recipient recipient = new Recipient(stores, new Tick("", Tick.NONE, Tick.NONE, query), null, account -> {});
        SliceReader reader = new SliceReader(stores, List.of(recipient));
        List<Slice.Chunk> chunks = new ArrayList<>();
        while (!reader.isDone()) {
            reader.step((tick, chunk) -> chunks.add(chunk));
        }
        return chunks;
    }

    /** Whether the campaign is to get a full slice, and not a delta on the slices before it. */
    public boolean isWhole(String campaign) {
        Recipient recipient = awaited.get(campaign);
        return recipient != null && recipient.changed == null;
    }

    /** The campaign gets nothing more. */
    public void drop(String campaign) {
        awaited.remove(campaign);
    }

    public boolean isDone() {
        return awaited.isEmpty();
    }

    /** Hands over a few of the chunks that are complete, and first reads a page of entries if there are none. */
    public void step(Sink sink) {
        if (ready.isEmpty()) {
            readPage();
        }
        for (int handed = 0; handed < OUTPUTS_PER_STEP && !ready.isEmpty(); handed++) {
            handOver(ready.remove(), sink);
        }
    }

    private void readPage() {
        if (round.isEmpty()) {
            startRound();
        }
        if (!round.isEmpty()) {
            round.remove().step();
        }
    }

    private void handOver(Listing.Output output, Sink sink) {
        Tick tick = output.tick();
        if (!awaited.containsKey(tick.campaign())) {
            return;
        }
        if (output.chunk() == null) {
            awaited.remove(tick.campaign());
            sink.end(tick);
        } else {
            sink.chunk(tick, output.chunk());
        }
    }

    private void startRound() {
        List<Listing> listed = listings.stream()
                .filter(listing -> listing.memberships.isDone())
                .toList();
        boolean departure = ++rounds == nextDeparture;
        nextDeparture *= departure ? SIZE_RATIO : 1;
        if (!listed.isEmpty() && (departure || listed.size() == listings.size())) {
            listings.removeAll(listed);
            passes.add(new AccountPass(stores, listed).phases);
        }
        passes.removeIf(Phases::isDone);
        listings.stream()
                .map(listing -> listing.memberships)
                .filter(phases -> !phases.isDone())
                .forEach(round::add);
        round.addAll(passes);
    }
}
