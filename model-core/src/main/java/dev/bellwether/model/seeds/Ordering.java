package dev.bellwether.model.seeds;

/**
 * Which candidate a greedy step prefers. Under a budget either alone can be arbitrarily bad, so both are run and the
 * better result is kept (Leskovec et al., KDD 2007).
 */
enum Ordering {
    BY_GAIN,
    BY_GAIN_PER_COST;

    /** Free accounts come first, still in order of gain. */
    private static final double LEAST_SHARE_OF_BUDGET = 1e-12;

    double priority(Problem problem, int node, double gain) {
        if (this == BY_GAIN || problem.budget() == 0) {
            return gain;
        }
        return gain / Math.max(LEAST_SHARE_OF_BUDGET, problem.cost(node) / problem.budget());
    }
}
