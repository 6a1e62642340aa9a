package dev.bellwether.engine.internal.ranking.sides;

import dev.bellwether.engine.internal.event.Source;
import dev.bellwether.engine.internal.snapshot.CampaignPosts;
import dev.bellwether.engine.internal.snapshot.EdgeCounts;
import dev.bellwether.engine.internal.snapshot.Snapshot;
import dev.bellwether.model.graph.Graph;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.BitSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Reads links out of a snapshot. Accounts that are only reacted to count too: they tie their audience together. */
final class CampaignLinks {
    /** Beyond this many edges, each account's are sampled, which bounds time and memory on the largest graphs. */
    private static final int MAX_EDGES = 2_000_000;

    private static final int MIN_EDGES_EACH = 3;

    private CampaignLinks() {}

    static Links retweets(CampaignPosts posts) {
        Links.Builder links = new Links.Builder();
        addReactions(posts, Source.Kind.RETWEET::equals, links);
        return links.build(posts.accountCount());
    }

    /** The campaign's reactions, its follows, and for those who have not posted in it, their reactions elsewhere. */
    static Links all(Snapshot snapshot) {
        CampaignPosts posts = snapshot.posts();
        Links.Builder links = new Links.Builder();
        addReactions(posts, kind -> true, links);
        BitSet authors = posts.authors();

        Graph graph = snapshot.graph();
        int[] inDegrees = new int[graph.nodeCount()];
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            inDegrees[graph.target(edge)]++;
        }
        boolean sampled = graph.edgeCount() > MAX_EDGES;
        int[] idHashes = IntStream.range(0, sampled ? graph.nodeCount() : 0)
                .map(node -> graph.id(node).hashCode())
                .toArray();
        int each = sampled ? Math.max(MIN_EDGES_EACH, MAX_EDGES / graph.nodeCount()) : Integer.MAX_VALUE;
        for (int source = 0; source < graph.nodeCount(); source++) {
            for (int edge = graph.firstEdge(source); edge < graph.endEdge(source); edge++) {
                int target = graph.target(edge);
                if (inDegrees[target] <= each || luck(idHashes[source], idHashes[target]) * inDegrees[target] < each) {
                    addEdge(source, target, snapshot.counts(edge), authors.get(target), links);
                }
            }
        }
        return links.build(posts.accountCount());
    }

    /** From 0 to 1. It goes by the ids, so an edge stays in the sample or out of it as the graph grows. */
    private static double luck(int sourceHash, int targetHash) {
        long pair = (long) sourceHash << Integer.SIZE ^ targetHash;
        return (HashCommon.murmurHash3(pair) >>> 11) * 0x1p-53;
    }

    private static void addEdge(int source, int target, EdgeCounts counts, boolean hasPosts, Links.Builder links) {
        if (counts.follows()) {
            links.add(source, target, LinkKind.FOLLOW);
        }
        if (!hasPosts && counts.retweets() > 0) {
            links.add(source, target, LinkKind.RETWEET);
        }
        if (!hasPosts && counts.quotes() > 0) {
            links.add(source, target, LinkKind.PLAIN_QUOTE);
        }
        if (!hasPosts && counts.replies() > 0) {
            links.add(source, target, LinkKind.PLAIN_REPLY);
        }
    }

    private static void addReactions(CampaignPosts posts, Predicate<Source.Kind> wanted, Links.Builder links) {
        LongSet visitsOfRings = new LongOpenHashSet();
        for (int post = 0; post < posts.size(); post++) {
            Source.Kind kind = posts.kind(post);
            if (kind != null && wanted.test(kind) && posts.addressee(post) != CampaignPosts.NONE) {
                int reactor = posts.countsAs(posts.author(post));
                if (posts.isInRing(reactor)
                        && (reactor == posts.countsAs(posts.addressee(post))
                                || !visitsOfRings.add((long) posts.addressee(post) << Integer.SIZE | reactor))) {
                    continue;
                }
                links.add(
                        posts.addressee(post),
                        reactor,
                        switch (kind) {
                            case RETWEET -> LinkKind.RETWEET;
                            case QUOTE -> LinkKind.quote(posts.opinion(post));
                            case REPLY -> LinkKind.reply(posts.opinion(post));
                        });
            }
        }
    }
}
