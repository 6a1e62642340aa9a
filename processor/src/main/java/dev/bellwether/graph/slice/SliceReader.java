package dev.bellwether.graph.slice;

import dev.bellwether.event.Source;
import dev.bellwether.graph.fact.PostCopy;
import dev.bellwether.graph.state.Account;
import dev.bellwether.graph.state.Accounts;
import dev.bellwether.graph.state.Contribution;
import dev.bellwether.graph.state.InEdges;
import dev.bellwether.graph.state.Link;
import dev.bellwether.graph.state.Members;
import dev.bellwether.graph.state.ShardStores;
import dev.bellwether.graph.state.Timelines;
import dev.bellwether.graph.state.TopicSizes;
import dev.bellwether.graph.store.Page;
import dev.bellwether.graph.store.Scan;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Objects;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Pulls a shard's slice out of the stores in bounded steps, holding nothing open between them. */
public final class SliceReader {
    private static final int CHUNK_BYTES = 128 << 10;
    private static final int ENTRIES_PER_STEP = 256;

    private final ShardStores stores;
    private final SliceQuery query;
    private final IntSet named = new IntOpenHashSet();
    private final Slice.Writer writer = new Slice.Writer();
    private final Queue<Slice.Chunk> ready = new ArrayDeque<>();
    private final long[] counts = new long[Slice.Edges.COUNTS];

    /** Each takes a step and says whether it is done. */
    private final Queue<BooleanSupplier> phases = new ArrayDeque<>();

    public SliceReader(ShardStores stores, SliceQuery query) {
        this.stores = stores;
        this.query = query;
        if (query.background()) {
            phase(stores.members().all(), this::writeMember);
            phase(stores.accounts().profiles(), writer::account);
            phase(stores.inEdges().all(), this::writeInEdges);
        } else {
            for (String name : query.topics()) {
                Integer topic = stores.topics().find(name);
                if (topic != null) {
                    phase(stores.members().of(topic), this::writeSubgraph);
                }
            }
        }
    }

    public boolean isDone() {
        return phases.isEmpty();
    }

    /** Reads a few hundred entries, and hands over the chunks that are full or, at the end, all. */
    public void step(Consumer<Slice.Chunk> chunks) {
        if (!isDone() && phases.element().getAsBoolean()) {
            phases.remove();
        }
        if (isDone() && writer.size() > 0) {
            ready.add(writer.take());
        }
        ready.forEach(chunks);
        ready.clear();
    }

    private <T> void phase(Scan<T> scan, Consumer<T> write) {
        phases.add(() -> {
            for (T entry : scan.next(ENTRIES_PER_STEP)) {
                write.accept(entry);
                if (writer.size() >= CHUNK_BYTES) {
                    ready.add(writer.take());
                }
            }
            return scan.isDone();
        });
    }

    private void writeSubgraph(Members.MemberPage page) {
        Accounts.Profile profile = page.showsMember() ? stores.accounts().profile(page.account()) : null;
        if (profile != null) {
            writer.account(profile);
            writeMember(page);
        }
        Page rows = page.leaf().rows();
        if (rows.size() == 0) {
            return;
        }
        InEdges.Listener listener = stores.inEdges().open(page.account());
        for (int row = 0; row < rows.size(); row++) {
            int source = rows.key(row);
            long link = rows.cell(row, Members.LINK);
            if ((link & Link.PRESENT) != 0) {
                Arrays.setAll(counts, index -> listener.get(source, InEdges.SHARED + index));
                int causes = causes((link & Link.BY_FOLLOW) != 0, rows, row, Members.REACTIONS);
                writer.edge(source, causes, listener.follows(source), counts);
            }
        }
        writer.endRun(page.account());
    }

    private void writeMember(Members.MemberPage page) {
        long[] header = page.leaf().header();
        TopicSizes.Topic topic = page.showsMember() && header[Members.LOCAL] != 0
                ? stores.topics().get(page.topic())
                : null;
        if (topic == null) {
            return;
        }
        Timelines timelines = stores.timelines();
        int account = page.account();
        long last = header[Members.LAST_POST];
        if (query.topics().contains(topic.name())) {
            writePosts(account, page.topic());
        }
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

    private void writePosts(int account, int topic) {
        stores.timelines().of(account).forEachRemaining(entry -> {
            Contribution post = entry.topic() == topic ? stores.posts().get(entry.post()).standing : null;
            if (post != null) {
                post.topics().forEach(number -> {
                    if (named.add(number)) {
                        writer.topic(
                                number,
                                Objects.requireNonNull(stores.topics().get(number))
                                        .name());
                    }
                });
                PostCopy copy = post.post();
                Source source = copy.source();
                Accounts.Profile profile = post.reactsTo() == Account.NONE
                        ? null
                        : stores.accounts().profile(post.reactsTo());
                String addressee = profile != null
                        ? profile.id()
                        : source == null || post.reactsTo() == Account.NONE ? null : source.user();
                writer.post(new SlicedPost(
                        copy.id(),
                        account,
                        copy.time(),
                        source == null ? null : source.kind(),
                        source == null ? null : source.id(),
                        addressee == null || stores.accounts().named(addressee).erased ? null : addressee,
                        post.opinion(),
                        post.topics(),
                        null,
                        null,
                        true,
                        copy.standIn()));
            }
        });
    }

    private void writeInEdges(InEdges.EdgePage page) {
        Page rows = page.rows();
        for (int row = 0; row < rows.size(); row++) {
            boolean follows = (rows.cell(row, InEdges.FLAGS) & InEdges.FOLLOWS) != 0;
            if (rows.isBlank(row, InEdges.SHARED, InEdges.SHARED + counts.length)) {
                if (follows) {
                    writer.plainFollow(rows.key(row));
                }
                continue;
            }
            int causes = causes(follows, rows, row, InEdges.REACTIONS);
            if (causes != 0) {
                for (int index = 0; index < counts.length; index++) {
                    counts[index] = rows.cell(row, InEdges.SHARED + index);
                }
                writer.edge(rows.key(row), causes, follows, counts);
            }
        }
        writer.endRun(page.listener());
    }

    private static int causes(boolean byFollow, Page rows, int row, int firstReactionColumn) {
        int causes = byFollow ? Slice.BY_FOLLOW : 0;
        for (int kind = 0; kind < PostCopy.KINDS.size(); kind++) {
            causes |= rows.cell(row, firstReactionColumn + kind) > 0 ? Slice.BY_RETWEET << kind : 0;
        }
        return causes;
    }
}
