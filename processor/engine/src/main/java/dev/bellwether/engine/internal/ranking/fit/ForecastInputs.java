package dev.bellwether.engine.internal.ranking.fit;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What makes a graph's {@code p} the chances of one post within a horizon, and not a share of influence.
 *
 * @param posts those that it was fitted on; null if it was read from an export
 */
public record ForecastInputs(
        Newcomers newcomers,
        Authors authors,
        Duration horizon,
        @Nullable PostLog posts) {
    public ForecastInputs with(@Nullable PostLog others) {
        return new ForecastInputs(newcomers, authors, horizon, others);
    }
}
