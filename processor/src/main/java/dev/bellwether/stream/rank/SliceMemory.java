package dev.bellwether.stream.rank;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;

/** The heap for slices, arriving or kept, over all campaigns. Those kept longest give way to those that arrive. Thread-safe. */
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
            oldest.next().drop();
            oldest.remove();
        }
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
