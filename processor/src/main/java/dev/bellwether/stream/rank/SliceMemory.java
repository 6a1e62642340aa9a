package dev.bellwether.stream.rank;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;

/** The heap for slices and kept graphs, over all campaigns. Arriving slices displace graphs, then slices, oldest first. Thread-safe. */
final class SliceMemory {
    private final long capacity;
    private final Set<CampaignSlices> kept = new LinkedHashSet<>();
    private long used;

    SliceMemory(long capacity) {
        this.capacity = capacity;
    }

    long capacity() {
        return capacity;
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

    synchronized boolean reserveIfFree(long bytes) {
        boolean fits = used + bytes <= capacity;
        used += fits ? bytes : 0;
        return fits;
    }

    synchronized void release(long bytes) {
        used -= bytes;
    }

    synchronized void keep(CampaignSlices slices) {
        kept.add(slices);
    }

    /** Takes slices back into use, and says whether they were still kept. */
    synchronized boolean reclaim(CampaignSlices slices) {
        return kept.remove(slices);
    }
}
