package dev.bellwether.model.seeds;

import dev.bellwether.model.diffusion.Payoff;
import dev.bellwether.model.graph.Graph;

/**
 * OSIM for any λ. A node's worth, with all that lies behind it, is a function of the opinion that it hears. At λ = 1 that
 * is a line, whose two coefficients are OSIM's two terms. Otherwise it bends, and is kept here as its values at 0, ±½ and
 * ±1, with lines between them.
 *
 * <p>An edge flips what is heard with chance 1 − phi, which leaves the function's even part alone and scales its odd
 * part by 2·phi − 1. So a message is even(0), even(½), even(1), odd(½) and odd(1).
 */
final class CurvedRecurrence implements Recurrence {
    private final Graph graph;
    private final float perAccount;
    private final float slope;
    private final float bend;

    CurvedRecurrence(Graph graph, Payoff payoff) {
        this.graph = graph;
        this.perAccount = (float) payoff.perAccount();
        this.slope = (float) payoff.slope();
        this.bend = (float) payoff.bend();
    }

    @Override
    public int terms() {
        return 5;
    }

    @Override
    public void sum(int firstEdge, int endEdge, Inbox inbox, float[] sums) {
        float evenZero = 0;
        float evenHalf = 0;
        float evenOne = 0;
        float oddHalf = 0;
        float oddOne = 0;
        for (int edge = firstEdge; edge < endEdge; edge++) {
            long message = inbox.message(edge);
            float weight = inbox.weight(edge) * Words.unit(message);
            float tilt = weight * (2 * graph.phi(edge) - 1);
            evenZero += weight * Words.multiple(message, 0);
            evenHalf += weight * Words.multiple(message, 1);
            evenOne += weight * Words.multiple(message, 2);
            oddHalf += tilt * Words.multiple(message, 3);
            oddOne += tilt * Words.multiple(message, 4);
        }
        sums[0] = evenZero;
        sums[1] = evenHalf;
        sums[2] = evenOne;
        sums[3] = oddHalf;
        sums[4] = oddOne;
    }

    @Override
    public long message(int node, float[] sums, float free) {
        float own = graph.opinion(node) / 2;
        float forHalf = worth(own + 0.25f, sums);
        float againstHalf = worth(own - 0.25f, sums);
        float forOne = worth(own + 0.5f, sums);
        float againstOne = worth(own - 0.5f, sums);
        float half = free / 2;
        return Words.five(
                free * worth(own, sums),
                half * (forHalf + againstHalf),
                half * (forOne + againstOne),
                half * (forHalf - againstHalf),
                half * (forOne - againstOne));
    }

    @Override
    public float size(long message) {
        return Words.unit(message) * (Math.abs(Words.multiple(message, 1)) + Math.abs(Words.multiple(message, 3)));
    }

    @Override
    public float score(int node, float[] sums) {
        return onward(graph.opinion(node), sums);
    }

    private float worth(float opinion, float[] sums) {
        return perAccount + slope * opinion + bend * Math.abs(opinion) + onward(opinion, sums);
    }

    /** The worth of all that a node activates while it holds this opinion. Opinions are random, so no branches. */
    private static float onward(float opinion, float[] sums) {
        float halves = 2 * Math.abs(opinion);
        float outer = (halves - 1 + Math.abs(halves - 1)) / 2;
        float inner = halves - outer;
        float even = sums[0] + inner * (sums[1] - sums[0]) + outer * (sums[2] - sums[1]);
        float odd = inner * sums[3] + outer * (sums[4] - sums[3]);
        return even + Math.copySign(1f, opinion) * odd;
    }
}
