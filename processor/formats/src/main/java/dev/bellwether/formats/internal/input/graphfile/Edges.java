package dev.bellwether.formats.internal.input.graphfile;

import dev.bellwether.formats.internal.input.graphfile.EdgeFormat.Chances;
import dev.bellwether.formats.internal.input.graphfile.EdgeFormat.Direction;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.graph.GraphBuilder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Takes the edges of a file in any format, turns them the way that influence flows, and settles their {@code p}. Whether
 * weights are counts or probabilities shows only after the last.
 */
final class Edges {
    /** What the number on an edge is. */
    enum Measure {
        NONE,
        P,
        REACTIONS,
        /** Counts if one is above 1 or all are 1, as in a graph without weights; else probabilities. */
        WEIGHT,
        /** An unnamed column of whole numbers: counts if one is above 1. */
        UNNAMED
    }

    /** With no {@code phi}, an account takes the side of whoever convinced it. */
    static final double DEFAULT_PHI = 1;

    static final double LARGEST_COUNT = 1e15;

    /** Until they are shared out, counts travel as {@code p}, scaled by a power of two to lose no digits. */
    private static final double COUNT_SCALE = 0x1p-60;

    private static final int EDGES_PER_CHECK = 1 << 16;

    private final GraphBuilder builder;
    private final EdgeFormat format;
    private final Capacity capacity;
    private final BitSet ends = new BitSet();
    private Measure measure = Measure.NONE;
    private double lightest = 1;
    private double heaviest;
    private long count;
    private long directed;
    private long undirected;
    private long unweighted;
    private boolean hasPhi;

    Edges(GraphBuilder builder, EdgeFormat format, Capacity capacity) {
        this.builder = builder;
        this.format = format;
        this.capacity = capacity;
    }

    /** Says what the file's numbers are; false if the user has no use for such. */
    boolean measure(Measure offered) {
        boolean wanted = format.chances() == Chances.FROM_FILE
                || (format.chances() == Chances.BY_REACTIONS && offered != Measure.P);
        measure = wanted ? offered : measure;
        return wanted && offered != Measure.NONE;
    }

    Measure measure() {
        return measure;
    }

    /** Counts an edge that has no number, and returns the one that it gets. */
    double noNumber() {
        unweighted++;
        return 1;
    }

    long unweighted() {
        return unweighted;
    }

    void notePhi() {
        hasPhi = true;
    }

    boolean hasPhi() {
        return hasPhi;
    }

    /** The builder's handle of an account, which is a node from now on. */
    int node(String id) {
        return builder.handle(id);
    }

    /** @param number in the range of its {@link Measure}; 1 if there is none */
    void add(int source, int target, double number, double phi, boolean bothWays) {
        count++;
        undirected += bothWays ? 1 : 0;
        ends.set(source);
        ends.set(target);
        lightest = Math.min(lightest, number);
        heaviest = Math.max(heaviest, number);
        double p = measure == Measure.P ? number : number * COUNT_SCALE;
        boolean both = bothWays || format.direction() == Direction.BOTH;
        if (both || format.direction() == Direction.FORWARD) {
            addDirected(source, target, p, phi);
        }
        if (both ? source != target : format.direction() == Direction.REVERSE) {
            addDirected(target, source, p, phi);
        }
    }

    private void addDirected(int from, int to, double p, double phi) {
        if (from != to && (++directed % EDGES_PER_CHECK == 0 || directed > Graph.MAX_EDGES)) {
            capacity.check(directed, ends.length(), numbersPerEdge());
            builder.spillTo(Capacity.temporaryFolder(), capacity.bytesForWaitingEdges());
        }
        builder.edge(from, to, p, phi);
    }

    /** Weights and counts are still there while {@link #build} makes {@code p} of them. */
    private int numbersPerEdge() {
        int forP = switch (measure) {
            case NONE -> 0;
            case P -> 1;
            case REACTIONS, WEIGHT, UNNAMED -> 2;
        };
        return forP + (hasPhi ? 1 : 0);
    }

    boolean areCounts() {
        return measure == Measure.REACTIONS
                || (measure != Measure.P && heaviest > 1)
                || (measure == Measure.WEIGHT && lightest == 1);
    }

    boolean areChances() {
        return measure != Measure.NONE && !areCounts() && format.chances() == Chances.FROM_FILE;
    }

    /** The graph, with its final {@code p}. */
    Graph build() {
        Graph graph = builder.build();
        if (areChances()) {
            return measure == Measure.P ? graph : graph.withP(edge -> graph.p(edge) / COUNT_SCALE);
        }
        if (!areCounts()) {
            return graph.withWeightedCascade();
        }
        IntToDoubleFunction share = edge -> 1 + graph.p(edge) / COUNT_SCALE;
        double[] totals = new double[graph.nodeCount()];
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            totals[graph.target(edge)] += share.applyAsDouble(edge);
        }
        return graph.withP(edge -> share.applyAsDouble(edge) / totals[graph.target(edge)]);
    }

    long count() {
        return count;
    }

    /** How many of them the file says go both ways. */
    long undirected() {
        return undirected;
    }

    /** The builder's handles of the accounts that the edges name. */
    BitSet ends() {
        return ends;
    }

    /** What was assumed about the numbers, for the user. */
    List<String> assumptions() {
        List<String> assumed = new ArrayList<>();
        String numbers = measure == Measure.UNNAMED ? "the third column" : "the weight";
        if (areChances() && measure != Measure.P) {
            assumed.add(numbers + " is p");
        } else if (areCounts() && measure != Measure.REACTIONS && heaviest > 1) {
            assumed.add(numbers + " counts reactions, as some are above 1");
        } else if (format.chances() == Chances.FROM_FILE && measure != Measure.P && measure != Measure.REACTIONS) {
            assumed.add("p is 1 / in-degree");
        }
        if (!hasPhi) {
            assumed.add("phi is 1");
        }
        return assumed;
    }
}
