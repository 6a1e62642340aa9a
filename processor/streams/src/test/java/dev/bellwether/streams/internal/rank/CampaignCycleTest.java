package dev.bellwether.streams.internal.rank;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bellwether.engine.internal.ranking.words.SpikeWords;
import dev.bellwether.engine.internal.shard.slice.Slice;
import dev.bellwether.engine.internal.shard.slice.Tick;
import dev.bellwether.streams.internal.stage.RankInput;
import dev.bellwether.testing.PlainSettings;
import dev.bellwether.testing.RandomEvents;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class CampaignCycleTest {
    private static final long NOW = 1000;

    @AutoClose
    private final RankingPool pool = new RankingPool(new PlainSettings(null), (campaign, ranking, snapshot) -> {});

    private final SliceMemory memory = new SliceMemory(100);

    @Test
    void aCampaignThatIsEditedInMidTickLeavesItsRoomToTheOneThatWaitsForIt() {
        CampaignSlices ofSmall = new CampaignSlices(1, memory);
        CampaignCycle small = cycle("small", ofSmall);
        CampaignCycle large = cycle("large", new CampaignSlices(1, memory));
        startGathering(small, 30);
        large.hear(new RankInput.SliceEnd("large", startGathering(large, 80).id(), 0), NOW);
        assertThat(large.tickIfDue(NOW)).as("it has lost its slices, and waits").isNull();

        small.cancel();
        CampaignCycle edited = cycle("small", ofSmall);

        assertThat(edited.tickIfDue(NOW)).as("it is behind in line").isNull();
        assertThat(large.tickIfDue(NOW)).isNotNull();
        assertThat(edited.tickIfDue(NOW)).isNotNull();
    }

    private CampaignCycle cycle(String name, CampaignSlices slices) {
        return new CampaignCycle(
                RandomEvents.campaign(name, ""),
                new RankInput.Define(name, "{}", false),
                List::of,
                slices,
                new SpikeWords(),
                1,
                pool);
    }

    private static Tick startGathering(CampaignCycle cycle, int bytes) {
        Tick tick = Objects.requireNonNull(cycle.tickIfDue(NOW));
        cycle.hear(new RankInput.SliceStart(tick.campaign(), tick.id(), 0, true), NOW);
        cycle.hear(
                new RankInput.SliceChunk(tick.campaign(), tick.id(), 0, new Slice.Chunk(new byte[bytes], 0, 0, 0, 0)),
                NOW);
        return tick;
    }
}
