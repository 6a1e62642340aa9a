package dev.bellwether.formats.internal.file;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Scans text eight bytes at a time ("SIMD within a register"). A loop over bytes mispredicts its end once for every cell,
 * which was most of the time of reading a table of numbers.
 */
final class Swar {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long LOW_BITS = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;
    private static final long ZEROS = LOW_BITS * '0';
    private static final int TWO_WORDS = 2 * Long.BYTES;

    private Swar() {}

    /** The first place from {@code from} on that holds one of three ASCII characters, or else {@code limit}. */
    static int indexOfAny(byte[] bytes, int from, int limit, byte one, byte other, byte third) {
        int at = from;
        for (; at <= limit - Long.BYTES; at += Long.BYTES) {
            long word = (long) WORDS.get(bytes, at);
            long found = matches(word, one) | matches(word, other) | matches(word, third);
            if (found != 0) {
                return at + Long.numberOfTrailingZeros(found) / Byte.SIZE;
            }
        }
        while (at < limit && bytes[at] != one && bytes[at] != other && bytes[at] != third) {
            at++;
        }
        return at;
    }

    /** Whether the first {@code limit} bytes are all ASCII, and none is this character. */
    static boolean isAsciiWithout(byte[] bytes, int limit, byte unwanted) {
        int at = 0;
        for (; at <= limit - Long.BYTES; at += Long.BYTES) {
            long word = (long) WORDS.get(bytes, at);
            if (((word & HIGH_BITS) | matches(word, unwanted)) != 0) {
                return false;
            }
        }
        while (at < limit && bytes[at] >= 0 && bytes[at] != unwanted) {
            at++;
        }
        return at == limit;
    }

    /** The value of up to 18 decimal digits, or -1 if any byte is not one. With none it is 0. */
    static long digits(byte[] bytes, int from, int to) {
        int count = to - from;
        if (count > TWO_WORDS || to < TWO_WORDS) {
            return digitsOneByOne(bytes, from, to);
        }
        long high = lastDigits(bytes, to - Long.BYTES, Math.max(0, count - Long.BYTES));
        long low = lastDigits(bytes, to, Math.min(count, Long.BYTES));
        long aboveNine = high | low | (high + LOW_BITS * (0x80 - 10)) | (low + LOW_BITS * (0x80 - 10));
        return (aboveNine & HIGH_BITS) != 0 ? -1 : 100_000_000 * value(high) + value(low);
    }

    private static long digitsOneByOne(byte[] bytes, int from, int to) {
        long value = 0;
        for (int at = from; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = value * 10 + digit;
        }
        return value;
    }

    /** The word that ends at {@code to}, with its last {@code count} bytes turned from characters to digits and the others 0. */
    private static long lastDigits(byte[] bytes, int to, int count) {
        // Two shifts, since one by 64 would do nothing.
        int half = Byte.SIZE / 2 * count;
        return ((long) WORDS.get(bytes, to - Long.BYTES) ^ ZEROS) & ~(-1L >>> half >>> half);
    }

    /** Joins eight digits into pairs, fours and one number. */
    private static long value(long digits) {
        long pairs = (10 * digits + (digits >>> 8)) & 0x00FF00FF00FF00FFL;
        long fours = (100 * pairs + (pairs >>> 16)) & 0x0000FFFF0000FFFFL;
        return (10_000 * fours + (fours >>> 32)) & 0xFFFFFFFFL;
    }

    /** The lowest bit that is set lies in the first byte that matches. Those above it may be false. */
    private static long matches(long word, byte wanted) {
        long difference = word ^ (LOW_BITS * wanted);
        return (difference - LOW_BITS) & ~difference & HIGH_BITS;
    }
}
