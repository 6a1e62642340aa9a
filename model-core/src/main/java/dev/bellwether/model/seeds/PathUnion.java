package dev.bellwether.model.seeds;

import dev.bellwether.model.graph.Graph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;

/**
 * The paper's Path-Union scores for reach, under ScoreGreedy (Galhotra, Arora and Roy, SIGMOD 2016). Walks of one length
 * to one node are joined as independent events, and walks back to the start are dropped.
 *
 * <p>The paper multiplies n × n matrices. Rows do not depend on each other, so this computes one sparse row at a time,
 * with about 30 bytes per node and thread. Discounts only lower scores, so only the queue's leader is ever rescored.
 */
final class PathUnion {
    /** A step here is a scattered read and write, a few times the cost of a coin. */
    private static final int STEPS_PER_EDGE = 3;

    private final Problem problem;
    private final Graph graph;
    private final Discounts discounts;
    private final Row[] rows;

    private PathUnion(Problem problem) {
        this.problem = problem;
        graph = problem.graph();
        discounts = new Discounts(problem);
        rows = new Row[problem.execution().threads()];
    }

    static Selection select(Problem problem) {
        RivalLimits.requireNoBudget(problem);
        return new PathUnion(problem).run();
    }

    private Selection run() {
        int[] candidates = problem.eligible().stream().toArray();
        requireAffordable(candidates);
        Arrays.stream(problem.engaged()).forEach(this::discount);
        double[] gains = new double[graph.nodeCount()];
        problem.execution()
                .forEach(
                        candidates.length,
                        (worker, i) -> gains[candidates[i]] = row(worker).gain(candidates[i]));

        Picks picks = new Picks(problem);
        NodeQueue queue = new NodeQueue(gains.length, picks::allows, node -> gains[node]);
        BitSet current = problem.eligible();
        while (picks.wantsMore() && gains[queue.peek()] > 0) {
            int node = queue.poll();
            if (current.get(node)) {
                picks.add(node, gains[node]);
                discount(node);
                current.clear();
            } else {
                gains[node] = row(0).gain(node);
                current.set(node);
                queue.add(node, gains[node]);
            }
        }
        return picks.finish();
    }

    private void discount(int seed) {
        discounts.seed(seed, Long.MAX_VALUE);
    }

    private void requireAffordable(int[] candidates) {
        int[] pilot = RivalLimits.pilot(candidates);
        Row row = row(0);
        Arrays.stream(pilot).forEach(row::gain);
        RivalLimits.requireWork(
                problem,
                (double) row.work / Math.max(1, pilot.length) * candidates.length,
                "shorten the path length, name candidates or use easyim");
    }

    private Row row(int worker) {
        rows[worker] = Objects.requireNonNullElseGet(rows[worker], Row::new);
        return rows[worker];
    }

    /** One thread's scratch. */
    private final class Row {
        private final double[] arriving = new double[graph.nodeCount()];
        private final double[] chances = new double[graph.nodeCount()];
        private final IntArrayList frontier = new IntArrayList();
        private final IntArrayList reached = new IntArrayList();
        private long work;

        double gain(int source) {
            frontier.clear();
            frontier.add(source);
            chances[source] = discounts.free(source);
            double score = 0;
            for (int step = 0; step < problem.request().pathLength(); step++) {
                problem.execution().checkCancelled();
                frontier.forEach(this::pass);
                frontier.clear();
                for (int i = 0; i < reached.size(); i++) {
                    int node = reached.getInt(i);
                    if (node != source) {
                        chances[node] = arriving[node] * discounts.free(node);
                        score += chances[node];
                        frontier.add(node);
                    }
                    arriving[node] = 0;
                }
                reached.clear();
            }
            return score;
        }

        private void pass(int node) {
            for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
                int target = graph.target(edge);
                double chance = chances[node] * graph.p(edge);
                if (arriving[target] == 0 && chance > 0) {
                    reached.add(target);
                }
                arriving[target] += (1 - arriving[target]) * chance;
            }
            work += STEPS_PER_EDGE * (1L + graph.outDegree(node));
        }
    }
}
