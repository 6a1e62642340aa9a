package dev.bellwether.engine.internal.snapshot;

import dev.bellwether.engine.internal.event.Counts;
import dev.bellwether.engine.internal.event.Source;
import dev.bellwether.engine.internal.shard.fact.PostCopy;
import dev.bellwether.engine.internal.shard.slice.SlicedPost;
import dev.bellwether.engine.internal.shard.state.Timelines;
import dev.bellwether.engine.internal.snapshot.csr.PostIds;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMaps;
import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The current posts on a campaign's topics, each once, in order of time and then of id, whatever the campaign's window
 * and kinds of edge. Immutable; columns of about 45 bytes a post, and its id.
 *
 * <p>Posts, accounts and topics go by dense indexes that depend on the events alone. The first accounts are the graph's
 * nodes, under the same indexes. After them, in id order, come those that wrote or were addressed by a post and are no
 * node. Topics are in name order.
 */
public final class CampaignPosts implements Cloneable {
    public static final int NONE = -1;

    /** In place of a source: the post names one that is not among the campaign's. */
    public static final int ELSEWHERE = -2;

    final PostIds ids;
    final long[] times;
    final int[] authors;
    final int[] sources;
    final int[] addressees;
    final short[] opinions;
    final int[] fingerprints;
    final Int2ObjectMap<Counts> counts = new Int2ObjectLinkedOpenHashMap<>();
    final SlicedPost.Traits[] traits;
    String[] topicNames = {};
    String[] nodeIds = {};
    String[] outsiderIds = {};

    @Nullable
    String[] nodeHandles = {};

    @Nullable
    String[] outsiderHandles = {};

    PostIds missingIds = new PostIds(0);
    int past;
    int missingCount;

    /** See {@link #withRings}. */
    private int @Nullable [] ringOf;

    CampaignPosts(int size) {
        ids = new PostIds(size);
        times = new long[size];
        authors = new int[size];
        sources = new int[size];
        addressees = new int[size];
        opinions = new short[size];
        fingerprints = new int[size];
        traits = new SlicedPost.Traits[size];
    }

