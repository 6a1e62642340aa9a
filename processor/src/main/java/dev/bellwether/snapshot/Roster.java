package dev.bellwether.snapshot;

import dev.bellwether.shard.Slice;
import it.unimi.dsi.fastutil.ints.Int2IntFunction;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The accounts and memberships of all shards' slices, with each shard's own numbers turned into indexes in id order. */
final class Roster {
    /** A run of in-edges of one account, still encoded. */
    @SuppressWarnings("ArrayRecordComponent") // Read, never compared.
    record Run(int shard, int listener, byte[] chunk, int position) {}

    final String[] ids;
    final @Nullable String[] handles;
    final Memberships memberships = new Memberships();
    final List<Run> runs = new ArrayList<>();
    private final List<Names> names = new ArrayList<>();

    /** What one shard calls the accounts. */
    private static final class Names {
        final IntArrayList numbers = new IntArrayList();
        final IntArrayList accounts = new IntArrayList();
        int firstMembership;
        int endMembership;
    }

    Roster(List<List<Slice.Chunk>> slices) {
        Object2IntOpenHashMap<String> arrivals = new Object2IntOpenHashMap<>();
        List<@Nullable String> arrivedHandles = new ArrayList<>();
        slices.forEach(chunks -> read(chunks, arrivals, arrivedHandles));

        ids = arrivals.keySet().toArray(String[]::new);
        Arrays.parallelSort(ids);
        handles = new String[ids.length];
        int[] sortedIndex = new int[ids.length];
        for (int account = 0; account < ids.length; account++) {
            int arrival = arrivals.getInt(ids[account]);
            sortedIndex[arrival] = account;
            handles[account] = arrivedHandles.get(arrival);
        }
        for (int shard = 0; shard < names.size(); shard++) {
            Names own = names.get(shard);
            own.accounts.replaceAll((IntUnaryOperator) arrival -> sortedIndex[arrival]);
            IntUnaryOperator accountOf = translation(shard, IntUnaryOperator.identity());
            for (int row = own.firstMembership; row < own.endMembership; row++) {
                memberships.account.set(row, accountOf.applyAsInt(memberships.account.getInt(row)));
            }
        }
    }

    int shards() {
        return names.size();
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

    private void read(
            List<Slice.Chunk> chunks, Object2IntOpenHashMap<String> arrivals, List<@Nullable String> arrivedHandles) {
        int shard = names.size();
        Names own = new Names();
        names.add(own);
        own.firstMembership = memberships.size();
        for (Slice.Chunk chunk : chunks) {
            Slice.read(chunk.bytes(), new Slice.Visitor() {
                @Override
                public void account(int number, String id, @Nullable String handle) {
                    int arrival = arrivals.getOrDefault(id, -1);
                    if (arrival < 0) {
                        arrival = arrivals.size();
                        arrivals.put(id, arrival);
                        arrivedHandles.add(handle);
                    }
                    own.numbers.add(number);
                    own.accounts.add(arrival);
                }

                @Override
                public void member(String topic, Slice.Member member) {
                    memberships.add(topic, member);
                }

                @Override
                public void edges(int listener, int position) {
                    runs.add(new Run(shard, listener, chunk.bytes(), position));
                }
            });
        }
        own.endMembership = memberships.size();
    }
}
