package dev.bellwether.graph.state;

import dev.bellwether.graph.fact.PostCopy;
import dev.bellwether.graph.store.ByteStore;
import dev.bellwether.graph.store.Decoder;
import dev.bellwether.graph.store.Encoder;
import dev.bellwether.graph.store.Scan;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Each account's posts, by topic and time. Written with no read; read when a post goes, or a member follows someone.
 *
 * <pre>
 * account, topic + 2, time, post id [, a spare's content] → handle
 * </pre>
 */
public final class Timelines {
    /** In place of a topic: a copy that does not stand, listed so that an erasure finds it. */
    public static final int SPARE = -2;

    public static final int NO_TOPIC = -1;

    public record Entry(
            int topic, long time, String post, @Nullable String handle) {}

    private final ByteStore store;

    Timelines(ByteStore store) {
        this.store = store;
    }

    public void add(int account, int topic, PostCopy post) {
        store.put(
                key(account, topic, post),
                new Encoder().string(topic == SPARE ? null : post.handle()).toBytes());
    }

    public void remove(int account, int topic, PostCopy post) {
        store.delete(key(account, topic, post));
    }

    public Scan<Entry> of(int account) {
        return Scan.prefix(store, new Encoder().sortableInt(account).toBytes(), Timelines::read);
    }

    /** The topics that the account is a member of. It leaps over long runs of posts on one topic. */
    public IntList topicsOf(int account) {
        IntList topics = new IntArrayList();
        Scan<Entry> scan = of(account);
        for (int next = 0; !scan.isDone(); ) {
            scan.skipTo(prefix(account, next).toBytes());
            for (Entry entry : scan.next(32)) {
                if (entry.topic() >= next) {
                    topics.add(entry.topic());
                    next = entry.topic() + 1;
                }
            }
        }
        return topics;
    }

    /** The time of the account's first post on the topic at or after a time. */
    public OptionalLong firstFrom(int account, int topic, long time) {
        List<ByteStore.Entry> first = store.scan(
                prefix(account, topic).sortableLong(time).toBytes(),
                prefix(account, topic + 1).toBytes(),
                1);
        return first.isEmpty()
                ? OptionalLong.empty()
                : OptionalLong.of(read(first.get(0)).time());
    }

    /** The time of its last post on the topic before a time. */
    public OptionalLong lastBefore(int account, int topic, long time) {
        byte[] from = prefix(account, topic).toBytes();
        byte[] key =
                store.lastKey(from, prefix(account, topic).sortableLong(time).toBytes());
        return key == null ? OptionalLong.empty() : OptionalLong.of(new Decoder(key, from.length).sortableLong());
    }

    private static Entry read(ByteStore.Entry entry) {
        Decoder key = new Decoder(entry.key(), Integer.BYTES);
        return new Entry(
                key.sortableInt() + SPARE,
                key.sortableLong(),
                key.string(),
                new Decoder(entry.value()).optionalString());
    }

    private static byte[] key(int account, int topic, PostCopy post) {
        Encoder key = prefix(account, topic).sortableLong(post.time()).string(post.id());
        // Spares can share all of the above.
        return (topic == SPARE ? post.writeContent(key) : key).toBytes();
    }

    private static Encoder prefix(int account, int topic) {
        return new Encoder(48).sortableInt(account).sortableInt(topic - SPARE);
    }
}
