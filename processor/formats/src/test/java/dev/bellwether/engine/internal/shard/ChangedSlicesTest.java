package dev.bellwether.engine.internal.shard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bellwether.engine.internal.campaign.Campaign;
import dev.bellwether.engine.internal.event.Event;
import dev.bellwether.engine.internal.opinion.PostReader;
import dev.bellwether.engine.internal.ranking.Ranking;
import dev.bellwether.engine.internal.ranking.tick.CampaignRanker;
import dev.bellwether.engine.internal.shard.fact.Fact;
import dev.bellwether.engine.internal.shard.fact.Placement;
import dev.bellwether.engine.internal.shard.slice.Slice;
import dev.bellwether.engine.internal.shard.slice.SliceQuery;
import dev.bellwether.engine.internal.shard.slice.SliceReader;
import dev.bellwether.engine.internal.shard.slice.Tick;
import dev.bellwether.engine.internal.shard.store.ByteStore;
import dev.bellwether.engine.internal.shard.store.MemoryStore;
import dev.bellwether.engine.internal.snapshot.Assembler;
import dev.bellwether.engine.internal.snapshot.IncrementalGraph;
import dev.bellwether.engine.internal.snapshot.ReadSlices;
import dev.bellwether.engine.internal.snapshot.Snapshot;
import dev.bellwether.engine.internal.snapshot.SnapshotDigest;
import dev.bellwether.formats.internal.generate.Firehose;
import dev.bellwether.testing.PlainGraph;
import dev.bellwether.testing.RandomEvents;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/** A ranker that is sent only what has changed must end up with what a whole snapshot gives. */
class ChangedSlicesTest {
    private static final long NOW = Long.MAX_VALUE - 1;
    private static final List<Campaign> CAMPAIGNS = Stream.concat(
                    RandomEvents.CAMPAIGNS.stream(),
                    Stream.of(
                            RandomEvents.campaign(
                                    "learned", "'topics':['a'],'probability':'learned','latest-episode':true"),
                            RandomEvents.campaign("estimated", "'topics':['c'],'scope':'background'"),
                            RandomEvents.campaign("neighbour", "'topics':['a','b'],'scope':'background'")))
            .toList();

    /** Keeps one campaign's slices, and asks only the shards that say that it has changed. */
    private static final class Follower {
        final Campaign campaign;
        final List<List<Slice.Chunk>> slices = new ArrayList<>();
        final Set<Integer> stale = new HashSet<>();
        final Map<Integer, Runnable> readers = new HashMap<>();
        final long[] ticks;
        final Map<Long, PlainGraph> graphOfDigest = new HashMap<>();
        IncrementalGraph graph;

        Follower(Campaign campaign, int shards) {
            this.campaign = campaign;
            ticks = new long[shards];
            for (int shard = 0; shard < shards; shard++) {
                slices.add(new ArrayList<>());
                stale.add(shard);
            }
        }

        boolean isDue(int shard) {
            return !readers.containsKey(shard) && stale.contains(shard);
        }

        void step(Shards shards, int shard) {
            if (isDue(shard)) {
                tickTogether(shards, shard, List.of(this));
            }
            readers.getOrDefault(shard, () -> {}).run();
        }

        Snapshot finish(Shards shards) {
            while (!stale.isEmpty() || !readers.isEmpty()) {
                IntStream.range(0, ticks.length).forEach(shard -> step(shards, shard));
            }
            graph = graph == null ? withHeadStart() : IncrementalGraph.of(campaign, slices, graph, 2);
            return Assembler.assemble(graph, NOW, 2);
        }

        private IncrementalGraph withHeadStart() {
            ReadSlices start = ReadSlices.of(slices.stream()
                    .map(chunks -> chunks.subList(0, (chunks.size() + 1) / 2))
                    .toList());
            return IncrementalGraph.finishing(start, campaign, slices, 2);
        }
    }

    @Property(tries = 60, seed = "7", shrinking = ShrinkingMode.OFF)
    void changesAddUpToTheWholeSnapshotAndItsRanking(@ForAll long seed) {
        Random random = new Random(seed);
        Shards shards = new Shards(1 + random.nextInt(3), 1 << 20);
        List<Follower> followers = CAMPAIGNS.stream()
                .map(campaign -> new Follower(campaign, shards.all.size()))
                .toList();
        for (Event event : RandomEvents.of(seed, 40)) {
            shards.send(event);
            GraphShardTest.stir(shards, random, 50);
            listen(shards, followers);
            int shard = random.nextInt(shards.all.size());
            tickTogether(
                    shards,
                    shard,
                    followers.stream()
                            .filter(follower -> follower.isDue(shard) && random.nextInt(4) > 0)
                            .toList());
            // Slices are read while facts keep coming.
            followers.forEach(follower -> follower.step(shards, random.nextInt(shards.all.size())));
            // A tick under load mixes moments, which the next must not inherit.
            followers.stream().filter(follower -> random.nextInt(6) == 0).forEach(follower -> follower.finish(shards));
            if (random.nextInt(12) == 0) {
                assertUpToDate(shards, followers);
            }
        }
        shards.cutOff(1000L * random.nextInt(4));
        assertUpToDate(shards, followers);

        Campaign campaign = followers.get(1).campaign;
        assertThat(answer(campaign, followers.get(1).finish(shards)))
                .isEqualTo(answer(campaign, Assembler.snapshot(campaign, NOW, shards.all)));
    }

