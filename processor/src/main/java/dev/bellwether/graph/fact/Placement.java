package dev.bellwether.graph.fact;

/** Which of how many shards this is. An account's in-edges live on one shard only. */
public record Placement(int shard, int shards) {
    public static final Placement ALONE = new Placement(0, 1);

    /** Part of the stored format. {@code String.hashCode} is fixed by the language, and the multiplier spreads it. */
    public static int shardOf(String account, int shards) {
        return (int) ((Integer.toUnsignedLong(account.hashCode() * 0x9E3779B9) * shards) >>> Integer.SIZE);
    }

    public boolean owns(String account) {
        return shardOf(account, shards) == shard;
    }

    /** What every shard sees, the first one counts. */
    public boolean isFirst() {
        return shard == 0;
    }
}
