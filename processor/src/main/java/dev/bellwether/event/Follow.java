package dev.bellwether.event;

import org.jspecify.annotations.Nullable;

/**
 * A follow or, when not {@code active}, an unfollow. Of a pair's events the latest stands.
 *
 * @param id a name by which a {@link FollowCancellation} can withdraw this event
 */
public record Follow(
        String follower,
        String followee,
        long time,
        boolean active,
        @Nullable String id) implements Event {}
