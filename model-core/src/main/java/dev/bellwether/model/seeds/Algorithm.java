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

    Selector selector() {
        return switch (this) {
            case OSIM_REFINED -> RefinedOsim::select;
            case OSIM -> ScoreGreedy::osim;
            case EASYIM -> ScoreGreedy::easyim;
            case DEGREE -> Baselines::degree;
            case RANDOM -> Baselines::random;
        };
    }

    @Override
    public String toString() {
        return label;
    }
}
