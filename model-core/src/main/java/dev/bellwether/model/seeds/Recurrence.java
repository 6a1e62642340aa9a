package dev.bellwether.model.seeds;

import dev.bellwether.model.diffusion.Model;
import dev.bellwether.model.diffusion.Payoff;

/**
 * The arithmetic of one kind of score. A node sums the <em>messages</em> of its out-neighbours over its edges, and from
 * the sums makes its own message for walks one edge longer, or its score. A message is one {@linkplain Words word} with all
 * that depends on the target alone folded in, so an edge costs one scattered read.
 */
sealed interface Recurrence permits LinearRecurrence, CurvedRecurrence, QualityRecurrence {
    /** The cheapest recurrence that is right for this payoff. */
    static Recurrence of(Problem problem, Payoff payoff) {
        if (problem.request().model() == Model.ICN && payoff.slope() != 0) {
            return new QualityRecurrence(payoff);
        }
        return payoff.bend() == 0
                ? new LinearRecurrence(problem.graph(), payoff)
                : new CurvedRecurrence(problem.graph(), payoff);
    }

    /** How many sums a node keeps. */
    int terms();

    /** Sets {@code sums} from a range of edges whose messages are in the inbox. */
    void sum(int firstEdge, int endEdge, Inbox inbox, float[] sums);

    /** The node's message, scaled by its chance of being free. */
    long message(int node, float[] sums, float free);

    /** Roughly how much a message weighs in a score. */
    default float size(long message) {
        return Math.abs(Words.high(message)) + Math.abs(Words.low(message)) / 2;
    }

    /** The node's worth as a seed. */
    float score(int node, float[] sums);
}
