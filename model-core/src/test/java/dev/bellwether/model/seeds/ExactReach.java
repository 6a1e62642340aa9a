package dev.bellwether.model.seeds;

import dev.bellwether.model.diffusion.Model;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.graph.GraphBuilder;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** The expected reach of every set of seeds on a tiny graph, from a list of all its live-edge worlds. */
final class ExactReach {
    private final Graph graph;
    private final int[] sources;
    private final double[] bySeedMask;

    ExactReach(Graph graph, Model model) {
        this.graph = graph;
        sources = IntStream.range(0, graph.nodeCount())
                .flatMap(node -> IntStream.range(0, graph.outDegree(node)).map(edge -> node))
                .toArray();
        bySeedMask = new double[1 << graph.nodeCount()];
        for (int live = 0; live < 1 << graph.edgeCount(); live++) {
            add(live, model.usesThresholds() ? thresholdChance(live) : cascadeChance(live));
        }
    }

    /** Seven nodes and up to eleven edges, whose in-weights sum to less than 1. */
    static Graph tinyGraph(long seed) {
        Random random = new Random(seed);
        GraphBuilder builder = Graph.builder();
        IntStream.range(0, 7).forEach(node -> builder.node("n" + node, 2 * random.nextDouble() - 1));
        random.ints(0, 49)
                .filter(pair -> pair / 7 != pair % 7)
                .distinct()
                .limit(11)
                .forEach(pair -> builder.edge("n" + pair / 7, "n" + pair % 7, 1, 1));
        Graph weighted = builder.build().withWeightedCascade();
        return weighted.withP(edge -> weighted.p(edge) * (0.2 + 0.7 * random.nextDouble()))
                .withPhi(edge -> random.nextDouble());
    }

    double of(int... seeds) {
        return bySeedMask[mask(seeds)];
    }

    double gain(int[] seeds, int candidate) {
        return bySeedMask[mask(seeds) | 1 << candidate] - of(seeds);
    }

    double bestGain(int[] seeds) {
        return IntStream.range(0, graph.nodeCount())
                .mapToDouble(node -> gain(seeds, node))
                .max()
                .orElseThrow();
    }

    double best(int k) {
        return IntStream.range(0, bySeedMask.length)
                .filter(mask -> Integer.bitCount(mask) <= k)
                .mapToDouble(mask -> bySeedMask[mask])
                .max()
                .orElseThrow();
    }

    private static int mask(int[] nodes) {
        return Arrays.stream(nodes).map(node -> 1 << node).reduce(0, (a, b) -> a | b);
    }

    private void add(int live, double chance) {
        for (int seeds = 0; seeds < bySeedMask.length && chance > 0; seeds++) {
            int active = seeds;
            int before;
            do {
                before = active;
                for (int edge = 0; edge < sources.length; edge++) {
                    active |= (live >> edge & active >> sources[edge] & 1) << graph.target(edge);
                }
            } while (active != before);
            bySeedMask[seeds] += chance * Integer.bitCount(active & ~seeds);
        }
    }

    private double cascadeChance(int live) {
        return IntStream.range(0, sources.length)
                .mapToDouble(edge -> (live >> edge & 1) == 1 ? graph.p(edge) : 1.0 - graph.p(edge))
                .reduce(1, (a, b) -> a * b);
    }

    private double thresholdChance(int live) {
        double chance = 1;
        for (int node = 0; node < graph.nodeCount(); node++) {
            int target = node;
            int[] in = IntStream.range(0, sources.length)
                    .filter(edge -> graph.target(edge) == target)
                    .toArray();
            int[] heard =
                    Arrays.stream(in).filter(edge -> (live >> edge & 1) == 1).toArray();
            double ofNone = 1 - Arrays.stream(in).mapToDouble(graph::p).sum();
            chance *= heard.length == 0 ? ofNone : heard.length == 1 ? graph.p(heard[0]) : 0;
        }
        return chance;
    }
}
