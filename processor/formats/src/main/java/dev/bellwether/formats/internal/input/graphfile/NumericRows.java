package dev.bellwether.formats.internal.input.graphfile;

import dev.bellwether.model.graph.GraphBuilder;

/**
 * Holds back a few rows whose ids are numbers. In a large graph nearly every look-up of an id is a cache miss, and a loop
 * that does nothing else keeps many in flight, where one that also parses waits for each.
 */
final class NumericRows {
    private static final int BATCH = 512;

    private final GraphBuilder builder;
    private final Edges edges;
    private final long[] ids = new long[2 * BATCH];
    private final int[] handles = new int[2 * BATCH];
    private final double[] numbers = new double[BATCH];
    private final double[] phis = new double[BATCH];
    private final boolean[] bothWays = new boolean[BATCH];
    private int size;

    NumericRows(GraphBuilder builder, Edges edges) {
        this.builder = builder;
        this.edges = edges;
    }

    /** As {@link Edges#add}, by the next {@link #flush} at the latest. */
    void add(long source, long target, double number, double phi, boolean both) {
        ids[2 * size] = source;
        ids[2 * size + 1] = target;
        numbers[size] = number;
        phis[size] = phi;
        bothWays[size] = both;
        if (++size == BATCH) {
            flush();
        }
    }

    void flush() {
        for (int end = 0; end < 2 * size; end++) {
            handles[end] = builder.handleOfNumber(ids[end]);
        }
        for (int row = 0; row < size; row++) {
            edges.add(handles[2 * row], handles[2 * row + 1], numbers[row], phis[row], bothWays[row]);
        }
        size = 0;
    }
}
