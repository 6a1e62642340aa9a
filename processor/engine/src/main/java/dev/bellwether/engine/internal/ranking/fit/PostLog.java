package dev.bellwether.engine.internal.ranking.fit;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/**
 * A campaign's posts, oldest first, each linked to the post that it reacts to. The first accounts are the nodes of its graph.
 *
 * <p>Immutable. It takes 28 bytes per post, which {@link #upTo} shares.
 */
public final class PostLog {
    /** In place of a post or an account. */
    public static final int NONE = -1;

    /** In place of a parent: the post names an account and no post, so it belongs to that account's latest earlier one. */
    public static final int LATEST = -2;

    /** In place of a parent: {@code MISSING - n} is the nth post that is named as one, and is not in the log. */
    public static final int MISSING = -3;

    /** What a post is. An <em>own</em> post is neither a retweet nor a reply, and is what a seed is asked for. */
    public enum Kind {
        OWN,
        RETWEET,
        REPLY
    }

    private final int accounts;
    private final int size;
    private final long[] times;
    private final int[] authors;
    private final Kind[] kinds;
    private final int[] parents;
    private final int[] sourceAccounts;
    private final float[] opinions;
    private final Int2ObjectMap<Counted> counted;

    /** For each account, the member that stands for its ring, or {@link #NONE}. */
    private final IntUnaryOperator ringOf;

    private PostLog(
            int accounts,
            int size,
            long[] times,
            int[] authors,
            Kind[] kinds,
            int[] parents,
            int[] sourceAccounts,
            float[] opinions,
            Int2ObjectMap<Counted> counted,
            IntUnaryOperator ringOf) {
        this.accounts = accounts;
        this.size = size;
        this.times = times;
        this.authors = authors;
        this.kinds = kinds;
        this.parents = parents;
        this.sourceAccounts = sourceAccounts;
        this.opinions = opinions;
        this.counted = counted;
        this.ringOf = ringOf;
    }

    public int size() {
        return size;
    }

    public int accounts() {
        return accounts;
    }

    public long time(int post) {
        return times[post];
    }

    /** How long before the latest post this one was made. */
    long age(int post) {
        return times[size - 1] - times[post];
    }

    public int author(int post) {
        return authors[post];
    }

    /** Its author, or the account that stands for its author's ring. */
    public int reactor(int post) {
        return countsAs(authors[post]);
    }

    public int countsAs(int account) {
        int ring = ringOf.applyAsInt(account);
        return ring == NONE ? account : ring;
    }

    public boolean isByRing(int post) {
        return ringOf.applyAsInt(authors[post]) != NONE;
    }

    public Counted counted(int post) {
        return counted.isEmpty() ? Counted.NONE : counted.getOrDefault(post, Counted.NONE);
    }

    /** All the reactions that are known only as counts. */
    public long countedReactions() {
        return counted.int2ObjectEntrySet().stream()
                .filter(each -> each.getIntKey() < size)
                .mapToLong(each -> each.getValue().reactions())
                .sum();
    }

    public boolean isOwn(int post) {
        return kinds[post] == Kind.OWN;
    }

    boolean isRetweet(int post) {
        return kinds[post] == Kind.RETWEET;
    }

    /** The post that this one retweets, answers or quotes, or {@link #NONE} if the log has no such post. */
    public int parent(int post) {
        return parents[post] >= 0 && parents[post] < size ? parents[post] : NONE;
    }

    /** The same for all that react to one post, in the log or not; {@link #NONE} if it is not known which. */
    public int target(int post) {
        return parents[post];
    }

    /** The account that this post reacts to, or {@link #NONE}. */
    public int sourceAccount(int post) {
        return sourceAccounts[post];
    }

    public boolean reactsToAnother(int post) {
        return sourceAccounts[post] != NONE && countsAs(sourceAccounts[post]) != reactor(post);
    }

    public float opinion(int post) {
        return opinions[post];
    }

    /** The posts made at that time or before. */
    public PostLog upTo(long time) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (times[middle] <= time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return new PostLog(accounts, low, times, authors, kinds, parents, sourceAccounts, opinions, counted, ringOf);
    }

