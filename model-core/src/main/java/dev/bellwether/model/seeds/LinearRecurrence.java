package dev.bellwether.model.seeds;

import dev.bellwether.model.diffusion.Payoff;
import dev.bellwether.model.graph.Graph;

/**
 * OSIM and EaSyIM (Galhotra, Arora and Roy, SIGMOD 2016), for a payoff of c + s·opinion:
 *
 * <pre>
 * B(u) = Σ p·(phi − ½)·(1 + B'(v))
 * A(u) = Σ p·(c + s·o_v/2·(1 + B'(v)) + A'(v))        score = A(u) + s·o_u·B(u)
 * </pre>
 *
 * OSIM is c = 0 and s = ±1. EaSyIM is c = 1 and s = 0.
 */
final class LinearRecurrence implements Recurrence {
    private final Graph graph;
    private final float perAccount;
    private final float slope;

    LinearRecurrence(Graph graph, Payoff payoff) {
        this.graph = graph;
        this.perAccount = (float) payoff.perAccount();
        this.slope = (float) payoff.slope();
    }

    @Override
    public int terms() {
        return 2;
    }

    @Override
    public void sum(int firstEdge, int endEdge, Inbox inbox, float[] sums) {
        float a = 0;
        float b = 0;
        for (int edge = firstEdge; edge < endEdge; edge++) {
            long message = inbox.message(edge);
            float weight = inbox.weight(edge);
            a += weight * Words.high(message);
            b += weight * (graph.phi(edge) - 0.5f) * Words.low(message);
        }
        sums[0] = a;
        sums[1] = b;
    }

    @Override
    public long message(int node, float[] sums, float free) {
        float sway = 1 + sums[1];
        float worth = perAccount + slope * graph.opinion(node) / 2 * sway + sums[0];
        return Words.pair(free * worth, free * sway);
    }

    @Override
    public float score(int node, float[] sums) {
        return sums[0] + slope * graph.opinion(node) * sums[1];
    }
}
