package dev.bellwether.graph.state;

import org.jspecify.annotations.Nullable;

/** An account's record in {@link Accounts}. Whoever changes a field saves it there. */
public final class Account {
    public static final int NONE = -1;

    final String id;

    /** Dense, and given in order of arrival, so it differs between shards and never reaches a result. */
    public final int number;

    public boolean erased;
    public boolean hasPosted;

    /** That of the latest standing post which has one. */
    @Nullable
    public String handle;

    /** Whether its posts have differed in handle. Until they do, no post needs to move {@link #handleTime}. */
    public boolean renamed;

    public long handleTime;

    Account(String id, int number) {
        this.id = id;
        this.number = number;
    }
}
