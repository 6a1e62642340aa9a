package dev.bellwether.engine.internal.ranking;

import dev.bellwether.engine.internal.ranking.audience.Findings;
import dev.bellwether.engine.internal.ranking.fit.ForecastInputs;
import dev.bellwether.engine.internal.snapshot.EdgeCounts;
import dev.bellwether.engine.internal.snapshot.Snapshot;
import java.util.BitSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot as it is ranked: after sides have set its opinions, and a fit its probabilities.
 *
 * @param forecastInputs null if the probabilities were not fitted
 * @param ruledOut see {@link Network}
 * @param earlier likewise
 */
public record FittedSnapshot(
        Snapshot snapshot,
        @Nullable ForecastInputs forecastInputs,
        BitSet ruledOut,
        @Nullable Supplier<Network> earlier,
        Findings findings) {
    public FittedSnapshot(Snapshot snapshot, @Nullable ForecastInputs forecastInputs, BitSet ruledOut) {
        this(snapshot, forecastInputs, ruledOut, null, Findings.NONE);
    }

    public FittedSnapshot with(Findings found) {
        return new FittedSnapshot(snapshot, forecastInputs, ruledOut, earlier, found);
    }

    public FittedSnapshot withEarlier(Supplier<Network> network) {
        return new FittedSnapshot(snapshot, forecastInputs, ruledOut, network, findings);
    }

    public Network network() {
        return new Network(snapshot.graph(), snapshot.handles(), forecastInputs, ruledOut, earlier);
    }

    public EdgeCounts counts(int edge) {
        return snapshot.counts(edge);
    }

    /** See {@link Snapshot#validUntil}. */
    public long validUntil() {
        return snapshot.validUntil();
    }
}
