package dev.bellwether.graph.snapshot;

import dev.bellwether.graph.slice.SlicedPost;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Puts the posts of all slices in order, and turns the shards' own numbers into the campaign's indexes. */
final class PostMerger {
    /** A post with its author as an index into {@link MergedSlices#ids}, and the names of its shard's topics. */
    record Row(SlicedPost post, int author, Int2ObjectMap<String> topicNames) {}

    private static final Comparator<Row> ORDER = Comparator.<Row>comparingLong(
                    row -> row.post().time())
            .thenComparing(row -> row.post().id());

    private final MergedSlices merged;
    private final Nodes nodes;
    private final List<Row> rows = new ArrayList<>();
    private final Object2IntOpenHashMap<String> postOfId = new Object2IntOpenHashMap<>();
    private final CampaignPosts posts;

    private PostMerger(MergedSlices merged, Nodes nodes) {
        this.merged = merged;
        this.nodes = nodes;
        postOfId.defaultReturnValue(CampaignPosts.ELSEWHERE);
        Row[] all = merged.posts.toArray(Row[]::new);
        Arrays.parallelSort(all, ORDER);
        postOfId.ensureCapacity(all.length);
        for (Row row : all) {
            // A post is listed once for each of the campaign's topics that it has.
            if (postOfId.putIfAbsent(row.post().id(), rows.size()) == CampaignPosts.ELSEWHERE) {
                rows.add(row);
            }
        }
        posts = new CampaignPosts(rows.size());
    }

    static CampaignPosts merge(MergedSlices merged, Nodes nodes, long asOf) {
        PostMerger merger = new PostMerger(merged, nodes);
        merger.fillPosts(asOf);
        merger.fillAccounts();
        merger.fillTopics();
        return merger.posts;
    }

    private void fillPosts(long asOf) {
        Map<CampaignPosts.Traits, CampaignPosts.Traits> distinct = new HashMap<>();
        for (int index = 0; index < rows.size(); index++) {
            SlicedPost post = rows.get(index).post();
            posts.ids[index] = post.id();
            posts.times[index] = post.time();
            posts.sources[index] = post.source() == null ? CampaignPosts.NONE : postOfId.getInt(post.source());
            posts.opinions[index] = (short) post.opinion();
            posts.traits[index] = distinct.computeIfAbsent(
                    new CampaignPosts.Traits(post.kind(), post.provenance(), post.standIn()), same -> same);
            posts.past += post.time() <= asOf ? 1 : 0;
        }
    }

    private void fillAccounts() {
        Object2IntOpenHashMap<String> accountOfId = new Object2IntOpenHashMap<>(nodes.count());
        accountOfId.defaultReturnValue(CampaignPosts.NONE);
        for (String id : nodes.ids) {
            accountOfId.put(id, accountOfId.size());
        }
        Map<String, @Nullable String> others = new TreeMap<>();
        for (Row row : rows) {
            String addressee = row.post().addressee();
            if (nodes.of(row.author()) < 0) {
                others.put(merged.ids[row.author()], merged.handles[row.author()]);
            }
            if (addressee != null && !accountOfId.containsKey(addressee)) {
                others.putIfAbsent(addressee, null);
            }
        }
        posts.accountIds = Arrays.copyOf(nodes.ids, nodes.count() + others.size());
        posts.handles = Arrays.copyOf(nodes.handles, posts.accountIds.length);
        others.forEach((id, handle) -> {
            posts.accountIds[accountOfId.size()] = id;
            posts.handles[accountOfId.size()] = handle;
            accountOfId.put(id, accountOfId.size());
        });
        for (int index = 0; index < rows.size(); index++) {
            Row row = rows.get(index);
            int node = nodes.of(row.author());
            posts.authors[index] = node >= 0 ? node : accountOfId.getInt(merged.ids[row.author()]);
            posts.addressees[index] = accountOfId.getInt(row.post().addressee());
        }
    }

    private void fillTopics() {
        Set<String> used = new HashSet<>();
        rows.forEach(row ->
                row.post().topics().forEach(topic -> used.add(row.topicNames().get(topic))));
        posts.topicNames = used.stream().sorted().toArray(String[]::new);
        Object2IntOpenHashMap<String> topicOfName = new Object2IntOpenHashMap<>();
        for (String name : posts.topicNames) {
            topicOfName.put(name, topicOfName.size());
        }
        Map<IntList, IntList> distinct = new HashMap<>();
        for (int index = 0; index < rows.size(); index++) {
            Row row = rows.get(index);
            int[] topics = row.post().topics().toIntArray();
            Arrays.setAll(topics, at -> topicOfName.getInt(row.topicNames().get(topics[at])));
            Arrays.sort(topics);
            posts.topics[index] = distinct.computeIfAbsent(IntList.of(topics), same -> same);
        }
    }
}
