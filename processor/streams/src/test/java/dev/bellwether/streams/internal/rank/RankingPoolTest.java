package dev.bellwether.streams.internal.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bellwether.engine.internal.campaign.Campaign;
import dev.bellwether.engine.internal.event.Post;
import dev.bellwether.engine.internal.message.UserException;
import dev.bellwether.engine.internal.opinion.PostReader;
import dev.bellwether.engine.internal.ranking.tick.StageTimes;
import dev.bellwether.engine.internal.shard.GraphShard;
import dev.bellwether.engine.internal.shard.fact.Fact;
import dev.bellwether.engine.internal.shard.slice.Slice;
import dev.bellwether.engine.internal.shard.slice.SliceQuery;
import dev.bellwether.engine.internal.shard.slice.Tick;
import dev.bellwether.engine.internal.snapshot.IncrementalGraph;
import dev.bellwether.testing.PlainSettings;
import dev.bellwether.testing.RandomEvents;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class RankingPoolTest {
    private static final IncrementalGraph EMPTY =
            IncrementalGraph.of(RandomEvents.CAMPAIGNS.get(0), List.of(), null, 1);

    private static final SliceQuery QUERY = new SliceQuery(List.of("a"), false, false, SliceQuery.TIMELESS);

    @Test
    void aGraphTooLargeForTheHeapIsRefusedBeforeItIsBuilt() {
        try (RankingPool pool = new RankingPool(new PlainSettings(null), (campaign, ranking, snapshot) -> {})) {
            GraphSize size = new GraphSize(2_000_000_000, 1_000_000_000, 4_000_000_000L, 5, 1);
            RankingPool.Job job =
                    new RankingPool.Job(Campaign.DEFAULTS, List.of(), 0, new StageTimes(), OptionalLong.empty());

            assertThatThrownBy(pool.submit(job, size, new Gathered(List.of(), null, null), outcome -> outcome)::get)
                    .cause()
                    .isInstanceOf(UserException.class)
                    .hasMessageContainingAll(
                            "1,000,000,000 accounts, 4,000,000,000 edges and 5 posts needs a heap of", "-Xmx");
        }
    }

    @Test
    void keptSlicesGiveWayToThoseThatArriveAndAreThenAskedForWhole() {
        SliceMemory memory = new SliceMemory(100);
        CampaignSlices first = new CampaignSlices(1, memory);
        CampaignSlices second = new CampaignSlices(1, memory);
        long tick = gather(first, 60).id();
        first.keep(EMPTY);
        assertThat(gather(first, 10).since()).isEqualTo(tick);
        first.keep(EMPTY);

        gather(second, 60);

        assertThat(second.isLost()).isFalse();
        assertThat(gather(first, 60).since()).isEqualTo(Tick.NONE);
        assertThat(first.isLost()).as("slices in use never give way").isTrue();
        assertThat(first.size().sliceBytes()).isEqualTo(60);
    }

    @Test
    void aCampaignThatLostItsRoomGetsItBeforeOthersTickAgain() {
        SliceMemory memory = new SliceMemory(100);
        CampaignSlices large = new CampaignSlices(1, memory);
        CampaignSlices small = new CampaignSlices(1, memory);
        gather(small, 30);
        gather(large, 80);
        assertThat(large.isLost()).isTrue();
        assertThat(large.isAdmitted()).as("while the small one is ranked").isFalse();

        small.keep(EMPTY);
        assertThat(small.isAdmitted()).isFalse();
        assertThat(large.isAdmitted()).isTrue();
        assertThat(small.isAdmitted()).as("its room is booked").isFalse();
        gather(large, 80);
        assertThat(large.isLost()).isFalse();

        large.keep(EMPTY);
        assertThat(small.isAdmitted()).isTrue();
        small.discard();
        large.discard();
        assertThat(memory.reserveIfFree(100)).as("nothing is left booked").isTrue();
    }

    @Test
    void aCampaignThatIsRemovedWhileItWaitsHoldsUpNobody() {
        SliceMemory memory = new SliceMemory(100);
        CampaignSlices large = new CampaignSlices(1, memory);
        gather(new CampaignSlices(1, memory), 30);
        gather(large, 80);
        assertThat(large.isAdmitted()).isFalse();

        large.discard();

        assertThat(new CampaignSlices(1, memory).isAdmitted()).isTrue();
    }

    @Test
    void aKeptGraphCountsAndGivesWayBeforeAnySlices() {
        IncrementalGraph graph = graphOfOnePost();
        SliceMemory memory = new SliceMemory(graph.heapBytes() + 100);
        CampaignSlices first = new CampaignSlices(1, memory);
        CampaignSlices second = new CampaignSlices(1, memory);
        long tick = gather(first, 60).id();
        first.keep(graph);
        assertThat(first.gathered().last()).isSameAs(graph);

        gather(second, 60);
        second.keep(graph);

        assertThat(first.gathered().last()).isNull();
        assertThat(second.gathered().last()).as("no room beside the slices").isNull();
        assertThat(gather(first, 10).since()).isEqualTo(tick);
    }

    @Test
    void anActiveCampaignTakesTheRoomOfAQuietOnesGraphButNotOfOneThatTicksAsOften() {
        IncrementalGraph graph = graphOfOnePost();
        SliceMemory memory = new SliceMemory(graph.heapBytes() + 100);
        CampaignSlices first = new CampaignSlices(1, memory);
        CampaignSlices second = new CampaignSlices(1, memory);
        long tick = 0;
        for (int round = 0; round < 3; round++) {
            tick = gather(first, 1).id();
            first.keep(graph);
            gather(second, 1);
            second.keep(graph);
            assertThat(first.gathered().last()).isSameAs(graph);
            assertThat(second.gathered().last()).isNull();
        }

        gather(second, 1);
        second.keep(graph);

        assertThat(second.gathered().last()).isSameAs(graph);
        assertThat(first.gathered().last()).isNull();
        assertThat(gather(first, 1).since()).as("its slices stay").isEqualTo(tick);
    }

    private static IncrementalGraph graphOfOnePost() {
        GraphShard shard = GraphShard.inMemory();
        Post post = new Post("1", "ann", null, 0, null, List.of("a"), 0.5, null, null, false);
        shard.apply(Fact.of(post, PostReader.create(List.of(), null)));
        shard.settle();
        Campaign campaign = RandomEvents.campaign("a", "'topics':['a']");
        return IncrementalGraph.of(campaign, List.of(shard.slice(QUERY)), null, 1);
    }

    private static Tick gather(CampaignSlices slices, int bytes) {
        Tick tick = slices.ask("a", QUERY, true);
        slices.start(0, tick.since() == Tick.NONE);
        slices.add(0, new Slice.Chunk(new byte[bytes], 0, 0, 0, 0));
        slices.end(0);
        return tick;
    }
}
