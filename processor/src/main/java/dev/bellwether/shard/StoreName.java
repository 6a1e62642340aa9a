package dev.bellwether.shard;

import java.util.Locale;

/** The stores of a shard. Each has one class, named after it, that owns its keys and values. */
public enum StoreName {
    LEDGER,
    ACCOUNTS,
    TOPICS,
    POSTS,
    DEPENDANTS,
    TIMELINES,
    MEMBERS,
    JOINS,
    TIES,
    AUDIENCES,
    NAMED_FOLLOWS,
    BACKLOG,
    JOURNAL;

    /** The name of the store's directory and changelog. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
