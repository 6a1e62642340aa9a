package dev.bellwether.streams.internal.rank;

import static dev.bellwether.testing.InventedPosts.TOPIC;
import static dev.bellwether.testing.InventedPosts.time;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bellwether.engine.internal.campaign.Campaign;
import dev.bellwether.engine.internal.event.Event;
import dev.bellwether.engine.internal.event.Post;
import dev.bellwether.engine.internal.event.Source;
import dev.bellwether.engine.internal.ranking.Ranking;
import dev.bellwether.engine.internal.ranking.RankingJson;
import dev.bellwether.engine.internal.ranking.alerts.Alert;
import dev.bellwether.engine.internal.ranking.tick.CampaignRanker;
import dev.bellwether.engine.internal.ranking.tick.StageTimes;
import dev.bellwether.testing.Crowd;
import dev.bellwether.testing.DailyChatter;
import dev.bellwether.testing.InventedPosts;
import dev.bellwether.testing.PlantedRing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.junit.jupiter.api.Test;

/** Each ranking is of the posts that stand at that moment, so a test can bring late ones and take some away. */
class AlertDeskTest {
    private static final String QUICK = "'runs':0,'algorithm':'degree','probability':'weighted','moodAlert':2";
    private static final long YEAR_LATER = time(24 * 365);

    private final List<Alert> alerts = new ArrayList<>();
    private final CampaignStore store = emptyStore();
    private final DailyChatter chatter = new DailyChatter(1).talk(0, 16, 60);
    private Campaign campaign = InventedPosts.campaign(QUICK);
    private AlertDesk desk = new AlertDesk(store, alerts::add);

    @Test
    void aLiveSpikeIsToldAtOnceAndOnceAcrossRestartsAndEdits() {
        Post viral = chatter.viral("critic", 10, -0.5, 600, 1);
        rankLive(9.9);
        Ranking first = rankLive(10.4);

        assertThat(alerts).singleElement().satisfies(alert -> {
            assertThat(alert.spike()).isEqualTo(first.spikes().get(0));
            assertThat(alert.sequence()).isEqualTo(2);
            assertThat(alert.message())
                    .contains("post " + viral.id() + " by critic")
                    .endsWith(" UTC.");
        });
        desk = new AlertDesk(store, alerts::add);
        rankLive(10.5);
        campaign = InventedPosts.campaign(QUICK + ",'k':2");
        Stream.of(10.6, 11.5, 15.0).forEach(this::rankLive);
        assertThat(alerts).hasSize(1);
    }

    @Test
    void latePostsThatMoveASpikeTellNothingNew() {
        chatter.viral("critic", 10, -0.5, 2000, 1);
        Ranking early = rankLive(10.4);
        chatter.viral("forerunner", 7, -0.5, 900, 3);
        Ranking late = rankLive(10.5);

        assertThat(late.spikes().get(0).startMillis())
                .isLessThan(early.spikes().get(0).startMillis() - 2 * InventedPosts.HOUR);
        assertThat(late.spikes()).hasSize(2);
        assertThat(alerts).hasSize(1);
    }

    @Test
    void aSpikeThatVanishesAndReturnsOrOutlivesItsCampaignIsNoNews() {
        List<Post> calm = chatter.between(0, 10.5);
        chatter.viral("critic", 10, -0.5, 600, 1);
        rankLive(10.4);

        assertThat(rank(calm, time(10.5)).spikes()).isEmpty();
        rankLive(10.6);
        store.putPublished(TOPIC, 3, null);
        desk.removed(TOPIC);
        rankLive(10.7);

        assertThat(alerts).hasSize(1);
    }

    @Test
    void theNextWaveAndTheNextSpikeAreNews() {
        chatter.viral("first", 5, 0.5, 900, 4);
        chatter.viral("second", 8, 0.5, 1500, 1);
        chatter.viral("third", 14, 0.5, 600, 1);

        Stream.of(6.0, 7.9, 8.1, 8.9, 9.5, 14.5).forEach(this::rankLive);

        assertThat(alerts)
                .extracting(alert -> alert.spike().posts().get(0).user())
                .containsExactly("first", "second", "third");
        assertThat(alerts).extracting(Alert::id).doesNotHaveDuplicates();
    }

