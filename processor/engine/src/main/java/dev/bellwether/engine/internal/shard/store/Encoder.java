package dev.bellwether.engine.internal.shard.store;

import it.unimi.dsi.fastutil.ints.IntList;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes the binary keys, values and records that {@link Decoder} reads. Fixed-width numbers sort as their values do,
 * so they serve in keys; the variable-width ones are for values. Not thread-safe.
 */
public final class Encoder {
    private byte[] bytes;
    private int size;

    public Encoder() {
        this(32);
    }

    public Encoder(int capacity) {
        bytes = new byte[capacity];
    }

    public Encoder tag(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
        return this;
    }

    public Encoder flag(boolean value) {
        return tag(value ? 1 : 0);
    }

    /** Up to eight, in one byte. */
    public Encoder flags(boolean... values) {
        int bits = 0;
        for (int index = 0; index < values.length; index++) {
            bits |= values[index] ? 1 << index : 0;
        }
        return tag(bits);
    }

    /** Four bytes that sort as a non-negative value does. */
    public Encoder sortableInt(int value) {
        return bigEndian(value, Integer.BYTES);
    }

    /** Eight bytes that sort as any value does. */
    public Encoder sortableLong(long value) {
        return bigEndian(value ^ Long.MIN_VALUE, Long.BYTES);
    }

    public Encoder unsigned(long value) {
        reserve(10);
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            bytes[size++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        bytes[size++] = (byte) rest;
        return this;
    }

    public Encoder signed(long value) {
        return unsigned((value << 1) ^ (value >> 63));
    }

    /** A time that is mostly {@code Long.MIN_VALUE}, which takes one byte. */
    public Encoder optionalTime(long time) {
        return time == Long.MIN_VALUE ? unsigned(0) : unsigned(1).signed(time);
    }

    public Encoder bits(BitSet values) {
        return block(values.toByteArray());
    }

    /** The length comes first, so no string's bytes are a prefix of another's. */
    public Encoder string(@Nullable String value) {
        return value == null ? unsigned(0) : block(value.getBytes(StandardCharsets.UTF_8));
    }

    public Encoder strings(List<String> values) {
        unsigned(values.size());
        for (int index = 0; index < values.size(); index++) {
            string(values.get(index));
        }
        return this;
    }

    public Encoder numbers(IntList values) {
        unsigned(values.size());
        values.forEach(this::unsigned);
        return this;
    }

    /** Ascending numbers, all as wide as the last needs, which makes them quick to write and to read. */
    public Encoder packed(int[] ascending, int count) {
        unsigned(count);
        if (count > 0) {
            int width = Integer.BYTES - Integer.numberOfLeadingZeros(ascending[count - 1] | 1) / Byte.SIZE;
            tag(width).reserve(count * width + Integer.BYTES);
            for (int index = 0; index < count; index++) {
                Decoder.WORDS.set(bytes, size + index * width, ascending[index]);
            }
            // The last is written whole, so that each can be read as one word.
            size += (count - 1) * width + Integer.BYTES;
        }
        return this;
    }

    /** Bytes with a length prefix. */
    public Encoder block(byte[] value) {
        return unsigned(value.length + 1L).rest(value);
    }

    /** Bytes that run to the end. */
    public Encoder rest(byte[] value) {
        return rest(value, 0, value.length);
    }

    public Encoder block(Encoder other) {
        return unsigned(other.size + 1L).rest(other);
    }

    public Encoder rest(Encoder other) {
        return rest(other.bytes, 0, other.size);
    }

    Encoder rest(byte[] value, int from, int length) {
        reserve(length);
        System.arraycopy(value, from, bytes, size, length);
        size += length;
        return this;
    }

    public int size() {
        return size;
    }

    public void clear() {
        if (size == bytes.length) {
            bytes = new byte[size];
        }
        size = 0;
    }

    /** An exact capacity saves the copy, as a full array is never written again. */
    public byte[] toBytes() {
        return size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
    }

    private Encoder bigEndian(long value, int width) {
        reserve(width);
        for (int shift = (width - 1) * Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
            bytes[size++] = (byte) (value >>> shift);
        }
        return this;
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
        }
    }
}
