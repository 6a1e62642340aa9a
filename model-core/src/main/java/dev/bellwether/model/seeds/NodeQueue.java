package dev.bellwether.model.seeds;

import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/** Nodes by falling priority, the smaller node first among equals. For one thread; 8 bytes per entry. */
final class NodeQueue {
    private final LongHeapPriorityQueue heap;

    NodeQueue() {
        heap = new LongHeapPriorityQueue();
    }

    /** Queues the wanted nodes below {@code nodeCount}, in linear time. */
    NodeQueue(int nodeCount, IntPredicate wanted, IntToDoubleFunction priority) {
        long[] entries = new long[nodeCount];
        int size = 0;
        for (int node = 0; node < nodeCount; node++) {
            if (wanted.test(node)) {
                entries[size++] = entry(node, priority.applyAsDouble(node));
            }
        }
        heap = new LongHeapPriorityQueue(Arrays.copyOf(entries, size));
    }

    void add(int node, double priority) {
        heap.enqueue(entry(node, priority));
    }

    boolean isEmpty() {
        return heap.isEmpty();
    }

    int peek() {
        return (int) heap.firstLong();
    }

    int poll() {
        return (int) heap.dequeueLong();
    }

    /** Whether this node, at this priority, would come out before all that are queued. */
    boolean wouldLead(int node, double priority) {
        return heap.isEmpty() || entry(node, priority) < heap.firstLong();
    }

    /** The priority as a float whose bits sort as a signed int, reversed, and then the node. */
    private static long entry(int node, double priority) {
        int bits = Float.floatToIntBits((float) priority + 0f);
        int ascending = bits ^ ((bits >> 31) & Integer.MAX_VALUE);
        return (long) ~ascending << 32 | node;
    }
}
