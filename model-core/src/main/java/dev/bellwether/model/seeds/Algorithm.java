package dev.bellwether.model.seeds;

import java.util.Arrays;
import java.util.stream.Collectors;

/** The ways to select seeds. {@link #toString} gives the command line's name. */
public enum Algorithm {
    /** OSIM's scores, corrected by simulation and checked against plain OSIM. The default. */
    OSIM_REFINED("osim-refined"),
    /** The paper's opinion-aware scores under ScoreGreedy. For the goal {@code reach} they are EaSyIM's. */
    OSIM("osim"),
    /** The paper's opinion-blind scores under ScoreGreedy, whatever the goal. */
    EASYIM("easyim"),
    /** The paper's slower opinion-blind scores, which join walks to one account instead of adding them. */
    PATH_UNION("path-union"),
    /** The paper's Modified-Greedy, which simulates every candidate for every seed. For small graphs. */
    GREEDY("greedy"),
    /** Lazy greedy on simulated reach, whatever the goal. */
    CELF_PLUS_PLUS("celf++"),
    /** Reverse sampling for reach, whatever the goal, with a guarantee. */
    TIM_PLUS("tim+"),
    /** The successor of TIM+, with the same guarantee from fewer samples. */
    IMM("imm"),
    /** Iterated ranks for reach, whatever the goal. For independent cascades only. */
    IRIE("irie"),
    /** Sums over simple paths for reach, whatever the goal. For thresholds only. */
    SIMPATH("simpath"),
    /** The accounts with the most out-edges. */
    DEGREE("degree"),
    /** Accounts drawn uniformly. */
    RANDOM("random");

    private final String label;

    Algorithm(String label) {
        this.label = label;
    }

    /** The algorithm with this command-line name, in any case. */
    public static Algorithm named(String name) {
        for (Algorithm algorithm : values()) {
            if (algorithm.label.equalsIgnoreCase(name)) {
                return algorithm;
            }
        }
        String known = Arrays.stream(values()).map(Algorithm::toString).collect(Collectors.joining(", "));
        throw new IllegalArgumentException("unknown algorithm '" + name + "': use one of " + known);
    }

    /** Whether the goal and the opinions can change its seeds. */
    public boolean usesOpinions() {
        return this == OSIM || usesLambda();
    }

    public boolean usesLambda() {
        return this == OSIM_REFINED || this == GREEDY;
    }

    public boolean usesPathLength() {
        return this == OSIM_REFINED || this == OSIM || this == EASYIM || this == PATH_UNION;
    }

    /** Whether it simulates cascades, so that effort buys accuracy. */
    public boolean usesEffort() {
        return this == OSIM_REFINED || this == GREEDY || this == CELF_PLUS_PLUS;
    }

    Selector selector() {
        return switch (this) {
            case OSIM_REFINED -> RefinedOsim::select;
            case OSIM -> ScoreGreedy::osim;
            case EASYIM -> ScoreGreedy::easyim;
            case PATH_UNION -> PathUnion::select;
            case GREEDY -> ModifiedGreedy::select;
            case CELF_PLUS_PLUS -> CelfPlusPlus::select;
            case TIM_PLUS -> ReverseSampling::timPlus;
            case IMM -> ReverseSampling::imm;
            case IRIE -> Irie::select;
            case SIMPATH -> Simpath::select;
            case DEGREE -> Baselines::degree;
            case RANDOM -> Baselines::random;
        };
    }

    @Override
    public String toString() {
        return label;
    }
}
