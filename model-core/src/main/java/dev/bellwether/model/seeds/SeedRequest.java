package dev.bellwether.model.seeds;

import dev.bellwether.model.diffusion.Model;
import dev.bellwether.model.diffusion.Payoff;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** What to select. Immutable. Accounts are given as nodes of the graph that the request will be used on. */
public final class SeedRequest {
    private static final int MAX_PATH_LENGTH = 32;
    private static final int MAX_EFFORT = 1000;

    private final Builder values;

    private SeedRequest(Builder values) {
        this.values = values;
    }

    /** Starts from the defaults: 10 seeds by {@code osim-refined}, for {@code positive} under {@code ic} at λ = 1. */
    public static Builder builder() {
        return new Builder();
    }

    public Builder toBuilder() {
        return values.copy();
    }

    public int k() {
        return values.k;
    }

    public Goal goal() {
        return values.goal;
    }

    public Algorithm algorithm() {
        return values.algorithm;
    }

    public Model model() {
        return values.model;
    }

    public double lambda() {
        return values.lambda;
    }

    public int pathLength() {
        return values.pathLength;
    }

    public double effort() {
        return values.effort;
    }

    public long randomSeed() {
        return values.randomSeed;
    }

    public int[] engaged() {
        return values.engaged.clone();
    }

    int[] excluded() {
        return values.excluded;
    }

    int @Nullable [] candidates() {
        return values.candidates;
    }

    @Nullable
    IntToDoubleFunction costs() {
        return values.costs;
    }

    double budget() {
        return values.budget;
    }

    /** Collects a request. Each method refuses a value that is out of range. */
    public static final class Builder {
        private int k = 10;
        private Goal goal = Goal.POSITIVE;
        private Algorithm algorithm = Algorithm.OSIM_REFINED;
        private Model model = Model.IC;
        private double lambda = 1;
        private int pathLength = 3;
        private double effort = 1;
        private long randomSeed;
        private int[] excluded = {};
        private int[] engaged = {};
        private int @Nullable [] candidates;
        private @Nullable IntToDoubleFunction costs;
        private double budget;

        private Builder() {}

        /** How many seeds, at most. A request has a count or a budget, whichever was given last. */
        public Builder k(int count) {
            if (count < 1) {
                throw new IllegalArgumentException("k must be at least 1, not " + count);
            }
            k = count;
            costs = null;
            return this;
        }

        /** Seeds whose costs, by node, sum to at most {@code total}. This replaces any count given before, so {@code k(1).budget(3, costs)} can give three seeds. */
        public Builder budget(double total, IntToDoubleFunction costByNode) {
            if (!Double.isFinite(total) || total < 0) {
                throw new IllegalArgumentException("the budget must be 0 or more, not " + total);
            }
            budget = total;
            costs = costByNode;
            return this;
        }

        public Builder goal(Goal value) {
            goal = value;
            return this;
        }

        public Builder algorithm(Algorithm value) {
            algorithm = value;
            return this;
        }

        public Builder model(Model value) {
            model = value;
            return this;
        }

        /** How much an opinion against the goal weighs, where one for it weighs 1. */
        public Builder lambda(double value) {
            lambda = -Payoff.effective(value).perNegative();
            return this;
        }

        /** The longest walk that scores count, in edges. */
        public Builder pathLength(int edges) {
            if (edges < 1 || edges > MAX_PATH_LENGTH) {
                throw new IllegalArgumentException(
                        "the path length must be between 1 and " + MAX_PATH_LENGTH + ", not " + edges);
            }
            pathLength = edges;
            return this;
        }

        /** The work that an algorithm that {@linkplain Algorithm#usesEffort simulates} may spend, as a multiple of its default. */
        public Builder effort(double multiple) {
            if (Double.isNaN(multiple) || multiple <= 0 || multiple > MAX_EFFORT) {
                throw new IllegalArgumentException(
                        "the effort must be above 0 and at most " + MAX_EFFORT + ", not " + multiple);
            }
            effort = multiple;
            return this;
        }

        public Builder randomSeed(long value) {
            randomSeed = value;
            return this;
        }

        /** Accounts that must not be seeds. They still pass the message on, and count when reached. */
        public Builder excluded(int... nodes) {
            excluded = nodes.clone();
            return this;
        }

        /** Accounts that carry the campaign already. They spread as seeds do, at no cost, and are not chosen again. */
        public Builder engaged(int... nodes) {
            engaged = nodes.clone();
            return this;
        }

        /** The only accounts that may be seeds. Without this call, all may. */
        public Builder candidates(int... nodes) {
            candidates = nodes.clone();
            return this;
        }

        public SeedRequest build() {
            return new SeedRequest(copy());
        }

        private Builder copy() {
            Builder copy = new Builder();
            copy.k = k;
            copy.goal = goal;
            copy.algorithm = algorithm;
            copy.model = model;
            copy.lambda = lambda;
            copy.pathLength = pathLength;
            copy.effort = effort;
            copy.randomSeed = randomSeed;
            copy.excluded = excluded;
            copy.engaged = engaged;
            copy.candidates = candidates;
            copy.costs = costs;
            copy.budget = budget;
            return copy;
        }
    }
}
