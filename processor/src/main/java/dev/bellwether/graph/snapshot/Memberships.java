package dev.bellwether.graph.snapshot;

import dev.bellwether.graph.slice.Slice;
import it.unimi.dsi.fastutil.booleans.BooleanArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * Who is a member of which topic, as columns with a row per topic and account; about 45 bytes a row. Rows are in no
 * fixed order, so whatever is summed over them must be exact.
 */
final class Memberships {
    final List<String> topic = new ArrayList<>();

    /** An index into {@link MergedSlices#ids}, or -1 if the slice did not name the account. */
    final IntArrayList account = new IntArrayList();

    final IntArrayList posts = new IntArrayList();
    final LongArrayList opinionSum = new LongArrayList();
    final LongArrayList joined = new LongArrayList();
    final LongArrayList lastPost = new LongArrayList();
    final LongArrayList lastPastPost = new LongArrayList();
    final BooleanArrayList originator = new BooleanArrayList();
    final IntArrayList topicsJoined = new IntArrayList();

    /** The earliest post that is still in the future. */
    long nextPost = Long.MAX_VALUE;

    void add(String name, Slice.Member member) {
        topic.add(name);
        account.add(member.account());
        posts.add(member.posts());
        opinionSum.add(member.opinionSum());
        joined.add(member.joined());
        lastPost.add(member.lastPost());
        lastPastPost.add(member.lastPastPost());
        originator.add(member.originator());
        topicsJoined.add(member.topicsJoined());
        nextPost = Math.min(nextPost, member.nextPost());
    }

    int size() {
        return topic.size();
    }
}
