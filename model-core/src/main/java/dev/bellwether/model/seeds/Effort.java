package dev.bellwether.model.seeds;

/**
 * What one sampled selection may spend. Work is counted in edges scanned, never by the clock, so the result is the same
 * on any machine.
 *
 * @param work for the whole selection
 * @param activeNodes over all sampled worlds, which bounds their memory
 * @param mostWorlds beyond which more would hardly change a choice
 * @param expectedSeeds the rounds over which the work is spread
 */
record Effort(long work, long activeNodes, int mostWorlds, int expectedSeeds) {
    /** With fewer worlds than this, scores do better than samples. */
    static final int FEWEST_WORLDS = 16;

    private static final long WORK_PER_SEED = 10_000_000;
    private static final int FEWEST_PAID_SEEDS = 8;
    private static final int MOST_PAID_SEEDS = 60;
    private static final long WORK_PER_EDGE = 2;

    /** About 100 MB. */
    private static final long ACTIVE_NODES = 4_000_000;

    private static final int WORLDS = 2048;

    /** What sampled selection costs per world, in cascades of all its seeds. */
    private static final int CASCADES_PER_WORLD = 16;

    static Effort of(Problem problem, int expectedSeeds) {
        double multiple = problem.request().effort();
        int paidSeeds = Math.max(FEWEST_PAID_SEEDS, Math.min(MOST_PAID_SEEDS, expectedSeeds));
        long work = WORK_PER_SEED * paidSeeds + WORK_PER_EDGE * problem.graph().edgeCount();
        return new Effort(
                (long) (multiple * work / problem.orderings().size()),
                (long) (ACTIVE_NODES * Math.max(1, Math.sqrt(multiple))),
                (int) Math.max(FEWEST_WORLDS, WORLDS * Math.min(multiple, 8 * Math.sqrt(multiple))),
                expectedSeeds);
    }

    /** How many worlds this pays for, given the work and the active nodes of one cascade of all the seeds. */
    int worlds(double cascadeWork, double cascadeNodes) {
        double byWork = work / (CASCADES_PER_WORLD * cascadeWork);
        return (int) Math.min(mostWorlds, Math.min(byWork, activeNodes / Math.max(1, cascadeNodes)));
    }
}
