package dev.bellwether.graph.snapshot;

import dev.bellwether.graph.slice.Slice;
import it.unimi.dsi.fastutil.booleans.BooleanArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Who is a member of which topic, with a row per topic and account; about 60 bytes a row. Rows are in no fixed order, so whatever
 * is summed over them must be exact.
 */
final class Memberships extends SliceRows<Memberships> {
    final List<String> topic;
    final IntArrayList posts;
    final LongArrayList opinionSum;
    final LongArrayList joined;
    final LongArrayList lastPost;
    final LongArrayList lastPastPost;
    final LongArrayList nextPost;
    final BooleanArrayList originator;
    final IntArrayList topicsJoined;
    /** An index into {@link MergedSlices#ids}, or -1 if the slice did not name the account. */
    int[] account = {};

    Memberships(int capacity) {
        super(capacity);
        topic = new ArrayList<>(capacity);
        posts = new IntArrayList(capacity);
        opinionSum = new LongArrayList(capacity);
        joined = new LongArrayList(capacity);
        lastPost = new LongArrayList(capacity);
        lastPastPost = new LongArrayList(capacity);
        nextPost = new LongArrayList(capacity);
        originator = new BooleanArrayList(capacity);
        topicsJoined = new IntArrayList(capacity);
    }

    void add(String name, Slice.Member member) {
        number.add(member.account());
        topic.add(name);
        posts.add(member.posts());
        opinionSum.add(member.opinionSum());
        joined.add(member.joined());
        lastPost.add(member.lastPost());
        lastPastPost.add(member.lastPastPost());
        nextPost.add(member.nextPost());
        originator.add(member.originator());
        topicsJoined.add(member.topicsJoined());
    }

    /** The earliest post that is still in the future. */
    long firstNextPost() {
        return Arrays.stream(nextPost.elements(), 0, size()).min().orElse(Long.MAX_VALUE);
    }

    @Override
    void copy(Memberships earlier, int from, int to) {
        append(topic, earlier.topic, from, to);
        append(posts, earlier.posts, from, to);
        append(opinionSum, earlier.opinionSum, from, to);
        append(joined, earlier.joined, from, to);
        append(lastPost, earlier.lastPost, from, to);
        append(lastPastPost, earlier.lastPastPost, from, to);
        append(nextPost, earlier.nextPost, from, to);
        append(topicsJoined, earlier.topicsJoined, from, to);
        originator.addElements(originator.size(), earlier.originator.elements(), from, to - from);
    }
}
