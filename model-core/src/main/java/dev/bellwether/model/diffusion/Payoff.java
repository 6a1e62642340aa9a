package dev.bellwether.model.diffusion;

/**
 * What an activated account is worth. Every goal is one of these: effective opinion is (0, 1, −λ), reach is (1, 0, 0).
 *
 * @param perAccount for being activated at all
 * @param perPositive for each unit of positive final opinion
 * @param perNegative for each unit of negative final opinion, by magnitude
 */
public record Payoff(double perAccount, double perPositive, double perNegative) {
    private static final int MAX_LAMBDA = 1_000_000;

    /** Positive opinion, less {@code lambda} times the negative. */
    public static Payoff effective(double lambda) {
        if (lambda >= 0 && lambda <= MAX_LAMBDA) {
            return new Payoff(0, 1, -lambda);
        }
        throw new IllegalArgumentException("lambda must be between 0 and " + MAX_LAMBDA + ", not " + lambda);
    }

    /** The worth of one account with this final opinion. */
    public double of(double opinion) {
        return perAccount + slope() * opinion + bend() * Math.abs(opinion);
    }

    public double of(double reach, double positive, double negative) {
        return perAccount * reach + perPositive * positive + perNegative * negative;
    }

    public double of(Forecast forecast) {
        return of(forecast.reach(), forecast.positive(), forecast.negative());
    }

    /** The factor of the opinion itself, in worth = perAccount + slope·o + bend·|o|. */
    public double slope() {
        return (perPositive - perNegative) / 2;
    }

    /** The factor of the opinion's magnitude. It is 0 at λ = 1, where expected opinions are all that matters. */
    public double bend() {
        return (perPositive + perNegative) / 2;
    }
}
