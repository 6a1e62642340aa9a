package dev.bellwether.model.seeds;

import dev.bellwether.model.diffusion.Execution;
import dev.bellwether.model.diffusion.Model;
import dev.bellwether.model.diffusion.Payoff;
import dev.bellwether.model.graph.Graph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A request, checked against its graph. Immutable. Asking for k seeds is a budget of k, where each account costs 1. */
final class Problem {
    private final Graph graph;
    private final SeedRequest request;
    private final Execution execution;
    private final int[] engaged;
    private final BitSet eligible = new BitSet();
    private final double @Nullable [] costs;

    Problem(Graph graph, SeedRequest request, Execution execution) {
        this.graph = request.model() == Model.OC ? graph.withPhi(edge -> 1) : graph;
        this.request = request;
        this.execution = execution;
        this.engaged = Arrays.stream(request.engaged()).sorted().distinct().toArray();
        int[] candidates = request.candidates();
        if (candidates == null) {
            eligible.set(0, graph.nodeCount());
        } else {
            mark(candidates, true);
        }
        mark(request.excluded(), false);
        mark(engaged, false);
        IntToDoubleFunction costByNode = request.costs();
        this.costs = costByNode == null ? null : checkedCosts(costByNode);
    }

    /** The graph as the model sees it: under {@code oc} every {@code phi} is 1. */
    Graph graph() {
        return graph;
    }

    SeedRequest request() {
        return request;
    }

    Execution execution() {
        return execution;
    }

    Payoff payoff() {
        return request.goal().payoff(request.lambda());
    }

    /** Distinct and ascending. Not to be changed. */
    int[] engaged() {
        return engaged;
    }

    /** The nodes that may be seeds, as a copy. */
    BitSet eligible() {
        return (BitSet) eligible.clone();
    }

    boolean hasCosts() {
        return costs != null;
    }

    double cost(int node) {
        return costs == null ? 1 : costs[node];
    }

    double budget() {
        return costs == null ? request.k() : request.budget();
    }

    /** The ways to order candidates that are worth trying. */
    List<Ordering> orderings() {
        return costs == null ? List.of(Ordering.BY_GAIN) : List.of(Ordering.BY_GAIN_PER_COST, Ordering.BY_GAIN);
    }

    private void mark(int[] nodes, boolean value) {
        for (int node : nodes) {
            if (node < 0 || node >= graph.nodeCount()) {
                throw new IllegalArgumentException("the graph has no node " + node);
            }
            eligible.set(node, value);
        }
    }

    private double[] checkedCosts(IntToDoubleFunction costByNode) {
        double[] checked = new double[graph.nodeCount()];
        eligible.stream().forEach(node -> {
            double cost = costByNode.applyAsDouble(node);
            if (Double.isNaN(cost) || cost < 0) {
                throw new IllegalArgumentException("the cost of " + graph.id(node) + " must be 0 or more, not " + cost);
            }
            checked[node] = cost;
        });
        return checked;
    }
}
