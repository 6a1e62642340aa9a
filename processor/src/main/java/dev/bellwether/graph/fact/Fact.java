package dev.bellwether.graph.fact;

import dev.bellwether.event.Erasure;
import dev.bellwether.event.Event;
import dev.bellwether.event.Follow;
import dev.bellwether.event.FollowCancellation;
import dev.bellwether.event.Post;
import dev.bellwether.event.PostDeletion;
import dev.bellwether.opinion.PostReader;

/** What the decode stage tells a shard. */
public sealed interface Fact {
    /** Reads a post's topics and opinion, and leaves its text behind. */
    static Fact of(Event event, PostReader reader) {
        if (event instanceof Post post) {
            var reading = reader.read(post);
            return new Posted(
                    new PostCopy(
                            post.id(),
                            post.user(),
                            post.handle(),
                            post.time(),
                            reading.topics(),
                            reading.terms(),
                            PostCopy.units(reading.opinion()),
                            post.source(),
                            post.standIn()),
                    reading.unknownLanguage());
        }
        boolean kept = event instanceof Follow
                || event instanceof FollowCancellation
                || event instanceof PostDeletion
                || event instanceof Erasure;
        return kept ? new Relayed(event) : new Unused("not-stored", false);
    }

    record Posted(PostCopy copy, boolean unknownLanguage) implements Fact {}

    /** An event other than a post, which needs no reading. */
    record Relayed(Event event) implements Fact {}

    /** From now on, posts before this time count as never sent. */
    record Cutoff(long time) implements Fact {}

    /** A record that gave no event, so that it is counted exactly once. */
    record Unused(String reason, boolean rejected) implements Fact {}

    /** Says that one input partition has passed on everything that a replay sent before this. */
    record Barrier(long id, int partition, int partitions) implements Fact {}
}
