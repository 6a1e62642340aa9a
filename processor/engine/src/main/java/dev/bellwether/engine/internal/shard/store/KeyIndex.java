package dev.bellwether.engine.internal.shard.store;

import com.dynatrace.hash4j.hashing.Hasher64;
import com.dynatrace.hash4j.hashing.Hashing;
import it.unimi.dsi.fastutil.HashCommon;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Numbers byte keys from 0, in order of arrival. Not thread-safe.
 *
 * <p>A map of objects costs a cache miss for each probe, and gives the collector an object to copy for each key. Here the
 * open-addressed table holds the hashes, so an absent key costs one miss. A key's first 15 bytes and its length are packed in two
 * words that sort as the key does, and only longer keys are kept as arrays. It takes 36 to 72 bytes a key, besides those.
 */
final class KeyIndex {
    static final int ABSENT = -1;

    /** Keys hold users' ids, so the hash is seeded at random against hash flooding. */
    private static final Hasher64 HASHER =
            Hashing.wyhashFinal4(ThreadLocalRandom.current().nextLong());

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    /** The least length that does not fit in the words. It stands for any greater one there. */
    private static final int LONG_KEY = 2 * Long.BYTES;

    private static final int LEAST_CAPACITY = 16;

    /** A key's hash in the high half, and its number + 1 in the low. At most half are taken, and the rest are 0. */
    private long[] slots;

    private long[] words;
    private byte[] @Nullable [] longKeys;
    private int size;

    KeyIndex(int expected) {
        int capacity = HashCommon.nextPowerOfTwo(Math.max(LEAST_CAPACITY, expected));
        slots = new long[2 * capacity];
        words = new long[2 * capacity];
        longKeys = new byte[capacity][];
    }

    int size() {
        return size;
    }

    /** The key's number, or {@link #ABSENT}. */
    int find(byte[] key) {
        return numberIn(slots[slotOf(key, HASHER.hashBytesToInt(key))]);
    }

    /** The key's number, given now if it is new. */
    int add(byte[] key) {
        if (size == longKeys.length) {
            grow();
        }
        int hash = HASHER.hashBytesToInt(key);
        int slot = slotOf(key, hash);
        if (slots[slot] == 0) {
            words[2 * size] = firstWord(key);
            words[2 * size + 1] = secondWord(key);
            longKeys[size] = key.length < LONG_KEY ? null : key;
            slots[slot] = (long) hash << Integer.SIZE | ++size;
        }
        return numberIn(slots[slot]);
    }

    byte[] key(int number) {
        byte[] key = longKeys[number];
        if (key != null) {
            return key;
        }
        byte[] padded = new byte[LONG_KEY];
        WORDS.set(padded, 0, words[2 * number]);
        WORDS.set(padded, Long.BYTES, words[2 * number + 1]);
        return Arrays.copyOf(padded, padded[LONG_KEY - 1]);
    }

    /** Compares the keys of two numbers as unsigned bytes. */
    int compare(int one, int other) {
        if (words[2 * one] != words[2 * other]) {
            return Long.compareUnsigned(words[2 * one], words[2 * other]);
        }
        return words[2 * one + 1] == words[2 * other + 1]
                ? Arrays.compareUnsigned(longKeys[one], longKeys[other])
                : Long.compareUnsigned(words[2 * one + 1], words[2 * other + 1]);
    }

    /** The slot that has the key, or the free one that it would take. */
    private int slotOf(byte[] key, int hash) {
        int mask = slots.length - 1;
        int slot = hash & mask;
        while (slots[slot] != 0 && !(hashIn(slots[slot]) == hash && matches(numberIn(slots[slot]), key))) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private boolean matches(int number, byte[] key) {
        return key.length < LONG_KEY
                ? words[2 * number] == firstWord(key) && words[2 * number + 1] == secondWord(key)
                : Arrays.equals(longKeys[number], key);
    }

    private void grow() {
        long[] wider = new long[2 * slots.length];
        int mask = wider.length - 1;
        for (long taken : slots) {
            if (taken != 0) {
                int slot = hashIn(taken) & mask;
                while (wider[slot] != 0) {
                    slot = (slot + 1) & mask;
                }
                wider[slot] = taken;
            }
        }
        slots = wider;
        words = Arrays.copyOf(words, 2 * words.length);
        longKeys = Arrays.copyOf(longKeys, 2 * longKeys.length);
    }

    private static int hashIn(long slot) {
        return (int) (slot >>> Integer.SIZE);
    }

    private static int numberIn(long slot) {
        return (int) slot - 1;
    }

    private static long firstWord(byte[] key) {
        return (long) WORDS.get(key.length < Long.BYTES ? Arrays.copyOf(key, Long.BYTES) : key, 0);
    }

    private static long secondWord(byte[] key) {
        if (key.length <= Long.BYTES) {
            return key.length;
        }
        int end = Math.min(key.length, LONG_KEY - 1);
        return (long) WORDS.get(key, end - Long.BYTES) << ((LONG_KEY - end) * Byte.SIZE)
                | Math.min(key.length, LONG_KEY);
    }
}
