package dev.bellwether.engine.internal.shard.slice;

import dev.bellwether.engine.internal.shard.fact.PostCopy;
import dev.bellwether.engine.internal.shard.state.Accounts;
import dev.bellwether.engine.internal.shard.state.InEdges;
import dev.bellwether.engine.internal.shard.state.Link;
import dev.bellwether.engine.internal.shard.state.Members;
import dev.bellwether.engine.internal.shard.state.ShardStores;
import dev.bellwether.engine.internal.shard.state.Timelines;
import dev.bellwether.engine.internal.shard.state.TopicNumbers;
import dev.bellwether.engine.internal.shard.store.Page;
import dev.bellwether.engine.internal.shard.store.PagedRows;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.Objects;

/** Turns what a shard stores into the entries of a slice. */
final class SliceEntries {
    private final ShardStores stores;
    private final SliceQuery query;
    private final Slice.Writer writer;
    private final IntSet namedTopics = new IntOpenHashSet();
    private final long[] counts = new long[Slice.Edges.COUNTS];
    private int[] plainFollows = {};

    SliceEntries(ShardStores stores, SliceQuery query, Slice.Writer writer) {
        this.stores = stores;
        this.query = query;
        this.writer = writer;
    }

    /** In inconsistent stores an account can have had two numbers, of which only the one that it has now is named. */
    void account(Accounts.Profile profile) {
        if (!stores.counters().isInconsistent() || stores.accounts().isCurrent(profile)) {
            writer.account(profile);
        }
    }

    /** A membership, and its in-edges in that topic. */
    void subgraph(Members.MemberPage page) {
        member(page);
        Page rows = page.leaf().rows();
        if (rows.size() == 0) {
            return;
        }
        PagedRows target = stores.inEdges().peek(page.account());
        for (int row = 0; row < rows.size(); row++) {
            int source = rows.key(row);
            long link = rows.cell(row, Members.LINK);
            if ((link & Link.PRESENT) != 0 && !isLoop(source, page.account())) {
                Arrays.setAll(counts, index -> count(target.get(source, InEdges.SHARED + index)));
                int causes = causes((link & Link.BY_FOLLOW) != 0, rows, row, Members.REACTIONS);
                writer.edge(source, causes, (target.get(source, InEdges.FLAGS) & InEdges.FOLLOWS) != 0, counts);
            }
        }
        writer.endRun(page.account(), plainFollows, 0);
    }

    void member(Members.MemberPage page) {
        long[] header = page.leaf().header();
        TopicNumbers.Topic topic = page.showsMember() ? stores.topics().get(page.topic()) : null;
        if (topic == null) {
            return;
        }
        if (Math.abs(header[Members.OPINION_SUM]) > header[Members.POSTS] * PostCopy.UNITS_PER_OPINION) {
            stores.counters().markInconsistent();
            return;
        }
        Timelines timelines = stores.timelines();
        int account = page.account();
        long last = header[Members.LAST_POST];

        boolean ahead = last > query.now();
        writer.member(
                topic.name(),
                new Slice.Member(
                        account,
                        Math.toIntExact(header[Members.POSTS]),
                        header[Members.OPINION_SUM],
                        header[Members.JOINED],
                        last,
                        ahead
                                ? timelines
                                        .lastBefore(account, page.topic(), query.now() + 1)
                                        .orElse(Long.MIN_VALUE)
                                : last,
                        ahead
                                ? timelines
                                        .firstFrom(account, page.topic(), query.now() + 1)
                                        .orElse(last)
                                : Long.MAX_VALUE,
                        header[Members.EARLIER_SOURCES] == 0,
                        query.countTopics() && !query.background()
                                ? timelines.topicsOf(account).size()
                                : 0));
    }

    void post(Timelines.Entry entry) {
        Timelines.Row row = entry.row();
        row.topics().forEach(topic -> {
            if (!namedTopics.contains(topic)) {
                writer.topic(
                        topic,
                        Objects.requireNonNull(stores.topics().get(topic)).name());
                namedTopics.add(topic);
            }
        });
        boolean addressed = row.addressed() >= 0 && !stores.accounts().isAbsent(row.addressed());
        writer.post(entry.account(), entry.time(), SlicedPost.write(entry.post(), row, addressed));
    }

    /** Every follow and reaction, whatever the topic. */
    void inEdges(InEdges.EdgePage page) {
        Page rows = page.rows();
        plainFollows = IntArrays.grow(plainFollows, rows.size());
        int picked = rows.pick(InEdges.FOLLOWS, InEdges.SHARED + counts.length, plainFollows, row -> inEdge(page, row));
        int loop = Arrays.binarySearch(plainFollows, 0, picked, page.target());
        if (loop >= 0) {
            stores.counters().markInconsistent();
            System.arraycopy(plainFollows, loop + 1, plainFollows, loop, --picked - loop);
        }
        writer.endRun(page.target(), plainFollows, picked);
    }

    private void inEdge(InEdges.EdgePage page, int row) {
        Page rows = page.rows();
        boolean follows = (rows.cell(row, InEdges.FLAGS) & InEdges.FOLLOWS) != 0;
        int causes = causes(follows, rows, row, InEdges.REACTIONS);
        if (!isLoop(rows.key(row), page.target()) && causes != 0) {
            for (int index = 0; index < counts.length; index++) {
                counts[index] = count(rows.cell(row, InEdges.SHARED + index));
            }
            writer.edge(rows.key(row), causes, follows, counts);
        }
    }

    /** Only two accounts that were given one number make a loop. */
    private boolean isLoop(int source, int target) {
        if (source == target) {
            stores.counters().markInconsistent();
        }
        return source == target;
    }

    /** Only inconsistent stores have a count below zero, which would give a ranker no probability. */
    private long count(long stored) {
        if (stored < 0) {
            stores.counters().markInconsistent();
            return 0;
        }
        return stored;
    }

    private static int causes(boolean byFollow, Page rows, int row, int firstReactionColumn) {
        int causes = byFollow ? Slice.BY_FOLLOW : 0;
        for (int kind = 0; kind < PostCopy.KINDS.size(); kind++) {
            causes |= rows.cell(row, firstReactionColumn + kind) > 0 ? Slice.BY_RETWEET << kind : 0;
        }
        return causes;
    }
}
