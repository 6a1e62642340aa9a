package dev.bellwether.model.seeds;

import dev.bellwether.model.graph.Graph;
import java.util.Arrays;

/** Takes the best score, discounts what that seed is likely to activate, and repeats. */
final class ScoreGreedy {
    private ScoreGreedy() {}

    static Selection osim(Problem problem) {
        return select(problem, problem.request().goal());
    }

    static Selection easyim(Problem problem) {
        return select(problem, Goal.REACH);
    }

    private static Selection select(Problem problem, Goal goal) {
        Graph graph = problem.graph();
        float[] free = new float[graph.nodeCount()];
        Arrays.fill(free, 1);
        Arrays.stream(problem.engaged()).forEach(node -> discount(graph, node, free));
        Picks picks = new Picks(problem);
        while (picks.wantsMore()) {
            float[] scores = scores(problem, goal, free);
            NodeQueue queue = new NodeQueue(
                    free.length,
                    node -> picks.allows(node) && scores[node] > 0,
                    node -> scores[node] / problem.cost(node));
            if (queue.isEmpty()) {
                break;
            }
            picks.add(queue.peek(), scores[queue.peek()]);
            discount(graph, queue.peek(), free);
        }
        return picks.finish();
    }

    private static void discount(Graph graph, int seed, float[] free) {
        free[seed] = 0;
        for (int edge = graph.firstEdge(seed); edge < graph.endEdge(seed); edge++) {
            free[graph.target(edge)] *= 1 - graph.p(edge);
        }
    }

    private static float[] scores(Problem problem, Goal goal, float[] free) {
        Graph graph = problem.graph();
        float[] a = new float[free.length];
        float[] b = new float[free.length];
        for (int level = 0; level < problem.request().pathLength(); level++) {
            problem.execution().checkCancelled();
            float[] nextA = new float[free.length];
            float[] nextB = new float[free.length];
            for (int node = 0; node < free.length; node++) {
                for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
                    int target = graph.target(edge);
                    float p = graph.p(edge) * free[target];
                    nextA[node] +=
                            p * (a[target] + (goal == Goal.REACH ? 1 : graph.opinion(target) / 2 * (1 + b[target])));
                    nextB[node] += goal == Goal.REACH ? 0 : p * (graph.phi(edge) - 0.5f) * (1 + b[target]);
                }
            }
            a = nextA;
            b = nextB;
        }
        for (int node = 0; node < free.length; node++) {
            a[node] = (goal == Goal.NEGATIVE ? -1 : 1) * free[node] * (a[node] + graph.opinion(node) * b[node]);
        }
        return a;
    }
}
