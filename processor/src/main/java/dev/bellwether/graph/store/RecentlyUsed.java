package dev.bellwether.graph.store;

import it.unimi.dsi.fastutil.objects.Object2ObjectLinkedOpenHashMap;
import org.jspecify.annotations.Nullable;

/** A map that forgets what was used longest ago. It serves one stream thread, so it pays for no synchronisation. */
public final class RecentlyUsed<K, V> {
    private final Object2ObjectLinkedOpenHashMap<K, V> entries = new Object2ObjectLinkedOpenHashMap<>();
    private final int capacity;

    public RecentlyUsed(int capacity) {
        this.capacity = capacity;
    }

    public @Nullable V get(K key) {
        return entries.getAndMoveToLast(key);
    }

    public void put(K key, V value) {
        entries.putAndMoveToLast(key, value);
        if (entries.size() > capacity) {
            entries.removeFirst();
        }
    }

    public void remove(K key) {
        entries.remove(key);
    }
}
