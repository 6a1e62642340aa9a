package dev.bellwether.engine.internal.shard.state;

import dev.bellwether.engine.internal.event.Source;
import dev.bellwether.engine.internal.shard.fact.Contribution;
import dev.bellwether.engine.internal.shard.fact.PostCopy;
import dev.bellwether.engine.internal.shard.fact.PostDetails;
import dev.bellwether.engine.internal.shard.fact.Provenance;
import dev.bellwether.engine.internal.shard.store.ByteStore;
import dev.bellwether.engine.internal.shard.store.Decoder;
import dev.bellwether.engine.internal.shard.store.Encoder;
import dev.bellwether.engine.internal.shard.store.Scan;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * Each account's posts, by topic and time. Written with no read; read for a slice, when a post goes, or when a member
 * follows someone.
 *
 * <pre>
 * account, topic + 2, time, post id          → a {@link Row}, on the account's shard
 * account, 0, time, post id, precedence      → nothing, on the post's shard
 * </pre>
 */
public final class Timelines {
    /** In place of a topic: a spare copy that is stored here, listed so that an erasure finds it. */
    public static final int SPARE = -2;

    public static final int NO_TOPIC = -1;

    /**
     * What a slice needs of a post.
     *
     * @param addressed the number of {@code addressee}, {@link Account#NONE} or {@link #GONE}
     */
    public record Row(
            @Nullable String handle,
            Source.@Nullable Kind kind,
            @Nullable String source,
            @Nullable String addressee,
            int addressed,
            int opinion,
            IntList topics,
            Provenance provenance,
            boolean standIn,
            PostDetails details) {
        /** In place of a number: it reacts to an account that is erased or hidden. */
        public static final int GONE = -2;

        public byte[] write() {
            Encoder out = new Encoder(80)
                    .string(handle)
                    .tag(PostCopy.tagOf(kind))
                    .string(source)
                    .string(addressee);
            provenance.write(out.signed(addressed).signed(opinion).numbers(topics));
            return details.write(out.flag(standIn)).toBytes();
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Read and dropped, never compared.
    public record Entry(int account, int topic, long time, byte[] key, byte[] value) {
        /** Its id. A scan for a slice passes over most posts without a look at it. */
        public String post() {
            return new Decoder(key, 2 * Integer.BYTES + Long.BYTES).string();
        }

        /** For any but a {@link #SPARE} entry. */
        public Row row() {
            Decoder in = new Decoder(value);
            return new Row(
                    in.optionalString(),
                    PostCopy.kindOf(in.tag()),
                    in.optionalString(),
                    in.optionalString(),
                    (int) in.signed(),
                    (int) in.signed(),
                    in.numbers(),
                    Provenance.read(in),
                    in.flag(),
                    PostDetails.read(in));
        }
    }

    private final ByteStore store;

    Timelines(ByteStore store) {
        this.store = store;
    }

    public void add(int account, int topic, Contribution post, byte[] row) {
        store.put(key(account, topic, post.time(), post.id()).toBytes(), row);
    }

    public void remove(int account, int topic, Contribution post) {
        store.delete(key(account, topic, post.time(), post.id()).toBytes());
    }

    public void setSpare(int account, PostCopy copy, boolean listed) {
        store.mark(
                key(account, SPARE, copy.time(), copy.id())
                        .rest(copy.precedence())
                        .toBytes(),
                listed);
    }

    public Scan<Entry> of(int account) {
        return Scan.prefix(store, new Encoder().sortableInt(account).toBytes(), Timelines::read);
    }

    public Scan<Entry> all() {
        return Scan.numbered(store, Timelines::read);
    }

    /** Where an account's posts on a topic start. */
    public static byte[] startOf(int account, int topic) {
        return prefix(account, topic).toBytes();
    }

    /** The topics that the account is a member of. It skips over long runs of posts on one topic. */
    public IntList topicsOf(int account) {
        return topicsOf(account, 0, Integer.MAX_VALUE);
    }

    /** The same from one topic on, until it has at least so many. */
    public IntList topicsOf(int account, int first, int enough) {
        IntList topics = new IntArrayList();
        Scan<Entry> scan = of(account);
        for (int next = first; !scan.isDone() && topics.size() < enough; ) {
            scan.skipTo(startOf(account, next));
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

    /** Of the account's posts on the topic that have a handle, those of the latest time. */
    public List<Entry> latestWithHandle(int account, int topic) {
        List<Entry> found = new ArrayList<>();
        OptionalLong time = lastBefore(account, topic, Long.MAX_VALUE);
        while (time.isPresent() && found.isEmpty()) {
            Scan.prefix(
                            store,
                            prefix(account, topic)
                                    .sortableLong(time.getAsLong())
                                    .toBytes(),
                            Timelines::read)
                    .forEachRemaining(entry -> {
                        if (entry.row().handle() != null) {
                            found.add(entry);
                        }
                    });
            time = found.isEmpty() ? lastBefore(account, topic, time.getAsLong()) : time;
        }
        return found;
    }

    private static Entry read(ByteStore.Entry entry) {
        Decoder key = new Decoder(entry.key());
        return new Entry(key.sortableInt(), key.sortableInt() + SPARE, key.sortableLong(), entry.key(), entry.value());
    }

    private static Encoder key(int account, int topic, long time, String post) {
        return prefix(account, topic).sortableLong(time).string(post);
    }

    private static Encoder prefix(int account, int topic) {
        return new Encoder(48).sortableInt(account).sortableInt(topic - SPARE);
    }
}
