package dev.bellwether.model.seeds;

import dev.bellwether.model.diffusion.Payoff;
import dev.bellwether.model.diffusion.internal.Cascade;
import java.util.Arrays;

/** What one more seed would add to the cascade of one world, exactly as the model has it. For one thread. */
interface SimulatedGains {
    /** Runs the cascade that gains are measured against. */
    void enter(long world, int[] seeds);

    /** The candidate's gain in the goal's terms. It leaves the cascade as it was. */
    double gain(int candidate);

    /** The steps taken so far. */
    long work();

    static SimulatedGains of(Problem problem) {
        return problem.request().model().usesThresholds() ? new Rerun(problem) : new SimulatedTakeover(problem);
    }

    /** Runs the whole cascade again, since under thresholds a seed can change any later opinion. */
    final class Rerun implements SimulatedGains {
        private final Cascade cascade;
        private final Payoff payoff;
        private int[] seedsAndCandidate = {};
        private long world;
        private double before;
        private long work;

        Rerun(Problem problem) {
            cascade = Cascade.of(problem.graph(), problem.request().model());
            payoff = problem.payoff();
        }

        @Override
        public void enter(long newWorld, int[] seeds) {
            world = newWorld;
            before = value(seeds);
            seedsAndCandidate = Arrays.copyOf(seeds, seeds.length + 1);
        }

        @Override
        public double gain(int candidate) {
            seedsAndCandidate[seedsAndCandidate.length - 1] = candidate;
            return value(seedsAndCandidate) - before;
        }

        @Override
        public long work() {
            return work;
        }

        private double value(int[] seeds) {
            cascade.run(world, seeds);
            work += cascade.work();
            return cascade.value(payoff);
        }
    }
}
