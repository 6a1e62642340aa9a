package dev.bellwether.graph.snapshot;

import com.dynatrace.hash4j.hashing.HashStream64;
import com.dynatrace.hash4j.hashing.Hasher64;
import com.dynatrace.hash4j.hashing.Hashing;
import dev.bellwether.graph.csr.Parts;
import dev.bellwether.graph.fact.PostCopy;
import dev.bellwether.graph.slice.SlicedPost;
import dev.bellwether.model.graph.Graph;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** 64 bits of all that a ranking can depend on in a snapshot, to tell that there is no need to rank it again. */
public final class SnapshotDigest {
    private static final long ODD = 0x9E3779B97F4A7C15L;

    private static final Hasher64 HASHER = Hashing.komihash5_0();

    private SnapshotDigest() {}

    /** The snapshot must be as it was assembled from that graph. */
    public static long of(KeptGraph kept, Snapshot snapshot, int threads) {
        Graph graph = snapshot.network().graph();
        CampaignPosts posts = snapshot.posts();
        Parts parts = new Parts(threads, graph.nodeCount());
        HashStream64 hash = HASHER.hashStream();
        hash.putInt(graph.nodeCount()).putDouble(snapshot.agreement());
        hash.putLong(edgesOf(kept, graph, parts)).putLong(accountsOf(posts, parts));
        hash.putFloats(kept.histories.opinions).putInts(kept.edges.offsets());
        hash.putInt(posts.size()).putInt(posts.past());
        Stream.of(posts.topicNames).forEach(hash::putString);
        posts.ids.digest(hash);
        hash.putLongs(posts.times)
                .putInts(posts.authors)
                .putInts(posts.sources)
                .putInts(posts.addressees)
                .putShorts(posts.opinions);
        for (SlicedPost.Traits traits : posts.traits) {
            hash.putInt(PostCopy.tagOf(traits.kind()))
                    .putBoolean(traits.standIn())
                    .putInt(traits.provenance().hashCode());
            traits.topics().forEach(hash::putInt);
        }
        return hash.getAsLong();
    }

    /** A sum, so that the number of threads does not show. */
    private static long edgesOf(KeptGraph kept, Graph graph, Parts parts) {
        long[] ofCounts =
                kept.distinctCounts.stream().mapToLong(SnapshotDigest::of).toArray();
        int[] counts = kept.edges.counts();
        LongAdder total = new LongAdder();
        parts.over(graph.edgeCount(), (part, from, to) -> {
            long sum = 0;
            for (int edge = from; edge < to; edge++) {
                long ends = ((long) graph.target(edge) << Integer.SIZE) + Float.floatToRawIntBits(graph.p(edge));
                sum += HashCommon.murmurHash3((ofCounts[counts[edge]] + ends) * ODD + edge);
            }
            total.add(sum);
        });
        return total.sum();
    }

    private static long accountsOf(CampaignPosts posts, Parts parts) {
        LongAdder total = new LongAdder();
        parts.over(posts.accountCount(), (part, from, to) -> {
            for (int account = from; account < to; account++) {
                long id = HASHER.hashCharsToLong(posts.accountId(account));
                long handle = HASHER.hashCharsToLong(Objects.toString(posts.handle(account), ""));
                total.add(HashCommon.murmurHash3((id * ODD + handle) * ODD + account));
            }
        });
        return total.sum();
    }

    private static long of(EdgeCounts counts) {
        long reactions = ((counts.retweets() * ODD + counts.replies()) * ODD + counts.quotes()) * ODD + counts.shared();
        return (((reactions * ODD + counts.agree()) * ODD + counts.disagree()) * ODD + (counts.follows() ? 1 : 0))
                * ODD;
    }
}
