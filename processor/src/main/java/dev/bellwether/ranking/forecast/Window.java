package dev.bellwether.ranking.forecast;

import dev.bellwether.ranking.fit.PostLog;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectRBTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectSortedMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;

/**
 * What the own posts of a stretch of time drew within it. A post reaches the authors of the posts that retweet, answer or
 * quote it, through any number of steps. A seed is judged by one of its own posts, picked at random, so it gains nothing by
 * posting often.
 *
 * <p>Immutable. It takes 12 bytes per post and 4 per account, and judging seeds costs only what their posts drew.
 */
public final class Window {
    private final PostLog log;
    private final int first;

    /** Chains through {@link #nextReaction} and {@link #nextOwnPost}, by post or account. */
    private final int[] firstReaction;

    private final int[] nextReaction;
    private final int[] firstOwnPost;
    private final int[] nextOwnPost;

    /** The posts after {@code cut}, up to and including {@code end}. */
    public Window(PostLog posts, long cut, long end) {
        log = posts.upTo(end);
        first = log.upTo(cut).size();
        firstReaction = emptyChains(log.size() - first);
        nextReaction = new int[firstReaction.length];
        firstOwnPost = emptyChains(log.accounts());
        nextOwnPost = new int[firstReaction.length];
        for (int post = first; post < log.size(); post++) {
            int parent = log.parent(post);
            if (parent >= first) {
                nextReaction[post - first] = firstReaction[parent - first];
                firstReaction[parent - first] = post;
            }
            if (log.isOwn(post)) {
                nextOwnPost[post - first] = firstOwnPost[log.author(post)];
                firstOwnPost[log.author(post)] = post;
            }
        }
    }

    private static int[] emptyChains(int count) {
        int[] heads = new int[count];
        Arrays.fill(heads, PostLog.NONE);
        return heads;
    }

    public boolean hasOwnPost(int account) {
        return firstOwnPost[account] != PostLog.NONE;
    }

    /** What distinct seeds drew. An account's opinion is the mean of the posts through which they reached it. */
    public Draw outcome(int... seeds) {
        Int2ObjectSortedMap<Reader> readers = new Int2ObjectRBTreeMap<>();
        IntSet counted = new IntOpenHashSet();
        for (int seed : seeds) {
            int ownPosts = 0;
            Int2IntOpenHashMap timesReached = new Int2IntOpenHashMap();
            for (int post = firstOwnPost[seed]; post != PostLog.NONE; post = nextOwnPost[post - first]) {
                ownPosts++;
                IntSet authors = new IntOpenHashSet();
                for (int reaction : reactionsTo(post)) {
                    int author = log.author(reaction);
                    Reader reader = readers.computeIfAbsent(author, unused -> new Reader());
                    if (authors.add(author)) {
                        timesReached.addTo(author, 1);
                    }
                    if (counted.add(reaction)) {
                        reader.posts++;
                        reader.opinions += log.opinion(reaction);
                    }
                }
            }
            for (Int2IntMap.Entry reached : timesReached.int2IntEntrySet()) {
                readers.get(reached.getIntKey()).missed *= 1 - (double) reached.getIntValue() / ownPosts;
            }
        }
        Arrays.stream(seeds).forEach(readers::remove);
        double reach = 0;
        double favour = 0;
        for (Reader reader : readers.values()) {
            reach += 1 - reader.missed;
            favour += (1 - reader.missed) * reader.opinions / reader.posts;
        }
        return new Draw(reach, favour);
    }

    /** Through any number of steps. Each post has one parent, so only a loop through this very post could repeat. */
    private int[] reactionsTo(int post) {
        IntArrayList found = IntArrayList.of(post);
        for (int i = 0; i < found.size(); i++) {
            int reaction = firstReaction[found.getInt(i) - first];
            for (; reaction != PostLog.NONE; reaction = nextReaction[reaction - first]) {
                if (reaction != post) {
                    found.add(reaction);
                }
            }
        }
        return found.subList(1, found.size()).toIntArray();
    }

    private static final class Reader {
        double missed = 1;
        int posts;
        double opinions;
    }
}
