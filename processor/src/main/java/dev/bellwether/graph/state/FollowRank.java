package dev.bellwether.graph.state;

import dev.bellwether.event.Event;
import dev.bellwether.event.Follow;

/** A follow event as a positive number, such that the greater of two stands: the later, and on a tie the unfollow. */
public final class FollowRank {
    public static final long NONE = 0;

    /** Further back than the year 1, in milliseconds. */
    private static final long EARLIEST = -(1L << 46);

    private FollowRank() {}

    public static long of(Follow follow) {
        long age = follow.time() == Event.BEGINNING_OF_TIME ? 0 : follow.time() - EARLIEST;
        return 2 * age + (follow.active() ? 1 : 2);
    }

    public static boolean isActive(long rank) {
        return rank % 2 == 1;
    }
}
