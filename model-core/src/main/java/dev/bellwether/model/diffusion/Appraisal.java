package dev.bellwether.model.diffusion;

import java.util.List;

/**
 * What some seeds achieve, each and together.
 *
 * @param forecast of the seeds and the engaged accounts
 * @param alternatives likewise, for each of the other choices
 */
public record Appraisal(List<Explanation> explanations, Forecast forecast, List<Forecast> alternatives) {}
