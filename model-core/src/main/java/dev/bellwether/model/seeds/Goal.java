package dev.bellwether.model.seeds;

import dev.bellwether.model.diffusion.Payoff;
import java.util.Locale;

/** What the seeds should maximise. {@link #toString} gives the command line's name. */
public enum Goal {
    /** Expected effective opinion: the paper's MEO problem. */
    POSITIVE,
    /** The same with every opinion negated: the accounts that can do the campaign most harm. */
    NEGATIVE,
    /** Expected reach: classic influence maximisation. */
    REACH;

    /** The goal with this command-line name, in any case. */
    public static Goal named(String name) {
        for (Goal goal : values()) {
            if (goal.name().equalsIgnoreCase(name)) {
                return goal;
            }
        }
        throw new IllegalArgumentException("unknown goal '" + name + "': use positive, negative or reach");
    }

    /** What an activated account is worth to this goal, where an opinion against it weighs {@code lambda}. */
    public Payoff payoff(double lambda) {
        Payoff effective = Payoff.effective(lambda);
        return switch (this) {
            case POSITIVE -> effective;
            case NEGATIVE -> new Payoff(0, -lambda, 1);
            case REACH -> new Payoff(1, 0, 0);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
