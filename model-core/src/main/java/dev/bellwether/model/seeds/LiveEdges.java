package dev.bellwether.model.seeds;

import dev.bellwether.model.diffusion.Model;
import dev.bellwether.model.diffusion.internal.Coins;
import dev.bellwether.model.graph.Graph;

/**
 * Which edges carry the message in a world (Kempe, Kleinberg and Tardos, KDD 2003). Under cascades each edge decides
 * alone. Under thresholds each node listens to at most one in-edge, drawn by weight, which gives the same reach as the
 * model itself but has one in-neighbour stand in for the mean of several.
 */
@FunctionalInterface
interface LiveEdges {
    /** Writes the node's live out-edges to {@code live}, and returns their number. Any thread may call this. */
    int of(long world, int node, int[] live);

    /** Takes 4 bytes per edge under thresholds, and nothing otherwise. */
    static LiveEdges under(Model model, Graph graph) {
        if (!model.usesThresholds()) {
            return (world, node, live) -> Coins.liveEdges(graph, world, node, live, 0);
        }
        float[] weightBefore = new float[graph.edgeCount()];
        double[] inWeights = new double[graph.nodeCount()];
        for (int edge = 0; edge < weightBefore.length; edge++) {
            weightBefore[edge] = (float) inWeights[graph.target(edge)];
            inWeights[graph.target(edge)] += graph.p(edge);
        }
        return (world, node, live) -> {
            int count = 0;
            for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
                float into = Coins.ofNode(world, graph.target(edge)) - weightBefore[edge];
                live[count] = edge;
                // The sign bit is set if 0 < into < p.
                count += Float.floatToRawIntBits(Math.abs(2 * into - graph.p(edge)) - graph.p(edge)) >>> 31;
            }
            return count;
        };
    }
}
