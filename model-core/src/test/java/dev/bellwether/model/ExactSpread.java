package dev.bellwether.model;

import dev.bellwether.model.diffusion.Payoff;
import dev.bellwether.model.graph.Graph;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The exact expected payoff under {@code ic} on a graph of a dozen edges, by trying every set of live edges. */
public final class ExactSpread {
    private ExactSpread() {}

    public static double of(Graph graph, Payoff payoff, int... seeds) {
        double total = 0;
        for (int live = 0; live < 1 << graph.edgeCount(); live++) {
            double chance = 1;
            for (int edge = 0; edge < graph.edgeCount(); edge++) {
                chance *= (live >> edge & 1) == 1 ? graph.p(edge) : 1 - graph.p(edge);
            }
            total += chance == 0 ? 0 : chance * given(graph, payoff, live, seeds);
        }
        return total;
    }

    /** Carries each node's distribution of opinions, as opinion to chance, outwards one step at a time. */
    private static double given(Graph graph, Payoff payoff, int live, int[] seeds) {
        Map<Integer, Map<Double, Double>> frontier = new HashMap<>();
        Arrays.stream(seeds).forEach(seed -> frontier.put(seed, Map.of((double) graph.opinion(seed), 1.0)));
        Map<Integer, Map<Double, Double>> active = new HashMap<>(frontier);
        double value = 0;
        while (!frontier.isEmpty()) {
            Map<Integer, Map<Double, Double>> next = new HashMap<>();
            for (int node = 0; node < graph.nodeCount(); node++) {
                Map<Double, Double> opinions = active.containsKey(node) ? Map.of() : heard(graph, live, frontier, node);
                if (!opinions.isEmpty()) {
                    next.put(node, opinions);
                }
                for (Map.Entry<Double, Double> outcome : opinions.entrySet()) {
                    double opinion = outcome.getKey();
                    value += outcome.getValue() * payoff.of(1, Math.max(0, opinion), Math.max(0, -opinion));
                }
            }
            active.putAll(next);
            frontier.clear();
            frontier.putAll(next);
        }
        return value;
    }

    private static Map<Double, Double> heard(
            Graph graph, int live, Map<Integer, Map<Double, Double>> frontier, int node) {
        Map<Double, Double> opinions = new HashMap<>();
        frontier.forEach((source, held) -> {
            int edge = graph.edge(source, node);
            if (edge >= 0 && (live >> edge & 1) == 1) {
                held.forEach((opinion, chance) -> {
                    opinions.merge((graph.opinion(node) + opinion) / 2, chance * graph.phi(edge), Double::sum);
                    opinions.merge((graph.opinion(node) - opinion) / 2, chance * (1 - graph.phi(edge)), Double::sum);
                });
            }
        });
        double speakers =
                opinions.values().stream().mapToDouble(Double::doubleValue).sum();
        opinions.replaceAll((opinion, chance) -> chance / speakers);
        return opinions;
    }
}
