package dev.bellwether.engine.internal.shard.slice;

import dev.bellwether.engine.internal.shard.fact.StoredFormat;
import dev.bellwether.engine.internal.shard.state.Accounts;
import dev.bellwether.engine.internal.shard.store.Decoder;
import dev.bellwether.engine.internal.shard.store.Encoder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The layout of a chunk of a shard's slice: entries that name accounts and topics, and give memberships, in-edges and posts.
 * Accounts go by the shard's own numbers. A shard names every member that it knows, and gives the rest only for its own.
 * A slice of changes says whose entries it replaces.
 */
public final class Slice {
    // Why an edge is in the graph, as bits: a follow, then each kind of reaction.
    public static final int BY_FOLLOW = 1;
    public static final int BY_RETWEET = 2;
    public static final int BY_REPLY = 4;
    public static final int BY_QUOTE = 8;

    private static final int ACCOUNT = 1;
    private static final int TOPIC = 2;
    private static final int MEMBER = 3;
    private static final int EDGES = 4;
    private static final int POST = 5;
    private static final int TOPIC_NAME = 6;
    private static final int REPLACES = 7;

    private static final int FOLLOWS = 16;
    private static final int HAS_COUNTS = 32;

    /**
     * An account's part in one topic.
     *
     * @param opinionSum over its posts on the topic, in {@code PostCopy.UNITS_PER_OPINION}
     * @param lastPastPost its latest post that is not in the future, or {@code Long.MIN_VALUE}
     * @param nextPost its earliest post that is, or {@code Long.MAX_VALUE}
     * @param topicsJoined 0 unless the query asked for it
     */
    public record Member(
            int account,
            int posts,
            long opinionSum,
            long joined,
            long lastPost,
            long lastPastPost,
            long nextPost,
            boolean originator,
            int topicsJoined) {}

    public interface Visitor {
        void account(int number, String id, @Nullable String handle);

        void member(String topic, Member member);

        /** Some in-edges of an account, to be read with {@link Edges} from this position of the chunk. */
        void edges(int target, int position);

        void topic(int number, String name);

        /** A post, to be read with {@link SlicedPost} from this position of the chunk. */
        void post(int author, long time, int position);

        /** The entries of this account in earlier slices no longer hold. */
        void replaces(int account);
    }

    private Slice() {}

    public static void read(byte[] chunk, Visitor visitor) {
        Decoder in = new Decoder(chunk);
        String topic = "";
        while (in.hasMore()) {
            int entry = in.tag();
            switch (entry) {
                case ACCOUNT -> visitor.account(in.count(), in.string(), in.optionalString());
                case TOPIC -> topic = in.string();
                case MEMBER -> visitor.member(topic, readMember(in));
                case EDGES -> visitor.edges(in.count(), in.skipBlock());
                case REPLACES -> visitor.replaces(in.count());
                case POST -> visitor.post(in.count(), in.signed(), in.skipBlock());
                case TOPIC_NAME -> visitor.topic(in.count(), in.string());
                default -> throw StoredFormat.newer("a slice of the graph", entry);
            }
        }
    }

    private static Member readMember(Decoder in) {
        int account = in.count();
        int posts = in.count();
        long sum = in.signed();
        long joined = in.signed();
        long last = joined + in.unsigned();
        boolean ahead = in.flag();
        long lastPast = ahead ? in.signed() : last;
        long next = ahead ? in.signed() : Long.MAX_VALUE;
        return new Member(account, posts, sum, joined, last, lastPast, next, in.flag(), in.count());
    }

    /** Steps through one run of in-edges without allocating, but for its follows without counts, which it gives in bulk. */
    public static final class Edges {
        /** How many counts an edge has: shared, agree, disagree, retweets, replies and quotes, in that order. */
        public static final int COUNTS = 6;

        private final Decoder in;
        private final int[] counts = new int[COUNTS];
        private int source;
        private int flags;

        /** @param plainFollows has the sources of those appended */
        public Edges(byte[] chunk, int position, IntArrayList plainFollows) {
            in = new Decoder(chunk, position);
            in.packed(plainFollows);
        }