    /** The accounts with a post, ascending. */
    public int[] members() {
        BitSet members = new BitSet(accounts);
        for (int post = 0; post < size; post++) {
            members.set(authors[post]);
            members.set(reactor(post));
        }
        return members.stream().toArray();
    }

    /** This log with each of its {@link #members} numbered by its place among them. */
    PostLog among(int[] members) {
        int[] places = new int[accounts];
        Arrays.fill(places, NONE);
        for (int place = 0; place < members.length; place++) {
            places[members[place]] = place;
        }
        int[] newAuthors = new int[size];
        int[] newSources = new int[size];
        Arrays.setAll(newAuthors, post -> places[authors[post]]);
        Arrays.setAll(newSources, post -> sourceAccounts[post] == NONE ? NONE : places[sourceAccounts[post]]);
        return new PostLog(
                members.length,
                size,
                times,
                newAuthors,
                kinds,
                parents,
                newSources,
                opinions,
                counted,
                place -> ringOf.applyAsInt(members[place]) == NONE ? NONE : places[countsAs(members[place])]);
    }

    /**
     * A hash of all that the log says, with the given hash in place of each account's number.
     *
     * @param ofAccount 0 for an account to which a reaction is as good as one to nobody
     */
    public long fingerprint(IntToLongFunction ofAccount) {
        return fingerprint(0, 0, ofAccount);
    }

    /** The same, going on from the fingerprint of its first posts. */
    public long fingerprint(long ofFirst, int first, IntToLongFunction ofAccount) {
        long hash = ofFirst;
        for (int post = first; post < size; post++) {
            long source = sourceAccounts[post] == NONE ? 0 : ofAccount.applyAsLong(sourceAccounts[post]);
            int target = source == 0 && parents[post] < 0 ? NONE : target(post);
            hash = HashCommon.murmurHash3(hash + 4 * times[post] + (isOwn(post) ? 0 : isRetweet(post) ? 1 : 2));
            hash = HashCommon.murmurHash3(hash + ofAccount.applyAsLong(authors[post]) + Long.rotateLeft(source, 17));
            hash = HashCommon.murmurHash3(hash + ((long) Float.floatToIntBits(opinions[post]) << 32) + target);
            hash = HashCommon.murmurHash3(hash
                    + 31 * ofAccount.applyAsLong(reactor(post))
                    + counted(post).hashCode());
        }
        return hash;
    }

    /** Takes a known number of posts, oldest first. For one thread and one log. */
    public static final class Builder {
        private final PostLog log;
        private final int[] latest;
        private int added;

        /** The posts before this one are older than the one being added, and so are in {@link #latest}. */
        private int older;

        public Builder(int accounts, int size) {
            this(accounts, size, account -> NONE, Int2ObjectMaps.emptyMap());
        }

        /** @param counted by the post's place in the log */
        public Builder(int accounts, int size, IntUnaryOperator ringOf, Int2ObjectMap<Counted> counted) {
            log = new PostLog(
                    accounts,
                    size,
                    new long[size],
                    new int[size],
                    new Kind[size],
                    new int[size],
                    new int[size],
                    new float[size],
                    counted,
                    ringOf);
            latest = new int[accounts];
            Arrays.fill(latest, NONE);
        }

        /**
         * Adds the next post.
         *
         * @param parent a post by its place in the log, {@link #NONE}, {@link #LATEST} or from {@link #MISSING} down
         * @param sourceAccount the account that it reacts to, or {@link #NONE}
         */
        public Builder add(long time, int author, Kind kind, int parent, int sourceAccount, double opinion) {
            for (; older < added && log.times[older] < time; older++) {
                latest[log.authors[older]] = older;
            }
            log.times[added] = time;
            log.authors[added] = author;
            log.kinds[added] = kind;
            log.parents[added] = parent == LATEST ? latest[sourceAccount] : parent;
            log.sourceAccounts[added] = sourceAccount;
            log.opinions[added++] = (float) opinion;
            return this;
        }

        public PostLog build() {
            return log;
        }
    }
}
