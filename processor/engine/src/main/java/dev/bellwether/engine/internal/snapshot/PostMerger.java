package dev.bellwether.engine.internal.snapshot;

import dev.bellwether.engine.internal.shard.slice.SlicedPost;
import dev.bellwether.engine.internal.snapshot.csr.PostIds;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the posts of all slices in order, and turns the shards' own numbers into the campaign's indexes. */
final class PostMerger {
    private final MergedSlices merged;
    private final Nodes nodes;
    private final ListedPosts listed;
    private final int[] rows;
    private final CampaignPosts posts;
    private final SlicedPost reader = new SlicedPost();

    /** The accounts that are no node, by id. Until they are all known, posts refer to them in order of first appearance. */
    private final SortedMap<String, Outsider> outsiders = new TreeMap<>();

    /** The posts that are named as a source, and are not among these. */
    private @Nullable PostIds missing;

    private static final class Outsider {
        final int met;

        @Nullable
        String handle;

        Outsider(int met) {
            this.met = met;
        }
    }

    private PostMerger(MergedSlices merged, Nodes nodes) {
        this.merged = merged;
        this.nodes = nodes;
        listed = merged.posts;
        rows = listed.inOrder();
        posts = new CampaignPosts(rows.length);
    }

    static CampaignPosts merge(MergedSlices merged, Nodes nodes, long asOf) {
        PostMerger merger = new PostMerger(merged, nodes);
        merger.fillPosts(asOf);
        merger.fillSourcesAndAccounts();
        merger.nameOutsiders();
        if (merger.missing != null) {
            merger.posts.missingIds = merger.missing.trimmed();
        }
        return merger.posts;
    }

    private void fillPosts(long asOf) {
        List<Object2IntOpenHashMap<ByteBuffer>> known = Stream.generate(Object2IntOpenHashMap<ByteBuffer>::new)
                .limit(merged.shards())
                .toList();
        List<SlicedPost.Traits> distinct = new ArrayList<>();
        IntList shardOfDistinct = new IntArrayList();
        int[] traitsOfPost = new int[rows.length];
        for (int post = 0; post < rows.length; post++) {
            int shard = listed.shardOf(rows[post]);
            listed.read(rows[post], reader);
            posts.ids.add(reader.id());
            posts.times[post] = listed.time.getLong(rows[post]);
            posts.opinions[post] = (short) reader.opinion();
            posts.fingerprints[post] = reader.details().fingerprint();
            if (reader.details().counts().isStated()) {
                posts.counts.put(post, reader.details().counts());
            }
            posts.past += posts.times[post] <= asOf ? 1 : 0;
            traitsOfPost[post] =
                    known.get(shard).computeIfAbsent(reader.traitBytes(), (ByteBuffer fresh) -> distinct.size());
            if (traitsOfPost[post] == distinct.size()) {
                distinct.add(reader.traits());
                shardOfDistinct.add(shard);
            }
        }
        List<SlicedPost.Traits> named = withCampaignTopics(distinct, shardOfDistinct);
        Arrays.setAll(posts.traits, post -> named.get(traitsOfPost[post]));
    }

    private List<SlicedPost.Traits> withCampaignTopics(List<SlicedPost.Traits> distinct, IntList shards) {
        IntFunction<Stream<String>> names = index -> distinct.get(index)
                .topics()
                .intStream()
                .mapToObj(topic -> merged.topicName(shards.getInt(index), topic));
        posts.topicNames = IntStream.range(0, distinct.size())
                .boxed()
                .flatMap(names::apply)
                .distinct()
                .sorted()
                .toArray(String[]::new);
        return IntStream.range(0, distinct.size())
                .mapToObj(index -> {
                    SlicedPost.Traits own = distinct.get(index);
                    int[] topics = names.apply(index)
                            .mapToInt(name -> Arrays.binarySearch(posts.topicNames, name))
                            .sorted()
                            .toArray();
                    return new SlicedPost.Traits(own.kind(), IntList.of(topics), own.provenance(), own.standIn());
                })
                .toList();
    }

    private void fillSourcesAndAccounts() {
        for (int post = 0; post < rows.length; post++) {
            ByteBuffer source = listed.read(rows[post], reader).source();
            int found = source == null ? CampaignPosts.NONE : posts.ids.find(source);
            posts.sources[post] =
                    source != null && found < 0 ? CampaignPosts.ELSEWHERE - numberOfMissing(source) : found;
            int author = listed.author[rows[post]];
            posts.authors[post] =
                    nodes.of(author) >= 0 ? nodes.of(author) : account(merged.ids[author], merged.handle(author));
            int addressee = reader.addressed() < 0
                    ? reader.addressed()
                    : nodes.ofNumber[listed.shardOf(rows[post])].applyAsInt(reader.addressed());
            posts.addressees[post] =
                    addressee >= 0 || reader.addressed() < 0 ? addressee : account(reader.addressee(), null);
        }
    }

    private int numberOfMissing(ByteBuffer id) {
        if (missing == null) {
            missing = new PostIds(rows.length);
        }
        int number = missing.find(id);
        if (number < 0) {
            missing.add(id);
            number = posts.missingCount++;
        }
        return number;
    }

    private int account(String id, @Nullable String handle) {
        // Under load, a shard may not yet know that the account is a member.
        int node = Arrays.binarySearch(nodes.ids, id);
        if (node >= 0) {
            return node;
        }
        Outsider outsider = outsiders.get(id);
        if (outsider == null) {
            outsider = new Outsider(outsiders.size());
            outsiders.put(id, outsider);
        }
        outsider.handle = handle == null ? outsider.handle : handle;
        return nodes.count() + outsider.met;
    }

    private void nameOutsiders() {
        posts.nodeIds = nodes.ids;
        posts.nodeHandles = nodes.handles;
        posts.outsiderIds = outsiders.keySet().toArray(String[]::new);
        posts.outsiderHandles = new String[outsiders.size()];
        int[] accountOfMet = new int[outsiders.size()];
        int place = 0;
        for (Outsider outsider : outsiders.values()) {
            posts.outsiderHandles[place] = outsider.handle;
            accountOfMet[outsider.met] = nodes.count() + place++;
        }
        for (int[] column : List.of(posts.authors, posts.addressees)) {
            Arrays.setAll(
                    column,
                    post -> column[post] < nodes.count() ? column[post] : accountOfMet[column[post] - nodes.count()]);
        }
    }
}
