package dev.bellwether.model.graph;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/**
 * The handles of ids that are whole numbers. Most data sets number their accounts densely, and then an array answers much
 * faster than a hash table. The array grows as far as the ids fill it well, and a table has the rest.
 */
final class NumberIndex {
    /** The array grows to take an id that is below this many times the number of ids. */
    private static final int SPARSEST = 8;

    private static final int LONGEST_ARRAY = 1 << 30;

    /** One more than the handle of each id below its length. */
    private int[] dense = {};

    private final Long2IntOpenHashMap sparse = new Long2IntOpenHashMap();
    private int size;

    /** The handle of an id that is not negative, or -1. */
    int get(long id) {
        return id < dense.length ? dense[(int) id] - 1 : sparse.getOrDefault(id, -1);
    }

    void add(long id, int handle) {
        size++;
        if (id >= dense.length && id < Math.min(LONGEST_ARRAY, (long) SPARSEST * size)) {
            dense = Arrays.copyOf(dense, 2 * Integer.highestOneBit((int) id | 1));
            for (long earlier : sparse.keySet().toLongArray()) {
                if (earlier < dense.length) {
                    put(earlier, sparse.remove(earlier));
                }
            }
        }
        put(id, handle);
    }

    private void put(long id, int handle) {
        if (id < dense.length) {
            dense[(int) id] = handle + 1;
        } else {
            sparse.put(id, handle);
        }
    }

    int size() {
        return size;
    }

    /** In no order. */
    long[] ids() {
        long[] ids = sparse.keySet().toArray(new long[size]);
        int filled = sparse.size();
        for (int id = 0; id < dense.length; id++) {
            if (dense[id] != 0) {
                ids[filled++] = id;
            }
        }
        return ids;
    }
}
