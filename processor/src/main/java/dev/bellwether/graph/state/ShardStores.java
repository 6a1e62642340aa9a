package dev.bellwether.graph.state;

import dev.bellwether.graph.fact.Placement;
import dev.bellwether.graph.store.ByteStore;
import java.util.function.Function;

/** A shard's stores, each behind the class that owns its layout. */
public record ShardStores(
        Counters counters,
        Accounts accounts,
        TopicSizes topics,
        Posts posts,
        Dependants dependants,
        Timelines timelines,
        Members members,
        MemberCache memberCache,
        Joins joins,
        InEdges inEdges,
        OutEdges outEdges,
        NamedFollows namedFollows,
        Backlog backlog) {

    // Heap bytes per cached entry, with its strings and its share of the table.
    private static final int ACCOUNT_BYTES = 200;
    private static final int TOPIC_BYTES = 250;
    private static final int MEMBER_BYTES = 24;
    private static final int LISTENER_BYTES = 5;

    public static ShardStores open(Function<StoreName, ByteStore> stores, Placement placement, long cacheBytes) {
        Counters counters = new Counters(stores.apply(StoreName.COUNTERS), placement);
        TopicSizes topics =
                new TopicSizes(stores.apply(StoreName.TOPICS), counters, entries(cacheBytes / 16, TOPIC_BYTES));
        Members members = new Members(stores.apply(StoreName.MEMBERS));
        OutEdges outEdges = new OutEdges(stores.apply(StoreName.OUT_EDGES), entries(cacheBytes / 8, LISTENER_BYTES));
        return new ShardStores(
                counters,
                new Accounts(stores.apply(StoreName.ACCOUNTS), counters, entries(cacheBytes / 2, ACCOUNT_BYTES)),
                topics,
                new Posts(stores.apply(StoreName.POSTS)),
                new Dependants(stores.apply(StoreName.DEPENDANTS)),
                new Timelines(stores.apply(StoreName.TIMELINES)),
                members,
                new MemberCache(members, topics, entries(cacheBytes * 5 / 16, MEMBER_BYTES)),
                new Joins(stores.apply(StoreName.JOINS)),
                new InEdges(stores.apply(StoreName.IN_EDGES), outEdges),
                outEdges,
                new NamedFollows(stores.apply(StoreName.NAMED_FOLLOWS)),
                new Backlog(stores.apply(StoreName.BACKLOG)));
    }

    private static int entries(long bytes, int each) {
        return (int) Math.min(1 << 28, Math.max(1, bytes / each));
    }
}
