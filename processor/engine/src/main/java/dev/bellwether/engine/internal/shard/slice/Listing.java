package dev.bellwether.engine.internal.shard.slice;

import dev.bellwether.engine.internal.shard.state.Accounts;
import dev.bellwether.engine.internal.shard.state.InEdges;
import dev.bellwether.engine.internal.shard.state.Members;
import dev.bellwether.engine.internal.shard.state.ShardStores;
import dev.bellwether.engine.internal.shard.state.Timelines;
import dev.bellwether.engine.internal.shard.store.Scan;
import it.unimi.dsi.fastutil.ints.IntIterator;
import it.unimi.dsi.fastutil.ints.IntIterators;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The slices of the campaigns that want the same accounts and edges, as all in background scope do. Those are read and
 * encoded once. It starts with the memberships, and an {@link AccountPass} then adds what is stored by account.
 */
final class Listing {
    private static final int CHUNK_BYTES = 128 << 10;

    /** Each also costs a look at its account's counts. */
    private static final int SUBGRAPH_PAGES_PER_STEP = 256;

    /** A chunk of a campaign's slice or, if null, its end. */
    record Output(Tick tick, Slice.@Nullable Chunk chunk) {}

    final List<Recipient> recipients;
    final boolean background;
    final Phases memberships;

    /** The accounts to name, and those of them that are this shard's members. */
    final BitSet named = new BitSet();

    final BitSet own = new BitSet();

    private final ShardStores stores;
    private final Consumer<Output> out;
    private final Slice.Writer writer = new Slice.Writer();
    private final SliceEntries entries;

    /** All recipients must have the same {@link #kindOf kind}. */
    Listing(ShardStores stores, List<Recipient> recipients, Consumer<Output> out) {
        this.stores = stores;
        this.recipients = recipients;
        this.out = out;
        Recipient first = recipients.get(0);
        background = first.tick.query().background();
        entries = new SliceEntries(stores, first.tick.query(), writer);
        memberships = new Phases(stores);
        if (first.changed != null) {
            addChanged(first);
        } else if (background) {
            addWhole(stores.memberStates().membersOfAll(), stores.members().all());
        } else {
            first.topics.forEach(topic -> addWhole(
                    stores.memberStates().membersOf(topic), stores.members().of(topic)));
        }
        // What a chunk replaces includes the posts of all chunks before it.
        memberships.then(() -> flush(writer, recipients));
    }

    /** Equal for the campaigns that can share a listing. */
    static List<Object> kindOf(Recipient recipient) {
        SliceQuery query = recipient.tick.query();
        return List.of(recipient.changed == null, query.background() ? query.now() : query);
    }

    void add(Accounts.Profile profile) {
        if (named.get(profile.number())) {
            write(profile, entries::account, writer, recipients);
        }
    }

    void add(InEdges.EdgePage page) {
        if (own.get(page.target())) {
            write(page, entries::inEdges, writer, recipients);
        }
    }

    void add(Timelines.Entry post, Recipient recipient) {
        if (recipient.authors.get(post.account())) {
            write(post, recipient.entries::post, recipient.writer, List.of(recipient));
        }
    }

    /** Sends all that is written so far. */
    void flush() {
        flush(writer, recipients);
        recipients.forEach(recipient -> flush(recipient.writer, List.of(recipient)));
    }

    void end() {
        flush();
        recipients.forEach(recipient -> out.accept(new Output(recipient.tick, null)));
    }

    private void addWhole(Scan<IntList> known, Scan<Members.MemberPage> pages) {
        memberships.add(phase(known, page -> page.forEach(this::name)));
        memberships.add(phase(pages, page -> {
            name(page.account());
            read(page);
        }));
    }

    private void name(int account) {
        if (!named.get(account)) {
            named.set(account);
            recipients.forEach(recipient -> recipient.listed.accept(account));
        }
    }

    /** It does no harm to send a campaign an account that has changed only since another's last slice. */
    private void addChanged(Recipient first) {
        for (Recipient recipient : recipients) {
            // Naming a non-member is harmless too.
            Objects.requireNonNull(recipient.changed).forEach(named::set);
        }
        IntIterator accounts = IntIterators.asIntIterator(named.stream().iterator());
        Queue<BooleanSupplier> topics = new ArrayDeque<>();
        memberships.add(() -> {
            if (topics.isEmpty() && accounts.hasNext()) {
                int account = accounts.nextInt();
                writer.replaces(account);
                (background ? stores.timelines().topicsOf(account) : first.topics).forEach((IntConsumer)
                        topic -> topics.add(phase(stores.members().of(topic, account), this::read)));
            }
            if (!topics.isEmpty() && topics.element().getAsBoolean()) {
                topics.remove();
            }
            return topics.isEmpty() && !accounts.hasNext();
        });
    }

    private void read(Members.MemberPage page) {
        if (page.showsMember()) {
            own.set(page.account());
            for (Recipient recipient : recipients) {
                if (recipient.topics.contains(page.topic())) {
                    recipient.authors.set(page.account());
                }
            }
        }
        if (background) {
            entries.member(page);
        } else {
            entries.subgraph(page);
        }
    }

    private <T> BooleanSupplier phase(Scan<T> scan, Consumer<T> write) {
        return () -> {
            scan.next(background ? Scan.LONG_PAGE : SUBGRAPH_PAGES_PER_STEP)
                    .forEach(entry -> write(entry, write, writer, recipients));
            return scan.isDone();
        };
    }

    private <T> void write(T entry, Consumer<T> write, Slice.Writer into, List<Recipient> to) {
        try {
            write.accept(entry);
        } catch (RuntimeException thrown) {
            stores.tolerate(thrown);
            into.dropRun();
        }
        if (into.size() >= CHUNK_BYTES) {
            flush(into, to);
        }
    }

    private void flush(Slice.Writer written, List<Recipient> to) {
        if (written.size() > 0) {
            Slice.Chunk chunk = written.take();
            to.forEach(recipient -> out.accept(new Output(recipient.tick, chunk)));
        }
    }
}
