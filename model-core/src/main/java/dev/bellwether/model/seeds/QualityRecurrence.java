package dev.bellwether.model.seeds;

import dev.bellwether.model.diffusion.Payoff;
import dev.bellwether.model.diffusion.internal.Coins;

/** Scores under {@code icn}, where the end of a walk of d edges is positive with chance q^(d + 1). */
final class QualityRecurrence implements Recurrence {
    private static final float Q = (float) Coins.ICN_QUALITY;

    private final float ifNegative;
    private final float moreIfPositive;

    QualityRecurrence(Payoff payoff) {
        this.ifNegative = (float) payoff.of(-1);
        this.moreIfPositive = (float) (payoff.of(1) - payoff.of(-1));
    }

    @Override
    public int terms() {
        return 2;
    }

    @Override
    public void sum(int firstEdge, int endEdge, Inbox inbox, float[] sums) {
        float base = 0;
        float positives = 0;
        for (int edge = firstEdge; edge < endEdge; edge++) {
            base += inbox.weight(edge) * Words.high(inbox.message(edge));
            positives += inbox.weight(edge) * Words.low(inbox.message(edge));
        }
        sums[0] = base;
        sums[1] = positives;
    }

    @Override
    public long message(int node, float[] sums, float free) {
        return Words.pair(free * (ifNegative + sums[0]), free * Q * (1 + sums[1]));
    }

    @Override
    public float score(int node, float[] sums) {
        return sums[0] + moreIfPositive * Q * sums[1];
    }
}
