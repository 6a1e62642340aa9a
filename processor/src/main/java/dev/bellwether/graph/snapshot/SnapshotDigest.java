package dev.bellwether.graph.snapshot;

import com.dynatrace.hash4j.hashing.HashStream64;
import com.dynatrace.hash4j.hashing.Hashing;
import dev.bellwether.graph.fact.PostCopy;
import dev.bellwether.graph.slice.SlicedPost;
import dev.bellwether.model.graph.Graph;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Objects;
import java.util.stream.Stream;

/** 64 bits of all that a ranking can depend on in a snapshot, to tell that there is no need to rank it again. */
public final class SnapshotDigest {
    private static final long ODD = 0x9E3779B97F4A7C15L;

    private SnapshotDigest() {}

    public static long of(Snapshot snapshot) {
        HashStream64 hash = Hashing.komihash5_0().hashStream();
        Graph graph = snapshot.network().graph();
        hash.putInt(graph.nodeCount()).putDouble(snapshot.agreement());
        for (int node = 0; node < graph.nodeCount(); node++) {
            hash.putFloat(graph.opinion(node)).putInt(graph.endEdge(node)).putLong(edgesOf(snapshot, graph, node));
        }
        CampaignPosts posts = snapshot.posts();
        hash.putInt(posts.size()).putInt(posts.past());
        for (int account = 0; account < posts.accountCount(); account++) {
            hash.putString(posts.accountId(account)).putString(Objects.toString(posts.handle(account), ""));
        }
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

    private static long edgesOf(Snapshot snapshot, Graph graph, int node) {
        long hash = 0;
        EdgeCounts last = null;
        long ofCounts = 0;
        for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
            EdgeCounts counts = snapshot.counts(edge);
            // Mostly the very same object.
            if (!counts.equals(last)) {
                last = counts;
                ofCounts = of(counts);
            }
            hash += HashCommon.murmurHash3(
                    ofCounts + ((long) graph.target(edge) << Integer.SIZE) + Float.floatToRawIntBits(graph.p(edge)));
        }
        return hash;
    }

    private static long of(EdgeCounts counts) {
        long reactions = ((counts.retweets() * ODD + counts.replies()) * ODD + counts.quotes()) * ODD + counts.shared();
        return (((reactions * ODD + counts.agree()) * ODD + counts.disagree()) * ODD + (counts.follows() ? 1 : 0))
                * ODD;
    }
}
