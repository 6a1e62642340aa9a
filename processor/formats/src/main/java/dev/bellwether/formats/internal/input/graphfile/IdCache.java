package dev.bellwether.formats.internal.input.graphfile;

import dev.bellwether.model.graph.GraphBuilder;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * Turns an id into a builder's handle. Looking up a string misses the processor's cache several times, which would be
 * most of the time of loading, so short ids are packed into a number and looked up as one.
 */
final class IdCache {
    private static final int ASCII_BITS = 7;
    private static final int LONGEST_PACKED_ID = 9;
    private static final long UNPACKABLE = 0;

    private final GraphBuilder builder;
    private final Long2IntOpenHashMap handles = new Long2IntOpenHashMap();

    IdCache(GraphBuilder builder) {
        this.builder = builder;
        handles.defaultReturnValue(-1);
    }

    int handle(String id) {
        long key = packed(id);
        if (key == UNPACKABLE) {
            return builder.handle(id);
        }
        int handle = handles.get(key);
        if (handle < 0) {
            handle = builder.handle(id);
            handles.put(key, handle);
        }
        return handle;
    }

    private static long packed(String id) {
        if (id.length() > LONGEST_PACKED_ID) {
            return UNPACKABLE;
        }
        long packed = 0;
        for (int at = 0; at < id.length(); at++) {
            char c = id.charAt(at);
            if (c == 0 || c >> ASCII_BITS != 0) {
                return UNPACKABLE;
            }
            packed = (packed << ASCII_BITS) | c;
        }
        return packed;
    }
}
