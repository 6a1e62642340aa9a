package dev.bellwether.model.graph;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Accounts with opinions, and who can influence whom, in compressed sparse rows. An edge u→v has {@code p}, the
 * chance that it carries a message, and {@code phi}, the chance that v then takes u's side (Galhotra, Arora and Roy,
 * SIGMOD 2016).
 *
 * <p>Immutable, so any number of threads may read it. It stores only what varies: 4 bytes per edge, and 4 more for
 * each of {@code p} and {@code phi} that is neither constant nor follows from the target. An array that it adopts stays
 * as it is. A node takes 8 to 16 bytes and its id, which is 8 more if a builder got only whole numbers, and else a string.
 *
 * <p>Nodes are numbered in id order and each node's edges are in target order, so nothing depends on the order of the input.
 *
 * <pre>{@code
 * for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
 *     int follower = graph.target(edge);
 * }
 * }</pre>
 */
public final class Graph {
    /**
     * The most edges that a graph can have, and that a builder takes, repeats included. Edges are numbered by {@code int} and
     * held in one array, so the paper's Friendster, with 3.6 billion, is too large.
     */
    public static final int MAX_EDGES = Integer.MAX_VALUE - 16;

    private static final int BYTES_PER_EDGE = 12;
    private static final int BYTES_PER_NODE_WITH_ID = 12 + 64;
    private static final String LACKING = "each edge needs a target, a p and a phi";

    private final Ids ids;
    private final float[] opinions;
    private final int[] offsets;
    private final int[] targets;
    private final EdgeValues p;
    private final EdgeValues phi;
    private final int maxOutDegree;

    Graph(Ids ids, float[] opinions, int[] offsets, int[] targets, EdgeValues p, EdgeValues phi) {
        this.ids = ids;
        this.opinions = opinions;
        this.offsets = offsets;
        this.targets = targets;
        this.p = p;
        this.phi = phi;
        int widest = 0;
        for (int node = 0; node < opinions.length; node++) {
            widest = Math.max(widest, offsets[node + 1] - offsets[node]);
        }
        this.maxOutDegree = widest;
    }

    public static GraphBuilder builder() {
        return new GraphBuilder();
    }

    /**
     * Adopts finished arrays, which the caller must not change afterwards, and checks them in O(n + m).
     *
     * @param sortedIds distinct, in {@link String#compareTo} order
     * @param offsets node u's edges are {@code offsets[u]} up to {@code offsets[u + 1]}
     * @param targets strictly ascending within each node, and never the node itself. Entries past the last offset are
     *     ignored, here and in {@code p} and {@code phi}
     */
    public static Graph ofCsr(
            String[] sortedIds, float[] opinions, int[] offsets, int[] targets, float[] p, float[] phi) {
        for (int node = 1; node < sortedIds.length; node++) {
            if (sortedIds[node - 1].compareTo(sortedIds[node]) >= 0) {
                throw new IllegalArgumentException(
                        "ids must be distinct and sorted, but " + sortedIds[node] + " is not");
            }
        }
        return checked(new Ids.Texts(sortedIds), sortedIds.length, opinions, offsets, targets)
                .adopting(p, phi);
    }

    /**
     * As {@link #ofCsr}, for nodes that need no names and should take no heap for them: an id is the node's number in
     * ten digits.
     */
    public static Graph ofNumberedCsr(float[] opinions, int[] offsets, int[] targets, float[] p, float[] phi) {
        return ofNumberedCsr(opinions, offsets, targets).adopting(p, phi);
    }

    /**
     * As {@link #ofNumberedCsr(float[], int[], int[], float[], float[])} with every {@code p} and {@code phi} at 1, for a graph
     * too large to have an array of either. {@link #withWeightedCascade} and a constant {@link #withP} then add none.
     */
    public static Graph ofNumberedCsr(float[] opinions, int[] offsets, int[] targets) {
        return checked(new Ids.Ordinals(opinions.length), opinions.length, opinions, offsets, targets);
    }

    /** The most heap that a graph of this size takes, with ids of up to 24 characters. */
    public static long bytesNeeded(long nodes, long edges) {
        return nodes * BYTES_PER_NODE_WITH_ID + edges * BYTES_PER_EDGE;
    }

    public int nodeCount() {
        return opinions.length;
    }

    public int edgeCount() {
        return offsets[opinions.length];
    }

    public String id(int node) {
        return ids.id(node);
    }

    /** The node with this id, or -1. */
    public int node(String id) {
        return ids.node(id);
    }

    public float opinion(int node) {
        return opinions[node];
    }

