package dev.bellwether.shard;

import dev.bellwether.store.ByteStore;
import java.util.function.Function;

/** A shard's stores, each behind the class that owns its layout. */
record Stores(
        Ledger ledger,
        Accounts accounts,
        Topics topics,
        Posts posts,
        Dependants dependants,
        Timelines timelines,
        Members members,
        MemberCache memberCache,
        Joins joins,
        Ties ties,
        Audiences audiences,
        NamedFollows namedFollows,
        Backlog backlog) {

    // Heap bytes per cached entry, with its strings and its share of the table.
    private static final int ACCOUNT_BYTES = 200;
    private static final int TOPIC_BYTES = 250;
    private static final int MEMBER_BYTES = 24;
    private static final int LISTENER_BYTES = 5;

    static Stores open(Function<StoreName, ByteStore> stores, Placement placement, long cacheBytes) {
        Ledger ledger = new Ledger(stores.apply(StoreName.LEDGER), placement);
        Topics topics = new Topics(stores.apply(StoreName.TOPICS), ledger, entries(cacheBytes / 16, TOPIC_BYTES));
        Members members = new Members(stores.apply(StoreName.MEMBERS));
        Audiences audiences = new Audiences(stores.apply(StoreName.AUDIENCES), entries(cacheBytes / 8, LISTENER_BYTES));
        return new Stores(
                ledger,
                new Accounts(stores.apply(StoreName.ACCOUNTS), ledger, entries(cacheBytes / 2, ACCOUNT_BYTES)),
                topics,
                new Posts(stores.apply(StoreName.POSTS)),
                new Dependants(stores.apply(StoreName.DEPENDANTS)),
                new Timelines(stores.apply(StoreName.TIMELINES)),
                members,
                new MemberCache(members, topics, entries(cacheBytes * 5 / 16, MEMBER_BYTES)),
                new Joins(stores.apply(StoreName.JOINS)),
                new Ties(stores.apply(StoreName.TIES), audiences),
                audiences,
                new NamedFollows(stores.apply(StoreName.NAMED_FOLLOWS)),
                new Backlog(stores.apply(StoreName.BACKLOG)));
    }

    private static int entries(long bytes, int each) {
        return (int) Math.min(1 << 28, Math.max(1, bytes / each));
    }
}
