package dev.bellwether.engine.internal.shard;

import static dev.bellwether.engine.internal.shard.GraphShardTest.post;
import static org.assertj.core.api.Assertions.assertThat;

import dev.bellwether.engine.internal.campaign.Campaign;
import dev.bellwether.engine.internal.event.Erasure;
import dev.bellwether.engine.internal.event.Event;
import dev.bellwether.engine.internal.event.Follow;
import dev.bellwether.engine.internal.event.Post;
import dev.bellwether.engine.internal.event.Source;
import dev.bellwether.engine.internal.shard.state.StoreName;
import dev.bellwether.engine.internal.snapshot.EdgeCounts;
import dev.bellwether.formats.internal.generate.Firehose;
import dev.bellwether.testing.PlainGraph;
import dev.bellwether.testing.RandomEvents;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Hubs, crowds and cascades, with their cost counted in store calls. */
class SkewTest {
    private static final int CROWD = 10_000;
    private static final int SMALL = 400;
    private static final List<String> TAG = List.of("a");
    private static final Campaign CAMPAIGN = RandomEvents.CAMPAIGNS.get(0);

    private final Shards shards = new Shards(1, 16 << 20);

    @Test
    void aViralOriginalThatArrivesLastIsWorkedOffInBoundedSteps() {
        for (int fan = 0; fan < CROWD; fan++) {
            Source source = new Source(Source.Kind.RETWEET, "viral", null);
            shards.send(new Post("r" + fan, "fan" + fan, null, 10 + fan, null, null, null, null, source, false));
        }

        assertThat(shards.cost(() -> shards.send(post("viral", "hub", 0, TAG, null))))
                .isLessThan(SMALL);
        while (shards.all.get(0).backlog() > 0) {
            assertThat(shards.cost(shards.all.get(0)::work)).isLessThan(CROWD / 2);
        }
        assertEveryEdgeIs(new EdgeCounts(false, 1, 0, 0, 1, 1, 0));
    }

    @Test
    void queuedInEdgesOfOneMemberCostOtherJoinersNoRead() {
        for (int star = 0; star < 4000; star++) {
            shards.send(new Follow("bot", "star" + star, 0, true, null));
        }
        LongUnaryOperator joining = first -> shards.cost(() -> LongStream.range(first, first + SMALL)
                .forEach(fan -> shards.send(post("p" + fan, "fan" + fan, fan, TAG, null))));
        long usual = joining.applyAsLong(1000);
        shards.send(post("b", "bot", 2000, TAG, null));
        assertThat(shards.all.get(0).backlog()).isPositive();

        assertThat(joining.applyAsLong(3000)).isLessThanOrEqualTo(usual);
    }

    @Test
    void aHubsChangesOfSideCoalesce() {
        shards.send(post("first", "hub", 0, TAG, null));
        followersJoin();

        long flipping = shards.cost(() -> {
            for (int flip = 1; flip <= 21; flip++) {
                double opinion = flip % 2 == 1 ? -1 : 1;
                shards.send(new Post("flip" + flip, "hub", null, 1, null, TAG, opinion, null, null, false));
            }
        });
        assertThat(flipping).isLessThan(2 * SMALL);
        assertThat(shards.cost(shards::settle)).isLessThan(10L * CROWD);
        assertEveryEdgeIs(new EdgeCounts(true, 0, 0, 0, 1, 0, 1));
    }

    @Test
    void aLateJoinerCostsTheSmallerOfItsFollowersAndTheLaterMembers() {
        followersJoin();
        shards.send(new Follow("fan7", "loner", 0, true, null));

        assertThat(shards.cost(() -> joinAndSettle("loner", 0))).isLessThan(SMALL);
        assertThat(shards.cost(() -> joinAndSettle("hub", 10 + CROWD - 3))).isLessThan(SMALL);
        assertThat(shards.snapshot(CAMPAIGN).edges()).containsOnlyKeys("loner>fan7", "hub>fan9998", "hub>fan9999");
    }

    @Test
    void anAccountThatFollowsEveryoneHasSmallValuesAndCanBeErased() {
        for (int star = 0; star < CROWD; star++) {
            shards.send(new Follow("bot", "star" + star, 0, true, null));
            shards.send(post("s" + star, "star" + star, 0, TAG, null));
        }
        joinAndSettle("bot", 1);

        assertThat(shards.snapshot(CAMPAIGN).edges()).hasSize(CROWD);
        shards.checkpoint();
        assertThat(shards.largestValue).isLessThan(4096);
        shards.send(new Erasure("bot"));
        assertThat(shards.snapshot(CAMPAIGN).edges()).isEmpty();
        assertThat(shards.entries(StoreName.IN_EDGES)).isEmpty();
        assertThat(shards.entries(StoreName.MEMBERS)).hasSize(CROWD);
    }

    @Test
    void aLongReplyChainSentNewestFirstCostsLinearWork() {
        long calls = shards.cost(() -> {
            for (int depth = CROWD; depth > 0; depth--) {
                Source source = new Source(Source.Kind.REPLY, "c" + (depth - 1), null);
                shards.send(post("c" + depth, "user" + depth, depth, List.of(), source));
            }
            shards.send(post("c0", "user0", 0, TAG, null));
            shards.settle();
        });

        assertThat(calls).isLessThan(100L * CROWD);
        assertEveryEdgeIs(new EdgeCounts(false, 0, 1, 0, 1, 1, 0));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void aRealisticStreamGivesOneGraphInAnyOrder(long seed) {
        List<Event> events = new ArrayList<>();
        Firehose firehose = new Firehose(1000, 20, 5000, seed);
        firehose.follows(events::add);
        firehose.posts(events::add);
        events.forEach(shards::send);
        Random random = new Random(seed);
        Collections.shuffle(events, random);
        Shards shuffled = new Shards(seed == 1 ? 3 : 1, 100_000);
        for (Event event : events) {
            shuffled.send(event);
            // Leaves long fan-outs half done while their members move.
            if (random.nextInt(1 + (int) (seed * seed * 20)) == 0) {
                shuffled.all.forEach(GraphShard::work);
            }
        }

        Campaign everyone = RandomEvents.campaign(Firehose.topic(0), "'scope':'background'");
        assertThat(shards.snapshot(everyone).edges()).hasSizeGreaterThan(10_000);
        assertThat(shuffled.snapshot(everyone)).isEqualTo(shards.snapshot(everyone));
    }

    private void followersJoin() {
        for (int fan = 0; fan < CROWD; fan++) {
            shards.send(new Follow("fan" + fan, "hub", 0, true, null));
            shards.send(post("f" + fan, "fan" + fan, 10 + fan, TAG, null));
        }
    }

    private void joinAndSettle(String user, long time) {
        shards.send(post("by-" + user, user, time, TAG, null));
        shards.settle();
    }

    private void assertEveryEdgeIs(EdgeCounts counts) {
        assertThat(shards.snapshot(CAMPAIGN).edges().values())
                .hasSize(CROWD)
                .extracting(PlainGraph.Edge::counts)
                .containsOnly(counts);
    }
}
