package dev.bellwether.graph.state;

import dev.bellwether.graph.store.ByteStore;
import dev.bellwether.graph.store.Decoder;
import dev.bellwether.graph.store.Encoder;
import dev.bellwether.graph.store.RecentlyUsed;
import dev.bellwether.graph.store.Scan;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the topics and counts their posts and members.
 *
 * <pre>
 * 0, name          → number
 * 1, number        → name, posts, members, latest join
 * 2, tier, number  → nothing
 * </pre>
 *
 * A tier is the number of leading zeros of the post count. The busiest topics are in the first tiers, and a topic
 * changes tier only when its count doubles or halves.
 */
public final class TopicSizes {
    private static final int BY_NAME = 0;
    private static final int BY_NUMBER = 1;
    private static final int BY_TIER = 2;

    /** Ties among more topics than this, in the last tier needed, are not searched through. */
    private static final int MOST_CONTENDERS = 20_000;

    /** @param latestJoin no member joined after this; it does not fall when members leave */
    public record Topic(int number, String name, long posts, int members, long latestJoin) {}

    private record Contender(int tier, int number) {}

    private final ByteStore store;
    private final Counters counters;
    private final RecentlyUsed<String, Integer> numbers;
    private final RecentlyUsed<Integer, Topic> topics;

    TopicSizes(ByteStore store, Counters counters, int cached) {
        this.store = store;
        this.counters = counters;
        numbers = new RecentlyUsed<>(cached);
        topics = new RecentlyUsed<>(cached);
    }

    @Nullable
    public Integer find(String name) {
        Integer number = numbers.get(name);
        if (number == null) {
            byte[] value = store.get(nameKey(name));
            if (value != null) {
                number = new Decoder(value).count();
                numbers.put(name, number);
            }
        }
        return number;
    }

    /** The topic's number, given now if it is new. */
    public int numberOf(String name) {
        Integer known = find(name);
        if (known != null) {
            return known;
        }
        int number = counters.nextTopic();
        store.put(nameKey(name), new Encoder().unsigned(number).toBytes());
        numbers.put(name, number);
        save(new Topic(number, name, 0, 0, Long.MIN_VALUE));
        return number;
    }

    /** Null once the topic has lost its last post. */
    @Nullable
    public Topic get(int number) {
        Topic topic = topics.get(number);
        if (topic == null) {
            byte[] value = store.get(numberKey(number));
            if (value != null) {
                Decoder in = new Decoder(value);
                topic = new Topic(number, in.string(), in.unsigned(), in.count(), in.signed());
                topics.put(number, topic);
            }
        }
        return topic;
    }

    /** Counts a post that came or went, and what it did to its author's standing. */
    public void count(int number, int posts, long before, long after) {
        Topic old = Objects.requireNonNull(get(number));
        int members = old.members() + (Standing.isMember(after) ? 1 : 0) - (Standing.isMember(before) ? 1 : 0);
        long latestJoin =
                Standing.isMember(after) ? Math.max(old.latestJoin(), Standing.joined(after)) : old.latestJoin();
        Topic topic = new Topic(number, old.name(), old.posts() + posts, members, latestJoin);
        save(topic);
        if (tier(topic) != tier(old)) {
            if (old.posts() > 0) {
                store.delete(tierKey(old));
            }
            if (topic.posts() > 0) {
                store.put(tierKey(topic), ByteStore.PRESENT);
            }
        }
    }

    public void forgetIfEmpty(int number) {
        Topic topic = get(number);
        if (topic != null && topic.posts() == 0) {
            store.delete(nameKey(topic.name()));
            store.delete(numberKey(number));
            numbers.remove(topic.name());
            topics.remove(number);
        }
    }

    public List<TopicCount> busiest(int wanted) {
        List<TopicCount> found = new ArrayList<>();
        Scan<Contender> scan = Scan.prefix(store, new byte[] {BY_TIER}, entry -> {
            Decoder in = new Decoder(entry.key(), 1);
            return new Contender(in.tag(), in.sortableInt());
        });
        int lastTier = Integer.MAX_VALUE;
        for (boolean more = true; more && !scan.isDone() && found.size() < MOST_CONTENDERS; ) {
            for (Contender contender : scan.next(128)) {
                more = contender.tier() <= lastTier;
                if (!more) {
                    break;
                }
                Topic topic = Objects.requireNonNull(get(contender.number()));
                found.add(new TopicCount(topic.name(), topic.posts(), topic.members()));
                lastTier = found.size() == wanted ? contender.tier() : lastTier;
            }
        }
        return found.stream()
                .sorted(Comparator.comparingLong(TopicCount::posts).reversed().thenComparing(TopicCount::topic))
                .limit(wanted)
                .toList();
    }

    private void save(Topic topic) {
        topics.put(topic.number(), topic);
        Encoder value = new Encoder(64).string(topic.name()).unsigned(topic.posts());
        store.put(
                numberKey(topic.number()),
                value.unsigned(topic.members()).signed(topic.latestJoin()).toBytes());
    }

    private static int tier(Topic topic) {
        return Long.numberOfLeadingZeros(topic.posts());
    }

    private static byte[] nameKey(String name) {
        return new Encoder().tag(BY_NAME).string(name).toBytes();
    }

    private static byte[] numberKey(int number) {
        return new Encoder().tag(BY_NUMBER).sortableInt(number).toBytes();
    }

    private static byte[] tierKey(Topic topic) {
        return new Encoder()
                .tag(BY_TIER)
                .tag(tier(topic))
                .sortableInt(topic.number())
                .toBytes();
    }
}
