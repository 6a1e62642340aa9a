package dev.bellwether.graph.state;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Answers "is u a member, since when, and on which side?", which a joiner asks of everyone it follows. About 24 bytes
 * an entry, up to a fixed number of entries; the topic used longest ago goes first.
 *
 * <p>Most answers are no, and only a complete table can say so without the store. A topic's table is complete from its
 * birth. After a restart or an eviction it fills answer by answer, and is loaded whole once the misses have cost as much
 * as loading would, so the total is at most twice the better choice.
 */
public final class MemberCache {
    private static final long UNKNOWN = Long.MAX_VALUE;
    private static final int SCANNED_PER_MISS = 4;
    private static final int TABLE_OVERHEAD = 8;

    private static final class Table {
        final Int2LongOpenHashMap standings = new Int2LongOpenHashMap(2);
        boolean complete;

        Table() {
            standings.defaultReturnValue(UNKNOWN);
        }
    }

    private final Int2ObjectLinkedOpenHashMap<Table> tables = new Int2ObjectLinkedOpenHashMap<>();
    private final Members members;
    private final TopicNumbers topics;
    private final IntSupplier capacity;
    private long entries;

    /** The table used last, which a run of questions about one topic finds without a search. */
    private @Nullable Table latest;

    private int latestTopic;

    MemberCache(Members members, TopicNumbers topics, IntSupplier capacity) {
        this.members = members;
        this.topics = topics;
        this.capacity = capacity;
    }

    public long standing(int topic, int account) {
        Table table = table(topic);
        long standing = table.standings.get(account);
        if (standing != UNKNOWN) {
            return standing;
        }
        if (table.complete) {
            return Standing.OUTSIDER;
        }
        standing = Members.standing(members.open(topic, account));
        remember(table, account, standing);
        int size = sizeOf(topic);
        if (size <= capacity.getAsInt() / 2 && (long) table.standings.size() * SCANNED_PER_MISS >= size) {
            load(topic, table);
        }
        evict();
        return standing;
    }

    /** Call once the member is saved, and before the topic has counted it. */
    public void update(int topic, int account, long standing) {
        remember(table(topic), account, standing);
        evict();
    }

    private Table table(int topic) {
        if (latest != null && latestTopic == topic) {
            return latest;
        }
        Table table = tables.getAndMoveToLast(topic);
        if (table == null) {
            table = new Table();
            table.complete = sizeOf(topic) == 0;
            tables.put(topic, table);
            entries += TABLE_OVERHEAD;
        }
        latest = table;
        latestTopic = topic;
        return table;
    }

    private void load(int topic, Table table) {
        entries -= table.standings.size();
        table.standings.clear();
        table.complete = true;
        members.of(topic).forEachRemaining(page -> {
            if (page.showsMember()) {
                remember(table, page.account(), page.standing());
            }
        });
    }

    private void remember(Table table, int account, long standing) {
        entries -= table.standings.size();
        if (table.complete && !Standing.isMember(standing)) {
            table.standings.remove(account);
        } else {
            table.standings.put(account, standing);
        }
        entries += table.standings.size();
    }

    private void evict() {
        while (entries > capacity.getAsInt()) {
            latest = null;
            entries -= tables.removeFirst().standings.size() + TABLE_OVERHEAD;
        }
    }

    private int sizeOf(int topic) {
        TopicNumbers.Topic known = topics.get(topic);
        return known == null ? 0 : known.members();
    }
}
