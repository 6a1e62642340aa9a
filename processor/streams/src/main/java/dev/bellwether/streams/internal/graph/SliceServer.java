package dev.bellwether.streams.internal.graph;

import dev.bellwether.engine.internal.shard.GraphShard;
import dev.bellwether.engine.internal.shard.slice.Slice;
import dev.bellwether.engine.internal.shard.slice.SliceReader;
import dev.bellwether.engine.internal.shard.slice.Tick;
import dev.bellwether.streams.internal.stage.RankInput;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Answers a shard's ticks a step at a time, taking turns, so that a large campaign holds up no small one. */
final class SliceServer implements SliceReader.Sink {
    /** Under load the backlog may never be empty. A snapshot then waits this long, and a later one will be exact. */
    private static final long LONGEST_WAIT_NANOS = 500_000_000;

    /** What a search found goes on to other shards, and comes back. Under load there is no silence to tell when that is over. */
    private static final long LONGEST_SETTLING_NANOS = 5_000_000_000L;

    private record Waiting(Tick tick, long since) {}

    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private final Deque<SliceReader> reading = new ArrayDeque<>();

    /** A ranking of half the past would mislead, and raise alerts. So these wait for the search of the stored posts. */
    private final List<Tick> postponed = new ArrayList<>();

    /** The topics whose ticks are postponed, and when each was last being searched for. */
    private final Map<String, Long> unsettled = new HashMap<>();

    private final GraphShard shard;
    private final int number;
    private final LongSupplier nanoClock;
    private final Consumer<RankInput> out;

    SliceServer(GraphShard shard, int number, LongSupplier nanoClock, Consumer<RankInput> out) {
        this.shard = shard;
        this.number = number;
        this.nanoClock = nanoClock;
        this.out = out;
    }

    /** Takes a tick, in place of any earlier one of its campaign. */
    void request(Tick tick) {
        waiting.removeIf(earlier -> earlier.tick().campaign().equals(tick.campaign()));
        reading.forEach(reader -> reader.drop(tick.campaign()));
        reading.removeIf(SliceReader::isDone);
        postponed.removeIf(earlier -> earlier.campaign().equals(tick.campaign()));
        if (tick.isUnsubscribe()) {
            shard.changes().unsubscribe(tick.campaign());
        } else {
            waiting.add(new Waiting(tick, nanoClock.getAsLong()));
        }
    }

    boolean isIdle() {
        return waiting.isEmpty() && reading.isEmpty();
    }

    boolean isPostponing() {
        return !unsettled.isEmpty();
    }

    /**
     * Notes which topics are being searched for. Forgets the postponed ticks of those that have settled, and says whether there
     * were any. Call it before each turn's work.
     */
    boolean dropSettled(boolean quiet) {
        List<String> searched = shard.searchingFor();
        if (searched.isEmpty() && unsettled.isEmpty()) {
            return false;
        }
        long now = nanoClock.getAsLong();
        unsettled.values().removeIf(last -> quiet || now - last > LONGEST_SETTLING_NANOS);
        searched.forEach(topic -> unsettled.put(topic, now));
        return postponed.removeIf(tick -> !isUnsettled(tick));
    }

    private boolean isUnsettled(Tick tick) {
        return tick.query().topics().stream().anyMatch(unsettled::containsKey);
    }

    /** Takes one bounded step, and says whether there was one to take. */
    boolean step(boolean underLoad) {
        if (!waiting.isEmpty()
                && (shard.backlog() == 0
                        || (underLoad
                                && nanoClock.getAsLong() - waiting.element().since() > LONGEST_WAIT_NANOS))) {
            startWaiting();
        }
        SliceReader next = reading.poll();
        if (next == null) {
            return false;
        }
        next.step(this);
        if (!next.isDone()) {
            reading.add(next);
        }
        return true;
    }

    @Override
    public void chunk(Tick tick, Slice.Chunk chunk) {
        out.accept(new RankInput.SliceChunk(tick.campaign(), tick.id(), number, chunk));
    }

    @Override
    public void end(Tick tick) {
        out.accept(new RankInput.SliceEnd(tick.campaign(), tick.id(), number));
    }

    /** All together, so that they share their reading. */
    private void startWaiting() {
        List<Tick> ticks = new ArrayList<>();
        waiting.forEach(each -> (isUnsettled(each.tick()) ? postponed : ticks).add(each.tick()));
        waiting.clear();
        if (!ticks.isEmpty()) {
            SliceReader reader = shard.slices(ticks);
            ticks.forEach(tick -> out.accept(
                    new RankInput.SliceStart(tick.campaign(), tick.id(), number, reader.isWhole(tick.campaign()))));
            reading.add(reader);
        }
    }
}