        public boolean next() {
            flags = in.tag();
            if (flags == 0) {
                return false;
            }
            source += in.count();
            for (int i = 0; hasCounts() && i < COUNTS; i++) {
                counts[i] = in.count();
            }
            return true;
        }

        public int source() {
            return source;
        }

        /** The {@code BY_} bits. */
        public int causes() {
            return flags & (FOLLOWS - 1);
        }

        public boolean follows() {
            return (flags & FOLLOWS) != 0;
        }

        public boolean hasCounts() {
            return (flags & HAS_COUNTS) != 0;
        }

        public int count(int index) {
            return hasCounts() ? counts[index] : 0;
        }
    }

    /** Fills one chunk after another. */
    static final class Writer {
        private final Encoder out = new Encoder(1 << 12);
        private final Encoder run = new Encoder(1 << 10);
        private final Encoder packed = new Encoder(1 << 10);
        private String topic = "";
        private int previous;
        private int nodes;
        private int members;
        private int posts;
        private int edges;

        void account(Accounts.Profile profile) {
            out.tag(ACCOUNT).unsigned(profile.number()).string(profile.id()).string(profile.handle());
            nodes++;
        }

        void member(String name, Member member) {
            if (!name.equals(topic)) {
                topic = name;
                out.tag(TOPIC).string(name);
            }
            out.tag(MEMBER).unsigned(member.account()).unsigned(member.posts()).signed(member.opinionSum());
            out.signed(member.joined()).unsigned(member.lastPost() - member.joined());
            boolean ahead = member.lastPastPost() != member.lastPost();
            out.flag(ahead);
            if (ahead) {
                out.signed(member.lastPastPost()).signed(member.nextPost());
            }
            members++;
            out.flag(member.originator()).unsigned(member.topicsJoined());
        }

        void replaces(int account) {
            out.tag(REPLACES).unsigned(account);
        }

        void topic(int number, String name) {
            out.tag(TOPIC_NAME).unsigned(number).string(name);
        }

        void post(int author, long time, byte[] rest) {
            out.tag(POST).unsigned(author).signed(time).block(rest);
            posts++;
        }

        /** Adds an edge to the open run. Sources must ascend, and there must be a cause. */
        void edge(int source, int causes, boolean follows, long[] counts) {
            long any = 0;
            for (long count : counts) {
                any |= count;
            }
            run.tag(causes | (follows ? FOLLOWS : 0) | (any == 0 ? 0 : HAS_COUNTS))
                    .unsigned(source - previous);
            previous = source;
            edges++;
            for (int i = 0; any != 0 && i < counts.length; i++) {
                run.unsigned(counts[i]);
            }
        }

        /** Closes the run with some follows without counts, as most edges of a background graph are. Their sources ascend. */
        void endRun(int target, int[] plainFollows, int count) {
            if (run.size() > 0 || count > 0) {
                packed.clear();
                out.tag(EDGES)
                        .unsigned(target)
                        .block(packed.packed(plainFollows, count).rest(run.tag(0)));
                edges += count;
                dropRun();
            }
        }

        void dropRun() {
            run.clear();
            previous = 0;
        }

        int size() {
            return out.size();
        }

        Chunk take() {
            Chunk chunk = new Chunk(out.toBytes(), nodes, members, edges, posts);
            out.clear();
            topic = "";
            nodes = 0;
            members = 0;
            posts = 0;
            edges = 0;
            return chunk;
        }
    }

    /** A chunk, with how many entries of each kind it has, so that a ranker can size the graph before building it. */
    @SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
    public record Chunk(byte[] bytes, int nodes, int members, int edges, int posts) {
        public void write(Encoder out) {
            out.block(bytes).unsigned(nodes).unsigned(members).unsigned(edges).unsigned(posts);
        }

        public static Chunk read(Decoder in) {
            return new Chunk(in.block(), in.count(), in.count(), in.count(), in.count());
        }
    }
}
