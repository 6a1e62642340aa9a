package dev.bellwether.streams.internal.graph;

import dev.bellwether.engine.internal.shard.store.ByteStore;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** A Kafka Streams store as the shard wants it. Every iterator is closed before the call that opened it returns. */
record StreamsStore(KeyValueStore<Bytes, byte[]> store) implements ByteStore {
    @Override
    public byte @Nullable [] get(byte[] key) {
        return store.get(Bytes.wrap(key));
    }

    @Override
    public void put(byte[] key, byte[] value) {
        store.put(Bytes.wrap(key), value);
    }

    @Override
    public void putAll(List<Entry> entries) {
        store.putAll(entries.stream()
                .map(entry -> KeyValue.pair(Bytes.wrap(entry.key()), entry.value()))
                .toList());
    }

    @Override
    public void delete(byte[] key) {
        // Unlike delete(), this does not read the old value first.
        store.put(Bytes.wrap(key), null);
    }

    @Override
    public List<Entry> scan(byte[] from, byte[] to, int limit) {
        Bytes end = Bytes.wrap(to);
        try (KeyValueIterator<Bytes, byte[]> entries = store.range(Bytes.wrap(from), end)) {
            return take(entries, end, limit);
        }
    }

    @Override
    public byte @Nullable [] lastKey(byte[] from, byte[] to) {
        Bytes end = Bytes.wrap(to);
        try (KeyValueIterator<Bytes, byte[]> entries = store.reverseRange(Bytes.wrap(from), end)) {
            List<Entry> last = take(entries, end, 1);
            return last.isEmpty() ? null : last.get(0).key();
        }
    }

    /** Kafka's ranges include their end, and ours do not. */
    private static List<Entry> take(KeyValueIterator<Bytes, byte[]> entries, Bytes end, int limit) {
        List<Entry> page = new ArrayList<>();
        while (page.size() < limit && entries.hasNext()) {
            KeyValue<Bytes, byte[]> entry = entries.next();
            if (!entry.key.equals(end)) {
                page.add(new Entry(entry.key.get(), entry.value));
            }
        }
        return page;
    }
}