    /** These posts with, for each account, the member that stands for its ring, or {@link #NONE}. */
    public CampaignPosts withRings(int[] rings) {
        try {
            CampaignPosts sharingColumns = (CampaignPosts) clone();
            sharingColumns.ringOf = rings;
            return sharingColumns;
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** The posts made at that time or before, with the same accounts, topics and rings. A later source counts as not named. */
    CampaignPosts upTo(long time) {
        int size = (int) Arrays.stream(times).filter(made -> made <= time).count();
        CampaignPosts earlier = new CampaignPosts(size);
        for (int post = 0; post < size; post++) {
            earlier.ids.add(ids.bytesOf(post));
            earlier.times[post] = times[post];
            earlier.authors[post] = authors[post];
            earlier.sources[post] = sources[post] < size ? sources[post] : NONE;
            earlier.addressees[post] = addressees[post];
            earlier.opinions[post] = opinions[post];
            earlier.fingerprints[post] = fingerprints[post];
            earlier.traits[post] = traits[post];
        }
        earlier.counts.putAll(counts);
        earlier.counts.keySet().removeIf(post -> post >= size);
        earlier.topicNames = topicNames;
        earlier.nodeIds = nodeIds;
        earlier.outsiderIds = outsiderIds;
        earlier.nodeHandles = nodeHandles;
        earlier.outsiderHandles = outsiderHandles;
        earlier.missingIds = missingIds;
        earlier.past = Math.min(past, size);
        earlier.missingCount = missingCount;
        earlier.ringOf = ringOf;
        return earlier;
    }

    /** The account that this one counts as when it reacts: itself, or the member that stands for its ring. */
    public int countsAs(int account) {
        return isInRing(account) ? ringOf(account) : account;
    }

    public boolean isInRing(int account) {
        return ringOf(account) != NONE;
    }

    /** The member that stands for the account's ring, or {@link #NONE}. */
    public int ringOf(int account) {
        return ringOf == null ? NONE : ringOf[account];
    }

    public int size() {
        return times.length;
    }

    /** How many posts are not in the future at the snapshot's time. They come first. */
    public int past() {
        return past;
    }

    public String id(int post) {
        return ids.get(post);
    }

    /** The post with this id, or {@link #NONE}. */
    public int find(String id) {
        return ids.find(ByteBuffer.wrap(id.getBytes(StandardCharsets.UTF_8)));
    }

    public long time(int post) {
        return times[post];
    }

    public int author(int post) {
        return authors[post];
    }

    /** The accounts that wrote any post, as a new set. */
    public BitSet authors() {
        BitSet set = new BitSet(accountCount());
        Arrays.stream(authors).forEach(set::set);
        return set;
    }

    /** Null if it reacts to nothing. */
    public Source.@Nullable Kind kind(int post) {
        return traits[post].kind();
    }

    /** The post that it reacts to, {@link #NONE} if it names none, or {@link #ELSEWHERE}. Sources can form loops. */
    public int source(int post) {
        return Math.max(ELSEWHERE, sources[post]);
    }

    /** The post whose words it carries: itself or, for a retweet of one of these, that one. */
    public int original(int post) {
        return kind(post) == Source.Kind.RETWEET && source(post) >= 0 ? source(post) : post;
    }

    /** For a post whose source is {@link #ELSEWHERE}: a number from 0, which all that name the same source share. */
    public int missingSource(int post) {
        return ELSEWHERE - sources[post];
    }

    /**
     * For each past post that reacts to another account, the post that it reacts to, else {@link #NONE}. One that names only an
     * account belongs to that account's latest earlier post. Sources that are elsewhere are numbered on from {@link #size}.
     */
    public int[] targets() {
        int[] targets = new int[past];
        int[] latest = new int[accountCount()];
        Arrays.fill(latest, NONE);
        for (int post = 0, older = 0; post < past; post++) {
            for (; times[older] < times[post]; older++) {
                latest[authors[older]] = older;
            }
            int source = source(post);
            if (addressee(post) == NONE) {
                targets[post] = NONE;
            } else if (source == NONE) {
                targets[post] = latest[addressee(post)];
            } else {
                targets[post] = source == ELSEWHERE ? size() + missingSource(post) : source;
            }
        }
        return targets;
    }

    /** One more than the greatest number that {@link #targets} can have. */
    public int targetCount() {
        return size() + missingCount;
    }

    /** The id of one of the {@link #targets}, also of one that is elsewhere. */
    public String targetId(int target) {
        return target < size() ? id(target) : missingIds.get(target - size());
    }

    /** Whether it is known only from the copy within a reaction to it. */
    public boolean isStandIn(int post) {
        return traits[post].standIn();
    }

    /** The account that it reacts to, or {@link #NONE}: also if that is its own author, or is erased or hidden. */
    public int addressee(int post) {
        return Math.max(NONE, addressees[post]);
    }

    /** Whether it reacts to an account that is erased or hidden. */
    public boolean isAddresseeGone(int post) {
        return addressees[post] == Timelines.Row.GONE;
    }

    /** See {@link dev.bellwether.engine.internal.opinion.TextFingerprint}. */
    public int fingerprint(int post) {
        return fingerprints[post];
    }

    /** The posts that state counts, in order. */
    public Int2ObjectMap<Counts> counts() {
        return Int2ObjectMaps.unmodifiable(counts);
    }

    /** The opinion in {@link PostCopy#UNITS_PER_OPINION}, for sums that are exact. */
    public int opinionUnits(int post) {
        return opinions[post];
    }

    public double opinion(int post) {
        return (double) opinions[post] / PostCopy.UNITS_PER_OPINION;
    }

    /** All its topics, ascending, the campaign's or not. */
    public IntList topics(int post) {
        return traits[post].topics();
    }

    /** See {@link dev.bellwether.engine.internal.event.Post#network}. */
    public @Nullable String network(int post) {
        return traits[post].provenance().network();
    }

    public @Nullable String language(int post) {
        return traits[post].provenance().language();
    }

    /** False if its opinion is 0 only because no model knows its language. */
    public boolean isJudged(int post) {
        return traits[post].provenance().judged();
    }

    public int topicCount() {
        return topicNames.length;
    }

    public String topicName(int topic) {
        return topicNames[topic];
    }

    public int accountCount() {
        return nodeIds.length + outsiderIds.length;
    }

    public String accountId(int account) {
        return account < nodeIds.length ? nodeIds[account] : outsiderIds[account - nodeIds.length];
    }

    /** Null for an account that is only addressed. */
    public @Nullable String handle(int account) {
        return account < nodeIds.length ? nodeHandles[account] : outsiderHandles[account - nodeIds.length];
    }
}
