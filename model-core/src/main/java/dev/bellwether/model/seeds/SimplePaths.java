package dev.bellwether.model.seeds;

import dev.bellwether.model.diffusion.Execution;
import dev.bellwether.model.graph.Graph;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Sums the weights of simple paths by backtracking. Under thresholds that sum is a node's expected spread.
 *
 * <p>For one thread; 33 bytes per node. The stack is its own, as a chain of certain edges can be any length.
 */
final class SimplePaths {
    /** SIMPATH's η: lighter paths are left out. */
    private static final double LEAST_WEIGHT = 1e-3;

    private static final int STEPS_BETWEEN_CHECKS = 1 << 20;

    private final Graph graph;
    private final Execution execution;
    private final boolean[] blocked;
    private final double[] through;
    private final IntArrayList passed = new IntArrayList();

    /** By depth: the node, its next edge to try, the path's weight, and the sum over the path and its extensions. */
    private final int[] nodes;

    private final int[] edges;
    private final double[] weights;
    private final double[] sums;
    private long work;
    private long nextCheck;

    SimplePaths(Graph graph, Execution execution) {
        this.graph = graph;
        this.execution = execution;
        blocked = new boolean[graph.nodeCount()];
        through = new double[graph.nodeCount()];
        nodes = new int[graph.nodeCount()];
        edges = new int[graph.nodeCount()];
        weights = new double[graph.nodeCount()];
        sums = new double[graph.nodeCount()];
    }

    /** The total weight of the paths that start at a source and enter no source or seed. An empty path weighs 1. */
    double spread(int[] sources, int[] seeds) {
        passed.forEach(node -> through[node] = 0);
        passed.clear();
        block(seeds, true);
        block(sources, true);
        double total = 0;
        for (int source : sources) {
            total += backtrack(source);
        }
        block(seeds, false);
        block(sources, false);
        return total;
    }

    /** The part of the last spread that would be lost without this node. */
    double through(int node) {
        return through[node];
    }

    long work() {
        return work;
    }

    private void block(int[] some, boolean value) {
        for (int node : some) {
            blocked[node] = value;
        }
    }

    private double backtrack(int source) {
        int depth = 0;
        push(0, source, 1);
        while (true) {
            int node = nodes[depth];
            int end = graph.endEdge(node);
            int edge = edges[depth];
            while (edge < end && (weights[depth] * graph.p(edge) < LEAST_WEIGHT || blocked[graph.target(edge)])) {
                edge++;
            }
            if (edge < end) {
                edges[depth] = edge + 1;
                push(depth + 1, graph.target(edge), weights[depth] * graph.p(edge));
                depth++;
            } else if (depth == 0) {
                return sums[0];
            } else {
                if (through[node] == 0) {
                    passed.add(node);
                }
                through[node] += sums[depth];
                blocked[node] = false;
                sums[depth - 1] += sums[depth];
                depth--;
            }
        }
    }

    private void push(int depth, int node, double weight) {
        nodes[depth] = node;
        edges[depth] = graph.firstEdge(node);
        weights[depth] = weight;
        sums[depth] = weight;
        blocked[node] = true;
        work += 1 + graph.outDegree(node);
        if (work >= nextCheck) {
            execution.checkCancelled();
            nextCheck = work + STEPS_BETWEEN_CHECKS;
        }
    }
}