    @Example
    void aLargeGraphIsPatchedAndBuiltOnSeveralThreadsToTheSameDigits() {
        Shards shards = new Shards(2, 16 << 20);
        Firehose stream = new Firehose(6000, 10, 20_000, 1);
        List<Follower> followers = Stream.of(
                        "'scope':'background'", "'scope':'background','window':'5d','edges':['follow']")
                .map(keys -> new Follower(RandomEvents.campaign(Firehose.topic(0), keys), 2))
                .toList();
        List<Event> posts = new ArrayList<>();
        stream.follows(shards::send);
        stream.posts(posts::add);
        int sent = 0;
        for (int until : new int[] {19_800, 19_830, 19_860, 20_000}) {
            posts.subList(sent, until).forEach(shards::send);
            sent = until;
            assertUpToDate(shards, followers);
        }

        Campaign campaign = followers.get(0).campaign;
        assertThat(answer(campaign, followers.get(0).finish(shards)))
                .isEqualTo(answer(campaign, Assembler.snapshot(campaign, NOW, shards.all)));
    }

    @Example
    void aCampaignHearsOnlyOfItsOwnMembersAndGetsOnlyTheirEntries() {
        Shards shards = new Shards(1, 1 << 20);
        List<Follower> followers = Stream.of("a", "b")
                .map(topic -> new Follower(RandomEvents.campaign(topic, ""), 1))
                .toList();
        for (int member = 0; member < 200; member++) {
            shards.send(GraphShardTest.post(
                    "p" + member, "u" + member, member, List.of(member % 2 == 0 ? "a" : "b"), null));
        }
        assertUpToDate(shards, followers);

        shards.send(GraphShardTest.post("new", "ann", 300, List.of("a"), null));
        listen(shards, followers);

        assertThat(followers).map(follower -> follower.stale).containsExactly(Set.of(0), Set.of());
        followers.get(0).finish(shards);
        assertThat(followers.get(0).slices.get(0))
                .map(Slice.Chunk::posts)
                .filteredOn(posts -> posts > 0)
                .containsExactly(100, 1);
    }

    @Example
    void campaignsThatTickTogetherReadWhatTheyShareOnce() {
        long[] entriesRead = {0};
        GraphShard shard = GraphShard.strict(
                name -> counting(new MemoryStore(), entriesRead), Placement.ALONE, () -> 16 << 20, batch -> {});
        PostReader reader = PostReader.create(List.of(), null);
        Firehose stream = new Firehose(1000, 10, 4000, 1);
        stream.follows(event -> shard.apply(Fact.of(event, reader)));
        stream.posts(event -> shard.apply(Fact.of(event, reader)));
        shard.settle();
        shard.checkpoint();
        List<Tick> ticks = IntStream.range(0, 10)
                .mapToObj(topic -> backgroundTick(Firehose.topic(topic), topic + 1))
                .toList();
        entriesRead[0] = 0;
        ticks.forEach(tick -> shard.slice(tick.query()));
        long apart = entriesRead[0];

        entriesRead[0] = 0;
        SliceReader together = shard.slices(ticks);
        while (!together.isDone()) {
            together.step((tick, chunk) -> {});
        }

        assertThat(entriesRead[0]).isLessThan(apart / 5);
    }

    @Example
    void aSmallCampaignEndsLongBeforeALargeOneThatTicksWithIt() {
        Shards shards = new Shards(1, 16 << 20);
        for (int member = 0; member < 10_000; member++) {
            shards.send(GraphShardTest.post(
                    "p" + member, "u" + member, member, List.of(member < 10 ? "small" : "large"), null));
        }
        shards.settle();
        List<Follower> followers = Stream.of("large", "small")
                .map(topic -> new Follower(RandomEvents.campaign(topic, ""), 1))
                .toList();
        tickTogether(shards, 0, followers);

        assertThat(followers.get(1).finish(shards).graph().nodeCount()).isEqualTo(10);
        assertThat(followers.get(0).slices.get(0)).allMatch(chunk -> chunk.nodes() == 0);
        assertThat(followers.get(0).finish(shards).graph().nodeCount()).isEqualTo(9990);
    }

