package dev.bellwether.model.diffusion;

import dev.bellwether.model.graph.Graph;
import java.util.Locale;

/** How accounts are activated, and which opinion they then hold. {@link #toString} gives the command line's name. */
public enum Model {
    /** Opinion-cum-Interaction over independent cascades: each edge has one try, with chance {@code p}. */
    IC,
    /** Opinion-cum-Interaction over linear thresholds: the {@code p} of active in-neighbours add up. */
    LT,
    /** {@link #LT} with every {@code phi} at 1 (Zhang, Dinh and Thai, ICDCS 2013). */
    OC,
    /**
     * Independent cascades with negative opinions (Chen et al., SDM 2011). A seed, or an account activated by a positive
     * one, turns +1 with chance 0.9; all others turn -1. The graph's opinions and {@code phi} play no part.
     */
    ICN;

    /** Files are rounded, so weights that should sum to 1 may sum to a little more. */
    private static final double MAX_IN_WEIGHT = 1.001;

    /** The model with this command-line name, in any case. */
    public static Model named(String name) {
        for (Model model : values()) {
            if (model.name().equalsIgnoreCase(name)) {
                return model;
            }
        }
        throw new IllegalArgumentException("unknown model '" + name + "': use ic, lt, oc or icn");
    }

    public boolean usesThresholds() {
        return this == LT || this == OC;
    }

    /** Refuses a graph on which this model is not defined. */
    public void check(Graph graph) {
        if (!usesThresholds()) {
            return;
        }
        double[] inWeights = new double[graph.nodeCount()];
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            inWeights[graph.target(edge)] += graph.p(edge);
        }
        for (int node = 0; node < inWeights.length; node++) {
            // As a float, like the weights, so that a sum of exactly 1.001 passes.
            if ((float) inWeights[node] > Math.nextUp((float) MAX_IN_WEIGHT)) {
                throw new IllegalArgumentException(String.format(
                        Locale.ROOT,
                        "under %s the p of an account's in-edges must sum to at most 1, but those of %s sum to %.4f:"
                                + " use the ic model, or weighted-cascade (wc) probabilities",
                        this,
                        graph.id(node),
                        inWeights[node]));
            }
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
