package dev.bellwether.streams.internal.rank;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The heap for slices and kept graphs, over all campaigns. Arriving slices displace graphs, then slices, oldest first. A graph
 * displaces only the graphs of quieter campaigns. A campaign that has lost its slices books their room before it asks again, and
 * none that is due later starts before it, so a large one is not starved by small ones. Thread-safe.
 */
final class SliceMemory {
    private final long capacity;
    private final Set<CampaignSlices> kept = new LinkedHashSet<>();
    private final Set<CampaignSlices> line = new LinkedHashSet<>();
    private long used;
    private long turns;

    SliceMemory(long capacity) {
        this.capacity = capacity;
    }

    long capacity() {
        return capacity;
    }

    /** Says whether the campaign may tick, and otherwise keeps its place in line. It must hold no heap but what is kept. */
    synchronized boolean admit(CampaignSlices slices) {
        line.add(slices);
        long bytes = slices.bytesToBook();
        // Those ahead that need no room have only to ask again.
        boolean next = line.stream().takeWhile(other -> other != slices).allMatch(other -> other.bytesToBook() == 0);
        if (!next || !reserve(bytes)) {
            return false;
        }
        line.remove(slices);
        slices.booked(bytes);
        return true;
    }

    synchronized void withdraw(CampaignSlices slices) {
        line.remove(slices);
    }

    synchronized boolean reserve(long bytes) {
        for (Iterator<CampaignSlices> oldest = kept.iterator(); used + bytes > capacity && oldest.hasNext(); ) {
            oldest.next().dropGraph();
        }
        for (Iterator<CampaignSlices> oldest = kept.iterator(); used + bytes > capacity && oldest.hasNext(); ) {
            oldest.next().drop();
            oldest.remove();
        }
        return reserveIfFree(bytes);
    }

    /**
     * Campaigns that tick in turn never displace each other's graphs, so as many of them as fit keep theirs.
     *
     * @param lastTurn when the campaign that asks was last kept
     */
    synchronized boolean reserveForGraph(long bytes, long lastTurn) {
        List<CampaignSlices> quieter =
                kept.stream().takeWhile(other -> other.lastTurn() < lastTurn).toList();
        if (used
                        + bytes
                        - quieter.stream().mapToLong(CampaignSlices::graphBytes).sum()
                <= capacity) {
            for (Iterator<CampaignSlices> oldest = quieter.iterator(); used + bytes > capacity; ) {
                oldest.next().dropGraph();
            }
        }
        return reserveIfFree(bytes);
    }

    synchronized void release(long bytes) {
        used -= bytes;
    }

    synchronized void keep(CampaignSlices slices) {
        slices.keptInTurn(++turns);
        kept.add(slices);
    }

    /** Takes slices back into use, and says whether they were still kept. */
    synchronized boolean reclaim(CampaignSlices slices) {
        return kept.remove(slices);
    }

    synchronized boolean reserveIfFree(long bytes) {
        boolean fits = used + bytes <= capacity;
        used += fits ? bytes : 0;
        return fits;
    }
}