    @Example
    void aStepSendsNoMoreForManyCampaignsAndNothingForOneThatIsDropped() {
        Shards shards = new Shards(1, 1 << 20);
        shards.send(GraphShardTest.post("p", "ann", 0, List.of("a"), null));
        shards.settle();
        GraphShard shard = shards.all.get(0);
        List<Tick> ticks = IntStream.range(0, 200)
                .mapToObj(number -> backgroundTick("t" + number, number + 1))
                .toList();
        int each = shard.slice(ticks.get(0).query()).size();

        SliceReader reader = shard.slices(ticks);
        reader.drop("t7");
        List<String> sentTo = new ArrayList<>();
        while (!reader.isDone()) {
            int before = sentTo.size();
            reader.step((tick, chunk) -> sentTo.add(tick.campaign()));
            assertThat(sentTo.size() - before).isLessThan(20);
        }

        assertThat(sentTo).hasSize(199 * each).contains("t199").doesNotContain("t7");
    }

    private static Tick backgroundTick(String topic, long id) {
        return new Tick(topic, id, Tick.NONE, new SliceQuery(List.of(topic), true, false, SliceQuery.TIMELESS));
    }

    private static ByteStore counting(ByteStore store, long[] entries) {
        return (ByteStore) Proxy.newProxyInstance(
                ByteStore.class.getClassLoader(), new Class<?>[] {ByteStore.class}, (proxy, method, arguments) -> {
                    Object result = method.invoke(store, arguments);
                    entries[0] += result instanceof List<?> page ? page.size() : 0;
                    return result;
                });
    }

    /** A step of any of them then reads for all. */
    private static void tickTogether(Shards shards, int shard, List<Follower> due) {
        Map<Tick, Follower> asked = new LinkedHashMap<>();
        due.forEach(each -> asked.put(
                new Tick(
                        each.campaign.name(),
                        each.ticks[shard] + 1,
                        each.ticks[shard]++,
                        Assembler.query(each.campaign, NOW)),
                each));
        SliceReader reader = shards.all.get(shard).slices(List.copyOf(asked.keySet()));
        SliceReader.Sink sink = new SliceReader.Sink() {
            @Override
            public void chunk(Tick tick, Slice.Chunk chunk) {
                asked.get(tick).slices.get(shard).add(chunk);
            }

            @Override
            public void end(Tick tick) {
                asked.get(tick).readers.remove(shard);
            }
        };
        for (Follower each : due) {
            each.stale.remove(shard);
            each.slices.get(shard).removeIf(chunk -> reader.isWhole(each.campaign.name()));
            each.readers.put(shard, () -> reader.step(sink));
        }
    }

    private static List<Object> answer(Campaign campaign, Snapshot snapshot) {
        Ranking ranking = CampaignRanker.rank(campaign, snapshot, 1).ranking();
        return Arrays.asList(ranking.graph(), ranking.mood(), ranking.seeds(), ranking.forecast(), ranking.baseline());
    }

    private static void assertUpToDate(Shards shards, List<Follower> followers) {
        shards.settle();
        listen(shards, followers);
        for (Follower follower : followers) {
            SliceQuery query = Assembler.query(follower.campaign, NOW);
            IncrementalGraph anew = IncrementalGraph.of(
                    follower.campaign,
                    shards.all.stream()
                            .map(shard -> {
                                shard.settle();
                                return shard.slice(query);
                            })
                            .toList(),
                    null,
                    1);
            Snapshot whole = Assembler.assemble(anew, NOW, 1);
            Snapshot patched = follower.finish(shards);
            assertThat(PlainGraph.of(patched)).as(follower.campaign.name()).isEqualTo(PlainGraph.of(whole));
            long digest = SnapshotDigest.of(follower.graph, patched, 2);
            assertThat(digest).isEqualTo(SnapshotDigest.of(anew, whole, 1));
            assertThat(follower.graphOfDigest.computeIfAbsent(digest, fresh -> PlainGraph.of(patched)))
                    .as("another graph has another digest")
                    .isEqualTo(PlainGraph.of(patched));
        }
    }

    private static void listen(Shards shards, List<Follower> followers) {
        IntStream.range(0, shards.all.size())
                .forEach(shard -> shards.all
                        .get(shard)
                        .changes()
                        .announce(name -> followers.stream()
                                .filter(follower -> follower.campaign.name().equals(name))
                                .forEach(follower -> follower.stale.add(shard))));
    }
}
