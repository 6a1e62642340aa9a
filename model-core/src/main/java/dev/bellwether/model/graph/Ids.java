package dev.bellwether.model.graph;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.LongStream;

/** The ids of a graph's nodes, which are in {@link String#compareTo} order however they are stored. Immutable. */
sealed interface Ids {
    String id(int node);

    /** The node with this id, or -1. */
    int node(String id);

    /** A string each. */
    final class Texts implements Ids {
        private final String[] sorted;

        Texts(String[] sorted) {
            this.sorted = sorted;
        }

        @Override
        public String id(int node) {
            return sorted[node];
        }

        @Override
        public int node(String id) {
            return Math.max(-1, Arrays.binarySearch(sorted, id));
        }
    }

    /** Ids that are all whole numbers, at 8 bytes each. They sort as their digits do: 1, 10, 2. */
    final class Numbers implements Ids {
        private static final int MOST_DIGITS = 19;
        private static final long[] POWERS_OF_TEN =
                LongStream.iterate(1, power -> 10 * power).limit(MOST_DIGITS).toArray();

        private final long[] sorted;

        /** Sorts and adopts the array. */
        Numbers(long[] numbers) {
            long[] keys = new long[numbers.length];
            Arrays.setAll(keys, index -> key(numbers[index]));
            LongArrays.radixSort(keys, numbers);
            this.sorted = numbers;
        }

        /** The number that prints as exactly this id, or -1. */
        static long parse(String id) {
            if (id.isEmpty() || id.length() > MOST_DIGITS || (id.charAt(0) == '0' && id.length() > 1)) {
                return -1;
            }
            long number = 0;
            for (int at = 0; at < id.length(); at++) {
                int digit = id.charAt(at) - '0';
                if (digit < 0 || digit > 9) {
                    return -1;
                }
                number = 10 * number + digit;
            }
            // Nineteen digits can overflow, but only as far as the sign.
            return Math.max(-1, number);
        }

        /** The number padded with zeros to the most digits, as an unsigned value. Among equal keys the smaller number is the prefix. */
        private static long key(long number) {
            int digits = 1;
            while (digits < MOST_DIGITS && number >= POWERS_OF_TEN[digits]) {
                digits++;
            }
            return (number * POWERS_OF_TEN[MOST_DIGITS - digits]) ^ Long.MIN_VALUE;
        }

        private static int compare(long one, long other) {
            int byKey = Long.compare(key(one), key(other));
            return byKey != 0 ? byKey : Long.compare(one, other);
        }

        long number(int node) {
            return sorted[node];
        }

        @Override
        public String id(int node) {
            return Long.toString(sorted[node]);
        }

        @Override
        public int node(String id) {
            long number = parse(id);
            return number < 0 ? -1 : Math.max(-1, LongArrays.binarySearch(sorted, number, Numbers::compare));
        }
    }

    /** Each node's own number in ten digits, which takes no heap. */
    record Ordinals(int count) implements Ids {
        @Override
        public String id(int node) {
            return String.format(Locale.ROOT, "%010d", node);
        }

        @Override
        public int node(String id) {
            return id.matches("[0-9]{10}") && Long.parseLong(id) < count ? Integer.parseInt(id) : -1;
        }
    }
}
