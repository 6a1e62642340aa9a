package dev.bellwether.shard;

import org.jspecify.annotations.Nullable;

/** An account's record in {@link Accounts}. Whoever changes a field saves it there. */
final class Account {
    static final int NONE = -1;

    final String id;

    /** Dense, and given in order of arrival, so it differs between shards and never reaches a result. */
    final int number;

    boolean erased;
    boolean hasPosted;

    /** That of the latest standing post which has one. */
    @Nullable
    String handle;

    /** Whether its posts have differed in handle. Until they do, no post needs to move {@link #handleTime}. */
    boolean renamed;

    long handleTime;

    Account(String id, int number) {
        this.id = id;
        this.number = number;
    }
}
