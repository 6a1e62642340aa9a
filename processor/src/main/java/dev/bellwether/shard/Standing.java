package dev.bellwether.shard;

/** All that an account's edges in a topic depend on, packed in a long: when it joined, and its opinion's sign. */
final class Standing {
    static final long OUTSIDER = Long.MIN_VALUE;

    private Standing() {}

    static long of(long joined, long opinionSum) {
        return joined << 2 | (Long.signum(opinionSum) + 1);
    }

    static boolean isMember(long standing) {
        return standing != OUTSIDER;
    }

    static long joined(long standing) {
        return standing >> 2;
    }

    static int sign(long standing) {
        return (int) (standing & 3) - 1;
    }
}