    @Test
    void historyThatIsRankedOnTheWayTellsOnlyOfTheSpikeThatItEndsIn() {
        chatter.viral("past", 5, 0.5, 600, 1);
        chatter.viral("present", 15.5, 0.5, 300, 0.5);
        long now = YEAR_LATER;
        for (double hour : new double[] {5.4, 5.6, 5.9, 9, 16}) {
            now += 2 * AlertDesk.SETTLING_MILLIS;
            assertThat(rank(chatter.between(0, hour), now).spikes()).isNotEmpty();
        }
        desk.idle(TOPIC, campaign.every(), now + 1);
        assertThat(alerts).isEmpty();

        desk.idle(TOPIC, campaign.every(), desk.nextCheck(TOPIC));

        assertThat(alerts)
                .extracting(alert -> alert.spike().posts().get(0).user())
                .containsExactly("present");
        assertThat(desk.nextCheck(TOPIC)).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void aFeedThatIsLateButKeepsPaceIsToldOfAtTheNextRanking() {
        chatter.viral("critic", 10, -0.5, 600, 1);

        rank(chatter.between(0, 10.4), time(12.4));
        rank(chatter.between(0, 10.41), time(12.41));

        assertThat(alerts).hasSize(1);
    }

    @Test
    void aSpikeThatComesAndGoesBetweenTwoRankingsIsNews() {
        campaign = campaign.withEvery(Duration.ofHours(6));
        chatter.viral("critic", 10, -0.5, 600, 1);

        rankLive(9);

        assertThat(rankLive(15).spikes().get(0).end()).isNotNull();
        assertThat(alerts).hasSize(1);
    }

    @Test
    void aRingIsToldOnceThoughNewMembersBecomeItsBusiest() {
        List<Event> events = new ArrayList<>(withRing());
        Ranking before = rank(events, YEAR_LATER);
        assertThat(alerts).singleElement().satisfies(alert -> {
            assertThat(alert.ring()).isEqualTo(before.rings().get(0));
            assertThat(alert.message()).contains("accounts move together", "They lift " + PlantedRing.LIFTED);
        });
        List<Post> lifted = events.stream()
                .map(Post.class::cast)
                .filter(post -> post.user().startsWith(PlantedRing.LIFTED))
                .toList();
        for (Post post : lifted) {
            IntStream.range(0, 12)
                    .forEach(count -> events.add(new Post(
                            post.id() + "/" + count,
                            "keen" + count / 2,
                            null,
                            post.time() + 1000,
                            null,
                            post.hashtags(),
                            0.9,
                            null,
                            new Source(
                                    count % 2 == 0 ? Source.Kind.RETWEET : Source.Kind.REPLY, post.id(), post.user()),
                            false)));
        }

        rank(List.of(), YEAR_LATER + 1);
        Ranking after = rank(events, YEAR_LATER + 2);

        assertThat(after.rings())
                .singleElement()
                .satisfies(ring -> assertThat(ring.examples()).allMatch(id -> id.startsWith("keen")));
        assertThat(alerts).hasSize(1);
    }

    @Test
    void anUpgradeTellsNothingOfWhatWasThereBefore() {
        chatter.viral("critic", 15.5, 0.5, 1000, 0.5);
        List<Event> events = withRing();
        Ranking released = CampaignRanker.rankTick(
                        campaign, List.of(), Crowd.snapshot(events, campaign), YEAR_LATER, new StageTimes(), 1)
                .ranking();
        store.putPublished(
                TOPIC,
                7,
                RankingJson.write(released.toBuilder().spikes(null).rings(null).build()));

        Ranking upgraded = rank(events, YEAR_LATER);
        rank(events, YEAR_LATER + 2 * AlertDesk.SETTLING_MILLIS);
        desk.idle(TOPIC, campaign.every(), 2 * YEAR_LATER);

        assertThat(upgraded.rings()).isNotEmpty();
        assertThat(upgraded.spikes()).anyMatch(spike -> spike.end() == null);
        assertThat(alerts).isEmpty();
    }

    @Test
    void aMoveOfTheMoodIsToldWithTheRankingThatHasIt() {
        campaign = InventedPosts.campaign("'runs':0");
        InventedPosts posts = new InventedPosts();
        posts.post("ann", 1, 0.5);
        rank(posts.events(), YEAR_LATER);
        posts.post("bob", 2, -0.5);
        rank(posts.events(), YEAR_LATER + 1);
        rank(posts.events(), YEAR_LATER + 2);

        assertThat(alerts)
                .singleElement()
                .extracting(Alert::kind, Alert::from, Alert::to, Alert::sequence)
                .containsExactly("mood", 1.0, 0.0, 2L);
    }

    private List<Event> withRing() {
        return PlantedRing.WITHIN_MINUTES.among(List.copyOf(chatter.between(0, 16)), 1);
    }

    private Ranking rankLive(double hour) {
        return rank(chatter.between(0, hour), time(hour));
    }

    private Ranking rank(List<? extends Event> events, long now) {
        CampaignRanker.Result result = CampaignRanker.rankTick(
                campaign, List.of(), Crowd.snapshot(events, campaign), now, new StageTimes(), 1);
        CampaignStore.Published last = store.published(TOPIC);
        Ranking ranking = result.ranking().after(last.ranking(), last.sequence() + 1, campaign.alerts());
        store.putPublished(TOPIC, last.sequence() + 1, RankingJson.write(ranking));
        desk.ranked(
                ranking, last.ranking() != null, result.snapshot().snapshot().posts(), campaign.every(), now);
        return ranking;
    }

    private static CampaignStore emptyStore() {
        KeyValueStore<String, byte[]> store = Stores.keyValueStoreBuilder(
                        Stores.inMemoryKeyValueStore(CampaignStore.NAME), Serdes.String(), Serdes.ByteArray())
                .withLoggingDisabled()
                .build();
        store.init(new MockProcessorContext<>().getStateStoreContext(), store);
        return new CampaignStore(store);
    }
}
