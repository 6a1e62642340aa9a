package dev.bellwether.model.graph;

import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Edges between handles in the order in which they came, and the counting sort that groups them by source. The columns
 * move one at a time, so the heap never holds more than one of them twice. For one thread.
 */
final class EdgeLog implements AutoCloseable {
    private final BlockStore store = new BlockStore();
    private final Column sources = new Column(store);
    private final Column targets = new Column(store);
    private final Column pBits = new Column(store);
    private final Column phiBits = new Column(store);
    private int size;

    /** Puts a block of a column at its edges' places. */
    private interface Mover {
        void move(int[] values, int[] places, int count);
    }

    void spillTo(Path folder, long heapBytes) {
        store.spillTo(folder, heapBytes);
    }

    void add(int source, int target, float p, float phi) {
        Ranges.edgeCount(size + 1);
        sources.add(source);
        targets.add(target);
        pBits.add(Float.floatToRawIntBits(p));
        phiBits.add(Float.floatToRawIntBits(phi));
        size++;
    }

    int size() {
        return size;
    }

    /** Sorts the edges into rows, and gives up the columns. {@code rowTargets} is filled, and needs room for every edge. */
    Rows toRows(int[] nodeOfHandle, int[] rowTargets) {
        int[] offsets = offsets(nodeOfHandle);
        EdgeValues compactP = compact(pBits, nodeOfHandle);
        EdgeValues compactPhi = compact(phiBits, nodeOfHandle);
        move(targets, nodeOfHandle, offsets, (handles, places, count) -> {
            for (int i = 0; i < count; i++) {
                rowTargets[places[i]] = nodeOfHandle[handles[i]];
            }
        });
        return new Rows(
                offsets,
                rowTargets,
                compactP != null ? compactP : byEdge(pBits, nodeOfHandle, offsets),
                compactPhi != null ? compactPhi : byEdge(phiBits, nodeOfHandle, offsets));
    }

    private int[] offsets(int[] nodeOfHandle) {
        int[] degrees = new int[nodeOfHandle.length];
        int[] handles = Column.buffer();
        for (int block = 0; block < sources.blockCount(); block++) {
            int count = sources.read(block, handles);
            for (int i = 0; i < count; i++) {
                degrees[handles[i]]++;
            }
        }
        int[] offsets = new int[degrees.length + 1];
        for (int handle = 0; handle < degrees.length; handle++) {
            offsets[nodeOfHandle[handle] + 1] = degrees[handle];
        }
        for (int node = 0; node < degrees.length; node++) {
            offsets[node + 1] += offsets[node];
        }
        return offsets;
    }

    /** The values as a constant or by target; null if they need a number for each edge. */
    private @Nullable EdgeValues compact(Column bits, int[] nodeOfHandle) {
        EdgeValues values = constant(bits);
        if (values == null && EdgeValues.paysByTarget(nodeOfHandle.length, size)) {
            values = byTarget(bits, nodeOfHandle);
        }
        if (values != null) {
            bits.release();
        }
        return values;
    }

    private static @Nullable EdgeValues constant(Column bits) {
        int[] values = Column.buffer();
        bits.read(0, values);
        int first = values[0];
        for (int block = 0; block < bits.blockCount(); block++) {
            int count = bits.read(block, values);
            for (int i = 0; i < count; i++) {
                if (values[i] != first) {
                    return null;
                }
            }
        }
        return EdgeValues.constant(Float.intBitsToFloat(first));
    }

    private @Nullable EdgeValues byTarget(Column bits, int[] nodeOfHandle) {
        float[] byHandle = EdgeValues.unclaimed(nodeOfHandle.length);
        int[] handles = Column.buffer();
        int[] values = Column.buffer();
        for (int block = 0; block < bits.blockCount(); block++) {
            int count = bits.read(block, values);
            targets.read(block, handles);
            for (int i = 0; i < count; i++) {
                if (!EdgeValues.claim(byHandle, handles[i], Float.intBitsToFloat(values[i]))) {
                    return null;
                }
            }
        }
        float[] byNode = new float[byHandle.length];
        for (int handle = 0; handle < byHandle.length; handle++) {
            byNode[nodeOfHandle[handle]] = byHandle[handle];
        }
        return EdgeValues.byTarget(byNode);
    }

    private EdgeValues byEdge(Column bits, int[] nodeOfHandle, int[] offsets) {
        float[] byEdge = new float[size];
        move(bits, nodeOfHandle, offsets, (values, places, count) -> {
            for (int i = 0; i < count; i++) {
                byEdge[places[i]] = Float.intBitsToFloat(values[i]);
            }
        });
        return EdgeValues.byEdge(byEdge);
    }

    private void move(Column column, int[] nodeOfHandle, int[] offsets, Mover mover) {
        int[] next = new int[nodeOfHandle.length];
        Arrays.setAll(next, handle -> offsets[nodeOfHandle[handle]]);
        int[] places = Column.buffer();
        int[] values = Column.buffer();
        for (int block = 0; block < sources.blockCount(); block++) {
            int count = sources.read(block, places);
            for (int i = 0; i < count; i++) {
                places[i] = next[places[i]]++;
            }
            column.read(block, values);
            mover.move(values, places, count);
        }
        column.release();
    }

    @Override
    public void close() {
        store.close();
    }
}
