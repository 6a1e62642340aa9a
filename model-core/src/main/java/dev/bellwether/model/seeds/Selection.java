package dev.bellwether.model.seeds;

import java.util.List;

/**
 * The chosen seeds, best first.
 *
 * @param stop why there are no more of them
 */
public record Selection(List<Seed> seeds, Stop stop) {
    public Selection {
        seeds = List.copyOf(seeds);
    }

    /**
     * One chosen account.
     *
     * @param gain the algorithm's own estimate of what it adds to the seeds before it. For {@code osim} and
     *     {@code easyim} that is a score, for {@code degree} the out-degree, and for {@code random} 0. {@link
     *     Seeds#explain} measures gains in the goal's terms for any algorithm
     */
    public record Seed(int node, double gain) {}

    /** Why a selection ended. */
    public enum Stop {
        /** It has k seeds, or the budget pays for no other account. */
        COMPLETE,
        /** No account that is left would add anything. */
        NO_GAIN,
        /** Every account that may be chosen has been. */
        NO_CANDIDATES
    }

    public int[] nodes() {
        return seeds.stream().mapToInt(Seed::node).toArray();
    }
}
