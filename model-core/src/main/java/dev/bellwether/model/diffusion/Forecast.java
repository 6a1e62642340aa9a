package dev.bellwether.model.diffusion;

/**
 * The mean outcome of many cascades, over the accounts that they activate, seeds excluded.
 *
 * @param reach how many accounts
 * @param positive the sum of their positive final opinions
 * @param negative the sum of the magnitudes of their negative ones
 * @param effective positive − λ·negative
 * @param stderr the standard error of {@code effective}; 0 after a single run
 * @param reachStderr the standard error of {@code reach}
 * @param runs how many cascades
 */
public record Forecast(
        double reach,
        double positive,
        double negative,
        double effective,
        double stderr,
        double reachStderr,
        int runs) {}
