package dev.bellwether.graph.shard;

import dev.bellwether.event.Event;
import dev.bellwether.event.Follow;
import dev.bellwether.event.FollowCancellation;
import dev.bellwether.graph.fact.Fact;
import dev.bellwether.graph.fact.FactCodec;
import dev.bellwether.graph.fact.Placement;
import dev.bellwether.graph.snapshot.Assembler;
import dev.bellwether.graph.state.StoreName;
import dev.bellwether.graph.store.ByteStore;
import dev.bellwether.graph.store.MemoryStore;
import dev.bellwether.opinion.PostReader;
import dev.bellwether.ranking.campaign.Campaign;
import dev.bellwether.testing.PlainGraph;
import dev.bellwether.testing.RandomEvents;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Shards on the heap, fed as the topology feeds them, with a count of what they ask of their stores. */
final class Shards {
    private static final PostReader READER = PostReader.create(List.of(RandomEvents.TERM), null);

    final List<GraphShard> all = new ArrayList<>();
    long storeCalls;
    int largestValue;
    private final List<Map<StoreName, ByteStore>> stores = new ArrayList<>();
    private final long cacheBytes;

    Shards(int count, long cacheBytes) {
        this.cacheBytes = cacheBytes;
        for (int shard = 0; shard < count; shard++) {
            stores.add(new EnumMap<>(StoreName.class));
        }
        restart();
    }

    /** Forgets all but the stores. */
    void restart() {
        all.clear();
        for (Map<StoreName, ByteStore> own : stores) {
            all.add(new GraphShard(
                    name -> own.computeIfAbsent(name, unused -> new Metered()),
                    new Placement(all.size(), stores.size()),
                    cacheBytes));
        }
    }

    void send(Event event) {
        Fact fact = FactCodec.read(FactCodec.write(Fact.of(event, READER)));
        if (event instanceof Follow follow) {
            all.get(Placement.shardOf(follow.follower(), all.size())).apply(fact);
        } else if (event instanceof FollowCancellation cancellation) {
            all.get(Placement.shardOf(cancellation.follower(), all.size())).apply(fact);
        } else {
            all.forEach(shard -> shard.apply(fact));
        }
    }

    void cutOff(long time) {
        all.forEach(shard -> shard.apply(new Fact.Cutoff(time)));
    }

    void settle() {
        all.forEach(GraphShard::settle);
    }

    void checkpoint() {
        all.forEach(GraphShard::checkpoint);
    }

    PlainGraph snapshot(Campaign campaign) {
        return PlainGraph.of(Assembler.snapshot(campaign, Long.MAX_VALUE - 1, all));
    }

    List<ByteStore.Entry> entries(StoreName name) {
        checkpoint();
        return stores.stream()
                .flatMap(own -> own.get(name).scan(new byte[0], new byte[] {-1, -1}, Integer.MAX_VALUE).stream())
                .toList();
    }

    private final class Metered implements ByteStore {
        private final MemoryStore store = new MemoryStore();

        @Override
        public byte[] get(byte[] key) {
            storeCalls++;
            return store.get(key);
        }

        @Override
        public void put(byte[] key, byte[] value) {
            storeCalls++;
            largestValue = Math.max(largestValue, value.length);
            store.put(key, value);
        }

        @Override
        public void delete(byte[] key) {
            storeCalls++;
            store.delete(key);
        }

        @Override
        public List<Entry> scan(byte[] from, byte[] to, int limit) {
            List<Entry> page = store.scan(from, to, limit);
            storeCalls += 1 + page.size();
            return page;
        }

        @Override
        public byte[] lastKey(byte[] from, byte[] to) {
            storeCalls++;
            return store.lastKey(from, to);
        }
    }
}
