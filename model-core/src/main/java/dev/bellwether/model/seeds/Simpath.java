package dev.bellwether.model.seeds;

import dev.bellwether.model.diffusion.Model;
import dev.bellwether.model.graph.Graph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/**
 * SIMPATH (Goyal, Lu and Lakshmanan, ICDM 2011), for reach under linear thresholds: lazy greedy on {@link SimplePaths}.
 * A candidate gains its own paths that avoid the seeds, and costs the seeds' paths that went through it.
 *
 * <p>One instance makes one selection, with 12 bytes per edge and 50 per node, and 33 more per node and thread.
 */
final class Simpath {
    /** The leaders of the queue that are measured together. */
    private static final int LOOK_AHEAD = 4;

    private final Problem problem;
    private final Graph graph;
    private final SimplePaths[] workers;
    private final double[] gains;

    private Simpath(Problem problem) {
        this.problem = problem;
        graph = problem.graph();
        workers = new SimplePaths[problem.execution().threads()];
        gains = new double[graph.nodeCount()];
    }

    static Selection select(Problem problem) {
        RivalLimits.requireNoBudget(problem);
        RivalLimits.requireLayer(problem, Model.LT);
        return new Simpath(problem).run();
    }

    private Selection run() {
        measureAlone();
        Picks picks = new Picks(problem);
        NodeQueue queue = new NodeQueue(gains.length, picks::allows, node -> gains[node]);
        SimplePaths fromSeeds = new SimplePaths(graph, problem.execution());
        IntArrayList seeds = new IntArrayList(problem.engaged());
        while (picks.wantsMore()) {
            int best = seeds.isEmpty() ? queue.poll() : pollBest(queue, seeds.toIntArray(), fromSeeds);
            if (gains[best] <= 0) {
                break;
            }
            picks.add(best, gains[best]);
            seeds.add(best);
        }
        return picks.finish();
    }

    private int pollBest(NodeQueue queue, int[] seeds, SimplePaths fromSeeds) {
        fromSeeds.spread(seeds, seeds);
        BitSet current = new BitSet();
        while (!current.get(queue.peek())) {
            IntArrayList leaders = new IntArrayList();
            while (leaders.size() < LOOK_AHEAD && !queue.isEmpty() && !current.get(queue.peek())) {
                leaders.add(queue.poll());
            }
            problem.execution().forEach(leaders.size(), (worker, index) -> {
                int node = leaders.getInt(index);
                gains[node] = paths(worker).spread(new int[] {node}, seeds) - 1 - fromSeeds.through(node);
            });
            leaders.forEach(node -> {
                current.set(node);
                queue.add(node, gains[node]);
            });
        }
        return queue.poll();
    }

    /** Enumerates paths only from a vertex cover. Any other node's are those of its out-neighbours that avoid it. */
    private void measureAlone() {
        ReverseGraph reverse = new ReverseGraph(graph);
        BitSet cover = vertexCover(reverse);
        int[] sources = cover.stream().toArray();
        requireAffordable(sources);
        float[] byEdge = new float[graph.edgeCount()];
        problem.execution().forEach(sources.length, (worker, index) -> {
            SimplePaths paths = paths(worker);
            int node = sources[index];
            double spread = paths.spread(new int[] {node}, new int[0]);
            gains[node] = spread - 1;
            for (int edge = reverse.firstEdge(node); edge < reverse.endEdge(node); edge++) {
                byEdge[edge] = (float) (reverse.p(edge) * (spread - paths.through(reverse.source(edge))));
            }
        });
        for (int edge = 0; edge < byEdge.length; edge++) {
            if (!cover.get(reverse.source(edge))) {
                gains[reverse.source(edge)] += byEdge[edge];
            }
        }
    }

    /** Of each edge that is still uncovered, takes the end with more edges. */
    private BitSet vertexCover(ReverseGraph reverse) {
        BitSet cover = new BitSet();
        for (int node = 0; node < graph.nodeCount(); node++) {
            int degree = graph.outDegree(node) + reverse.inDegree(node);
            for (int edge = graph.firstEdge(node); edge < graph.endEdge(node) && !cover.get(node); edge++) {
                int target = graph.target(edge);
                if (!cover.get(target)) {
                    cover.set(graph.outDegree(target) + reverse.inDegree(target) > degree ? target : node);
                }
            }
        }
        return cover;
    }

    private void requireAffordable(int[] sources) {
        int[] pilot = RivalLimits.pilot(sources);
        SimplePaths paths = paths(0);
        Arrays.stream(pilot).forEach(node -> paths.spread(new int[] {node}, new int[0]));
        RivalLimits.requireWork(problem, (double) paths.work() / Math.max(1, pilot.length) * sources.length, "use imm");
    }

    private SimplePaths paths(int worker) {
        workers[worker] =
                Objects.requireNonNullElseGet(workers[worker], () -> new SimplePaths(graph, problem.execution()));
        return workers[worker];
    }
}
