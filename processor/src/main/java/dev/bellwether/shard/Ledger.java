package dev.bellwether.shard;

import dev.bellwether.codec.Decoder;
import dev.bellwether.codec.Encoder;
import dev.bellwether.store.ByteStore;
import dev.bellwether.store.Scan;
import it.unimi.dsi.fastutil.objects.Object2LongMap;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * A shard's few named numbers: its format, its sequences, the retention's cutoff and what it has counted. All are kept
 * on the heap as well.
 *
 * <pre>
 * 0, name → number
 * </pre>
 */
final class Ledger {
    private static final String DROPPED = "dropped/";
    private static final String NOTED = "noted/";

    private final ByteStore store;
    private final Placement placement;
    private final Object2LongMap<String> numbers = new Object2LongOpenHashMap<>();
    private final Map<String, byte[]> keys = new HashMap<>();

    Ledger(ByteStore store, Placement placement) {
        this.store = store;
        this.placement = placement;
        Scan.numbered(store, entry -> entry)
                .forEachRemaining(entry ->
                        numbers.put(new Decoder(entry.key(), 1).string(), new Decoder(entry.value()).signed()));
        StoredFormat.require("The stored graph", numbers.getOrDefault("format", 0L));
        StoredFormat.requireShards(
                "The stored graph", numbers.getOrDefault("shards", (long) placement.shards()), placement.shards());
    }

    /** Records the format, and says whether it had to. Not done on opening, when Kafka Streams allows no write. */
    boolean stamp() {
        if (numbers.containsKey("format")) {
            return false;
        }
        set("format", StoredFormat.VERSION);
        set("shards", placement.shards());
        return true;
    }

    int nextAccount() {
        return Math.toIntExact(increment("accounts") - 1);
    }

    int nextTopic() {
        return Math.toIntExact(increment("topics") - 1);
    }

    long cutoff() {
        return numbers.getOrDefault("cutoff", Long.MIN_VALUE);
    }

    void setCutoff(long time) {
        set("cutoff", time);
    }

    void countPost() {
        increment("posts");
    }

    void countFollow() {
        increment("follows");
    }

    void countDropped(String reason) {
        increment(DROPPED + reason);
    }

    void countNoted(String reason) {
        increment(NOTED + reason);
    }

    Tally tally() {
        return new Tally(
                numbers.getOrDefault("posts", 0L), numbers.getOrDefault("follows", 0L), under(DROPPED), under(NOTED));
    }

    private Map<String, Long> under(String prefix) {
        Map<String, Long> found = new TreeMap<>();
        numbers.forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                found.put(name.substring(prefix.length()), value);
            }
        });
        return found;
    }

    private long increment(String name) {
        long value = numbers.getOrDefault(name, 0L) + 1;
        set(name, value);
        return value;
    }

    private void set(String name, long value) {
        numbers.put(name, value);
        byte[] key = keys.computeIfAbsent(
                name, any -> new Encoder().tag(0).string(any).toBytes());
        store.put(key, new Encoder(10).signed(value).toBytes());
    }
}
