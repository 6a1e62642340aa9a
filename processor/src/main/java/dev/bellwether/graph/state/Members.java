package dev.bellwether.graph.state;

import dev.bellwether.graph.store.ByteStore;
import dev.bellwether.graph.store.Decoder;
import dev.bellwether.graph.store.Encoder;
import dev.bellwether.graph.store.Scan;
import dev.bellwether.graph.store.Sheet;

/**
 * The topic subgraphs: a {@link Sheet} per topic and account of this shard, with a row per account that it has an edge
 * from, or has reacted to, in the topic.
 *
 * <pre>
 * topic, account, page → header, rows
 * </pre>
 */
public final class Members {
    // The header.
    public static final int POSTS = 0;
    public static final int OPINION_SUM = 1;
    public static final int JOINED = 2;
    public static final int LAST_POST = 3;

    /** How many of its in-edges come from earlier members. With none, it is an originator. */
    public static final int EARLIER_SOURCES = 4;

    // A row: the edge's Link bits, then a count per kind of reaction in this topic.
    public static final int LINK = 0;
    public static final int REACTIONS = 1;

    private static final Sheet.Shape SHAPE = new Sheet.Shape(5, 4, false);

    public record MemberPage(int topic, int account, Sheet.Leaf leaf) {
        public boolean showsMember() {
            return leaf.header().length > 0 && leaf.header()[POSTS] > 0;
        }
    }

    private final ByteStore store;

    Members(ByteStore store) {
        this.store = store;
    }

    public Sheet open(int topic, int account) {
        return new Sheet(store, owner(topic, account), SHAPE);
    }

    /** For an account that is known to have nothing in the topic, which spares a read. */
    public Sheet openNew(int topic, int account) {
        return new Sheet(store, key -> null, owner(topic, account), SHAPE);
    }

    public static long standing(Sheet member) {
        return member.header(POSTS) > 0
                ? Standing.of(member.header(JOINED), member.header(OPINION_SUM))
                : Standing.OUTSIDER;
    }

    public Scan<MemberPage> of(int topic) {
        return Scan.prefix(store, new Encoder().sortableInt(topic).toBytes(), Members::read);
    }

    public Scan<MemberPage> of(int topic, int account) {
        return Scan.prefix(store, owner(topic, account), Members::read);
    }

    public Scan<MemberPage> all() {
        return Scan.numbered(store, Members::read);
    }

    private static MemberPage read(ByteStore.Entry entry) {
        Decoder key = new Decoder(entry.key());
        return new MemberPage(key.sortableInt(), key.sortableInt(), Sheet.Leaf.of(entry, SHAPE));
    }

    private static byte[] owner(int topic, int account) {
        return new Encoder(8).sortableInt(topic).sortableInt(account).toBytes();
    }
}
