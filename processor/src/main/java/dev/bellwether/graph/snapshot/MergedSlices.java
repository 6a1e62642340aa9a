package dev.bellwether.graph.snapshot;

import dev.bellwether.graph.slice.Slice;
import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.ints.Int2IntFunction;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The accounts and memberships of all shards' slices, with each shard's own numbers turned into indexes in id order. */
final class MergedSlices {
    final String[] ids;
    final @Nullable String[] handles;
    final Memberships memberships = new Memberships();
    final EdgeRuns runs = new EdgeRuns();
    final ListedPosts posts = new ListedPosts();
    private final List<Names> names = new ArrayList<>();

    /** What one shard calls the accounts. */
    private static final class Names {
        final IntArrayList numbers = new IntArrayList();
        final IntArrayList accounts = new IntArrayList();
        final Int2ObjectMap<String> topics = new Int2ObjectOpenHashMap<>();
        int firstMembership;
        int endMembership;
    }

    /** The accounts in the order in which they were first named, which is also their order in memory. */
    private static final class Arrivals {
        final Object2IntOpenHashMap<String> ofId;
        final List<String> ids = new ArrayList<>();
        final List<@Nullable String> handles = new ArrayList<>();

        Arrivals(int expected) {
            ofId = new Object2IntOpenHashMap<>(expected, Hash.FAST_LOAD_FACTOR);
            ofId.defaultReturnValue(-1);
        }

        int note(String id, @Nullable String handle) {
            int earlier = ofId.putIfAbsent(id, ids.size());
            if (earlier >= 0) {
                // Only the account's own shard knows its handle.
                if (handle != null) {
                    handles.set(earlier, handle);
                }
                return earlier;
            }
            ids.add(id);
            handles.add(handle);
            return ids.size() - 1;
        }
    }

    MergedSlices(List<List<Slice.Chunk>> slices) {
        Arrivals arrivals = new Arrivals(slices.stream()
                .mapToInt(chunks -> chunks.stream().mapToInt(Slice.Chunk::nodes).sum())
                .max()
                .orElse(0));
        slices.forEach(chunks -> read(chunks, arrivals));

        ids = arrivals.ids.toArray(String[]::new);
        Arrays.parallelSort(ids);
        handles = new String[ids.length];
        int[] sortedIndex = new int[ids.length];
        for (int account = 0; account < ids.length; account++) {
            int arrival = arrivals.ofId.getInt(ids[account]);
            sortedIndex[arrival] = account;
            handles[account] = arrivals.handles.get(arrival);
        }
        int post = 0;
        for (int shard = 0; shard < names.size(); shard++) {
            Names own = names.get(shard);
            own.accounts.replaceAll((IntUnaryOperator) arrival -> sortedIndex[arrival]);
            IntUnaryOperator accountOf = translation(shard, IntUnaryOperator.identity());
            for (; post < posts.size() && posts.shard.getInt(post) == shard; post++) {
                posts.author.set(post, accountOf.applyAsInt(posts.author.getInt(post)));
            }
            for (int row = own.firstMembership; row < own.endMembership; row++) {
                memberships.account.set(row, accountOf.applyAsInt(memberships.account.getInt(row)));
            }
        }
    }

    int shards() {
        return names.size();
    }

    String topicName(int shard, int number) {
        return names.get(shard).topics.get(number);
    }

    /** Maps a shard's numbers to something of their accounts, and numbers that it did not name to -1. */
    IntUnaryOperator translation(int shard, IntUnaryOperator ofAccount) {
        Names own = names.get(shard);
        int bound = own.numbers.intStream().max().orElse(-1) + 1;
        if (bound > 16L * own.numbers.size()) {
            Int2IntFunction sparse = new Int2IntOpenHashMap(own.numbers.size());
            sparse.defaultReturnValue(-1);
            for (int i = 0; i < own.numbers.size(); i++) {
                sparse.put(own.numbers.getInt(i), ofAccount.applyAsInt(own.accounts.getInt(i)));
            }
            return sparse;
        }
        int[] dense = new int[bound];
        Arrays.fill(dense, -1);
        for (int i = 0; i < own.numbers.size(); i++) {
            dense[own.numbers.getInt(i)] = ofAccount.applyAsInt(own.accounts.getInt(i));
        }
        return number -> number < bound ? dense[number] : -1;
    }

    private void read(List<Slice.Chunk> chunks, Arrivals arrivals) {
        int shard = names.size();
        Names own = new Names();
        names.add(own);
        own.firstMembership = memberships.size();
        // Newest first, so that it is known of each entry whether a later slice has replaced it.
        Reader reader = new Reader(shard, own, arrivals);
        for (int index = chunks.size() - 1; index >= 0; index--) {
            reader.read(chunks.get(index));
        }
        own.endMembership = memberships.size();
    }

    private final class Reader implements Slice.Visitor {
        private final int shard;
        private final Names own;
        private final Arrivals arrivals;
        private final BitSet replaced = new BitSet();
        private final IntList replacedHere = new IntArrayList();
        private byte[] bytes = {};

        Reader(int shard, Names own, Arrivals arrivals) {
            this.shard = shard;
            this.own = own;
            this.arrivals = arrivals;
        }

        void read(Slice.Chunk chunk) {
            bytes = chunk.bytes();
            Slice.read(bytes, this);
            replacedHere.forEach(replaced::set);
            replacedHere.clear();
        }

        @Override
        public void replaces(int account) {
            replacedHere.add(account);
        }

        @Override
        public void account(int number, String id, @Nullable String handle) {
            if (!replaced.get(number)) {
                own.numbers.add(number);
                own.accounts.add(arrivals.note(id, handle));
            }
        }

        @Override
        public void member(String topic, Slice.Member member) {
            if (!replaced.get(member.account())) {
                memberships.add(topic, member);
            }
        }

        @Override
        public void edges(int listener, int position) {
            if (!replaced.get(listener)) {
                runs.add(shard, listener, bytes, position);
            }
        }

        @Override
        public void topic(int number, String name) {
            own.topics.put(number, name);
        }

        @Override
        public void post(int author, long time, int position) {
            if (!replaced.get(author)) {
                posts.add(shard, author, time, bytes, position);
            }
        }
    }
}
