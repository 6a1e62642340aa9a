package dev.bellwether.stream.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bellwether.graph.slice.Slice;
import dev.bellwether.io.console.UserException;
import dev.bellwether.ranking.campaign.Campaign;
import dev.bellwether.stream.config.Settings;
import java.util.List;
import org.junit.jupiter.api.Test;

class RankingPoolTest {
    @Test
    void aGraphTooLargeForTheHeapIsRefusedBeforeItIsBuilt() {
        try (RankingPool pool = new RankingPool(Settings.defaults(), (campaign, ranking, snapshot) -> {})) {
            IncomingSlices slices = new IncomingSlices(2, 0, 0, pool.capacity());
            for (int shard = 0; shard < 2; shard++) {
                // Not a slice that could be read.
                slices.add(shard, new Slice.Chunk(new byte[] {99}, 1_000_000_000, 2_000_000_000));
            }

            assertThatThrownBy(pool.submit(Campaign.DEFAULTS, slices)::get)
                    .cause()
                    .isInstanceOf(UserException.class)
                    .hasMessageContainingAll("1,000,000,000 accounts and 4,000,000,000 edges needs a heap of", "-Xmx");
            assertThat(slices.take()).allMatch(List::isEmpty);
        }
    }
}
