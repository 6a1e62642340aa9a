package dev.bellwether.model.seeds;

import dev.bellwether.model.diffusion.Model;
import dev.bellwether.model.graph.Graph;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * IRIE (Jung, Heo and Chen, ICDM 2012), for reach under independent cascades. It iterates the ranks
 * r(u) = (1 − AP(u))·(1 + α·Σ p·r(v)), where AP, the chance that the seeds so far activate u, is summed over each seed's
 * likeliest path to u.
 *
 * <p>One instance makes one selection, with 24 bytes per node. The threads share out each sweep.
 */
final class Irie {
    private static final double ALPHA = 0.7;
    private static final double THETA = 1.0 / 320;
    private static final int FIRST_SWEEPS = 20;
    private static final int LATER_SWEEPS = 5;
    private static final int NODES_PER_TASK = 4096;

    private final Problem problem;
    private final Graph graph;
    private final double[] activation;
    private double[] ranks;
    private double[] earlier;

    private Irie(Problem problem) {
        this.problem = problem;
        graph = problem.graph();
        activation = new double[graph.nodeCount()];
        ranks = new double[graph.nodeCount()];
        earlier = new double[graph.nodeCount()];
    }

    static Selection select(Problem problem) {
        RivalLimits.requireNoBudget(problem);
        RivalLimits.requireLayer(problem, Model.IC);
        double sweep = (double) problem.graph().nodeCount() + problem.graph().edgeCount();
        RivalLimits.requireWork(
                problem, sweep * FIRST_SWEEPS * RivalLimits.rounds(problem), "ask for fewer seeds or use easyim");
        return new Irie(problem).run();
    }

    private Selection run() {
        Arrays.stream(problem.engaged()).forEach(this::activateFrom);
        Picks picks = new Picks(problem);
        boolean restart = true;
        while (picks.wantsMore()) {
            if (restart) {
                Arrays.fill(ranks, 1);
            }
            for (int left = restart ? FIRST_SWEEPS : LATER_SWEEPS; left > 0; left--) {
                sweep();
            }
            int best = IntStream.range(0, ranks.length)
                    .filter(picks::allows)
                    .reduce((a, b) -> ranks[b] > ranks[a] ? b : a)
                    .orElseThrow();
            if (ranks[best] <= 1) {
                break;
            }
            // On dense graphs the ranks diverge. They still give an order, but going on from them would overflow.
            restart = ranks[best] > ranks.length;
            picks.add(best, Math.min(ranks[best], ranks.length) - 1);
            activateFrom(best);
        }
        return picks.finish();
    }

    private void sweep() {
        double[] from = ranks;
        double[] to = earlier;
        problem.execution().forEach((to.length + NODES_PER_TASK - 1) / NODES_PER_TASK, (worker, task) -> {
            for (int node = task * NODES_PER_TASK; node < Math.min(to.length, (task + 1) * NODES_PER_TASK); node++) {
                double sum = 0;
                for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
                    sum += graph.p(edge) * from[graph.target(edge)];
                }
                to[node] = (1 - activation[node]) * (1 + ALPHA * sum);
            }
        });
        ranks = to;
        earlier = from;
    }

    /** Dijkstra's search for the paths with the greatest chance, down to θ. */
    private void activateFrom(int seed) {
        Int2DoubleMap chances = new Int2DoubleOpenHashMap();
        NodeQueue queue = new NodeQueue();
        chances.put(seed, 1);
        queue.add(seed, 1);
        while (!queue.isEmpty()) {
            int node = queue.poll();
            double chance = chances.get(node);
            for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
                double onward = chance * graph.p(edge);
                if (onward >= THETA && onward > chances.get(graph.target(edge))) {
                    chances.put(graph.target(edge), onward);
                    queue.add(graph.target(edge), onward);
                }
            }
        }
        for (Int2DoubleMap.Entry reached : chances.int2DoubleEntrySet()) {
            activation[reached.getIntKey()] = Math.min(1, activation[reached.getIntKey()] + reached.getDoubleValue());
        }
    }
}
