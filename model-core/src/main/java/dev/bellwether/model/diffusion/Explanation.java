package dev.bellwether.model.diffusion;

import java.util.List;

/**
 * What a seed adds to the seeds before it, measured by simulation.
 *
 * @param gain in the goal's terms
 * @param stderr the standard error of {@code gain}
 * @param reach the accounts that it adds. A seed is not counted as reached, so one that earlier seeds would have reached
 *     anyway can make this as low as -1
 * @param via up to three of its out-neighbours, through which most of the gain flows, best first
 */
public record Explanation(int node, double gain, double stderr, double reach, List<Via> via) {
    public Explanation {
        via = List.copyOf(via);
    }

    /** An out-neighbour of the seed, with the gain at that account and at all that it passes the message on to. */
    public record Via(int node, double gain) {}
}