    public int outDegree(int node) {
        return offsets[node + 1] - offsets[node];
    }

    public int maxOutDegree() {
        return maxOutDegree;
    }

    public int firstEdge(int node) {
        return offsets[node];
    }

    /** One past the node's last edge. */
    public int endEdge(int node) {
        return offsets[node + 1];
    }

    /** The edge between two nodes, or -1. */
    public int edge(int from, int to) {
        return Math.max(-1, Arrays.binarySearch(targets, offsets[from], offsets[from + 1], to));
    }

    public int target(int edge) {
        return targets[edge];
    }

    public float p(int edge) {
        return p.get(edge, targets);
    }

    public float phi(int edge) {
        return phi.get(edge, targets);
    }

    /** This graph with other opinions, by node. Like each {@code with} method, it shares all that it leaves alone. */
    public Graph withOpinions(IntToDoubleFunction byNode) {
        float[] replaced = new float[opinions.length];
        for (int node = 0; node < replaced.length; node++) {
            replaced[node] = Ranges.opinion(byNode.applyAsDouble(node));
        }
        return new Graph(ids, replaced, offsets, targets, p, phi);
    }

    public Graph withP(IntToDoubleFunction byEdge) {
        return new Graph(ids, opinions, offsets, targets, chances("p", byEdge), phi);
    }

    /** Adopts the array, which the caller must not change afterwards. That spares a large graph a copy. */
    public Graph withAdoptedP(float[] byEdge) {
        if (byEdge.length != edgeCount()) {
            throw new IllegalArgumentException("each edge needs a p");
        }
        return new Graph(ids, opinions, offsets, targets, adopted("p", byEdge, edgeCount()), phi);
    }

    public Graph withPhi(IntToDoubleFunction byEdge) {
        return new Graph(ids, opinions, offsets, targets, p, chances("phi", byEdge));
    }

    /** This graph with each {@code p} set to 1 / the in-degree of the edge's target. */
    public Graph withWeightedCascade() {
        int[] inDegrees = new int[nodeCount()];
        int edges = edgeCount();
        for (int edge = 0; edge < edges; edge++) {
            inDegrees[targets[edge]]++;
        }
        float[] byTarget = new float[inDegrees.length];
        for (int node = 0; node < byTarget.length; node++) {
            byTarget[node] = (float) (1.0 / inDegrees[node]);
        }
        return new Graph(ids, opinions, offsets, targets, EdgeValues.byTarget(byTarget), phi);
    }

    private EdgeValues chances(String name, IntToDoubleFunction byEdge) {
        return EdgeValues.of(name, byEdge, nodeCount(), edgeCount(), targets);
    }

    private static EdgeValues adopted(String name, float[] byEdge, int edges) {
        if (byEdge.length < edges) {
            throw new IllegalArgumentException(LACKING);
        }
        for (int edge = 0; edge < edges; edge++) {
            Ranges.chance(name, byEdge[edge]);
        }
        return EdgeValues.byEdge(byEdge);
    }

    private static Graph checked(Ids ids, int nodes, float[] opinions, int[] offsets, int[] targets) {
        if (opinions.length != nodes || offsets.length != nodes + 1 || offsets[0] != 0) {
            throw new IllegalArgumentException("n ids need n opinions and n + 1 offsets that start at 0");
        }
        Ranges.nodeCount(nodes);
        Ranges.edgeCount(offsets[nodes]);
        if (targets.length < offsets[nodes]) {
            throw new IllegalArgumentException(LACKING);
        }
        Graph graph = new Graph(ids, opinions, offsets, targets, EdgeValues.constant(1), EdgeValues.constant(1));
        for (int node = 0; node < nodes; node++) {
            graph.checkNode(node);
        }
        return graph;
    }

    private Graph adopting(float[] newP, float[] newPhi) {
        return new Graph(
                ids, opinions, offsets, targets, adopted("p", newP, edgeCount()), adopted("phi", newPhi, edgeCount()));
    }

    private void checkNode(int node) {
        if (offsets[node + 1] < offsets[node] || offsets[node + 1] > edgeCount()) {
            throw new IllegalArgumentException("offsets must not fall, but they do after " + id(node));
        }
        Ranges.opinion(opinions[node]);
        int previous = -1;
        for (int edge = offsets[node]; edge < offsets[node + 1]; edge++) {
            int target = targets[edge];
            if (target <= previous || target >= opinions.length || target == node) {
                throw new IllegalArgumentException(
                        "the targets of " + id(node) + " must be other nodes, in ascending order");
            }
            previous = target;
        }
    }
}
