package dev.bellwether.shard;

import dev.bellwether.console.UserException;

/** The version of what Bellwether stores: the data directory, the stores and the topics between the stages. */
public final class StoredFormat {
    /** Raise it, with a migration and a new fixture, whenever a key or a value changes its layout. */
    public static final int VERSION = 1;

    private StoredFormat() {}

    public static void require(String what, long version) {
        if (version > VERSION) {
            throw newer(what, version);
        }
    }

    /** Edges are placed by the number of shards, so state cannot be read with another. */
    public static void requireShards(String what, long stored, int wanted) {
        if (stored != wanted) {
            throw new UserException(what + " was made with --shards " + stored + ", not " + wanted + ". Either keep "
                    + "that count, or start a second processor with --shards " + wanted + " under a new --prefix (or a "
                    + "new --data directory), send it the events again, and retire this one once it has caught up");
        }
    }

    public static UserException newer(String what, long version) {
        return new UserException(
                what + " has format " + version + ", from a newer Bellwether than this one. Upgrade to read it");
    }
}
