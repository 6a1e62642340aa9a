package dev.bellwether.model.seeds;

import dev.bellwether.model.diffusion.Execution;
import dev.bellwether.model.graph.Graph;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Each node's chance of being still <em>free</em>: not activated by the seeds so far. Where the paper discounts by one
 * random cascade, this passes a seed's chances along its edges, step by step, as if they were independent.
 *
 * <p>Called by one thread, it spreads wide rows over the problem's. It takes 12 bytes per node.
 */
final class Discounts {
    /** Chances are ranked by powers of two, and one below 2^-12 is not passed on. */
    private static final int CHANCE_CLASSES = 13;

    /** Of a wider row only the likely targets are followed, as no allowance would pay for the rest. */
    private static final int WIDE_ROW = 1 << 14;

    private static final float LIKELY = 1f / 4;

    private final Graph graph;
    private final Execution execution;
    private final boolean additive;
    private final int steps;
    private final float[] free;

    /** What is left of each node's free chance, as a share of what it was at {@link #markScored}. */
    private final float[] kept;

    private final float[] arriving;
    private final IntArrayList frontier = new IntArrayList();
    private final FloatArrayList frontierChances = new FloatArrayList();
    private final IntArrayList reached = new IntArrayList();

    Discounts(Problem problem) {
        graph = problem.graph();
        execution = problem.execution();
        additive = problem.request().model().usesThresholds();
        steps = problem.request().pathLength();
        free = new float[graph.nodeCount()];
        kept = new float[graph.nodeCount()];
        arriving = new float[graph.nodeCount()];
        Arrays.fill(free, 1);
        markScored();
    }

    float free(int node) {
        return free[node];
    }

    float kept(int node) {
        return kept[node];
    }

    /** What the node's free chance was at {@link #markScored}, unless nothing is left of it. */
    float freeWhenScored(int node) {
        return kept[node] == 0 ? 0 : free[node] / kept[node];
    }

    void markScored() {
        Arrays.fill(kept, 1);
    }

    /** Takes chances that were measured. */
    void replace(IntToDoubleFunction freeByNode) {
        for (int node = 0; node < free.length; node++) {
            free[node] = (float) freeByNode.applyAsDouble(node);
        }
    }

    /**
     * Discounts what a new seed is likely to activate.
     *
     * @param allowance how many edges to follow beyond the seed's own. The likeliest nodes go first
     */
    void seed(int seed, long allowance) {
        frontier.clear();
        frontierChances.clear();
        frontier.add(seed);
        frontierChances.add(free[seed]);
        free[seed] = 0;
        kept[seed] = 0;
        long left = allowance;
        for (int step = 0; step < steps && !frontier.isEmpty(); step++) {
            for (int i = 0; i < frontier.size(); i++) {
                pass(frontier.getInt(i), frontierChances.getFloat(i));
            }
            left -= advance(step + 1 < steps ? left : 0);
        }
    }

    private void pass(int node, float chance) {
        if (graph.outDegree(node) <= WIDE_ROW) {
            pass(graph.firstEdge(node), graph.endEdge(node), chance, 0, reached);
            return;
        }
        // A row's targets are distinct, so its pieces never write to the same node.
        List<Piece> pieces = new ArrayList<>();
        Piece.addRow(graph, node, pieces);
        IntArrayList[] likely = new IntArrayList[pieces.size()];
        execution.forEach(likely.length, (worker, index) -> {
            likely[index] = new IntArrayList();
            pass(pieces.get(index).firstEdge(), pieces.get(index).endEdge(), chance, LIKELY, likely[index]);
        });
        Arrays.stream(likely).forEach(reached::addAll);
    }

    private void pass(int firstEdge, int endEdge, float chance, float leastFollowed, IntArrayList followed) {
        for (int edge = firstEdge; edge < endEdge; edge++) {
            int target = graph.target(edge);
            float before = free[target];
            float push = chance * graph.p(edge);
            float taken = additive ? Math.min(before, push) : before * push;
            if (taken > 0) {
                free[target] = before - taken;
                kept[target] *= (before - taken) / before;
            }
            if (taken > leastFollowed) {
                if (arriving[target] == 0) {
                    followed.add(target);
                }
                arriving[target] += taken;
            }
        }
    }

    /** Makes a frontier of as many whole classes of the reached nodes as the allowance pays for; returns their edges. */
    private long advance(long allowance) {
        long[] edgesByClass = new long[CHANCE_CLASSES + 1];
        for (int i = 0; i < reached.size(); i++) {
            int node = reached.getInt(i);
            edgesByClass[chanceClass(arriving[node])] += graph.outDegree(node);
        }
        int classes = 0;
        long edges = 0;
        while (classes < CHANCE_CLASSES && edges + edgesByClass[classes] <= allowance) {
            edges += edgesByClass[classes++];
        }
        frontier.clear();
        frontierChances.clear();
        for (int i = 0; i < reached.size(); i++) {
            int node = reached.getInt(i);
            if (chanceClass(arriving[node]) < classes) {
                frontier.add(node);
                frontierChances.add(Math.min(1, arriving[node]));
            }
            arriving[node] = 0;
        }
        reached.clear();
        return edges;
    }

    private static int chanceClass(float chance) {
        return Math.max(0, Math.min(CHANCE_CLASSES, -Math.getExponent(chance)));
    }
}
