package dev.bellwether.engine.internal.shard.store;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Reads what {@link Encoder} wrote. Bytes that end too soon raise an {@link IndexOutOfBoundsException}. */
public final class Decoder {
    static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] bytes;
    private int position;

    public Decoder(byte[] bytes) {
        this(bytes, 0);
    }

    public Decoder(byte[] bytes, int position) {
        this.bytes = bytes;
        this.position = position;
    }

    public int tag() {
        return bytes[position++] & 0xFF;
    }

    public boolean flag() {
        return tag() != 0;
    }

    /** Tells each flag by its place. */
    public IntPredicate flags() {
        int bits = tag();
        return index -> (bits >> index & 1) != 0;
    }

    public int sortableInt() {
        return (int) bigEndian(Integer.BYTES);
    }

    public long sortableLong() {
        return bigEndian(Long.BYTES) ^ Long.MIN_VALUE;
    }

    public long unsigned() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = bytes[position++];
            value |= (long) (next & 0x7F) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    /** Lengths vary too much to be predicted, so up to four bytes are read without a branch. */
    public int count() {
        int word = position + Integer.BYTES <= bytes.length ? (int) WORDS.get(bytes, position) : -1;
        int ends = ~word & 0x80808080;
        if (ends == 0) {
            return (int) unsigned();
        }
        position += Integer.numberOfTrailingZeros(ends) / Byte.SIZE + 1;
        word &= ends ^ (ends - 1);
        return (word & 0x7F) | (word >>> 1 & 0x7F << 7) | (word >>> 2 & 0x7F << 14) | (word >>> 3 & 0x7F << 21);
    }

    public long signed() {
        long folded = unsigned();
        return (folded >>> 1) ^ -(folded & 1);
    }

    public long optionalTime() {
        return flag() ? signed() : Long.MIN_VALUE;
    }

    public BitSet bits() {
        return BitSet.valueOf(block());
    }

    public String string() {
        return Objects.requireNonNull(optionalString());
    }

    public @Nullable String optionalString() {
        int length = count() - 1;
        return length < 0 ? null : new String(bytes, take(length), length, StandardCharsets.UTF_8);
    }

    public List<String> strings() {
        List<String> values = new ArrayList<>(0);
        for (int left = count(); left > 0; left--) {
            values.add(string());
        }
        return values;
    }

    public IntList numbers() {
        int[] values = new int[count()];
        for (int index = 0; index < values.length; index++) {
            values[index] = count();
        }
        return IntArrayList.wrap(values);
    }

    /** Appends the numbers to a list. */
    public void packed(IntArrayList into) {
        int count = count();
        if (count > 0) {
            int width = tag();
            int mask = -1 >>> (Integer.SIZE - width * Byte.SIZE);
            int start = take((count - 1) * width + Integer.BYTES);
            int first = into.size();
            if (first + count > into.elements().length) {
                // Setting the size makes no room to spare.
                into.ensureCapacity(Math.max(first + count, 2 * first));
            }
            into.size(first + count);
            int[] values = into.elements();
            for (int index = 0; index < count; index++) {
                values[first + index] = (int) WORDS.get(bytes, start + index * width) & mask;
            }
        }
    }

    public byte[] block() {
        int start = skipBlock();
        return Arrays.copyOfRange(bytes, start, position);
    }

    public byte @Nullable [] optionalBlock() {
        int length = count() - 1;
        return length < 0 ? null : Arrays.copyOfRange(bytes, take(length), position);
    }

    /** Passes over a block and returns where its content starts. */
    public int skipBlock() {
        return take(count() - 1);
    }

    public byte[] rest() {
        return Arrays.copyOfRange(bytes, take(bytes.length - position), bytes.length);
    }

    public int position() {
        return position;
    }

    public boolean hasMore() {
        return position < bytes.length;
    }

    private int take(int length) {
        int start = Objects.checkFromIndexSize(position, length, bytes.length);
        position += length;
        return start;
    }

    private long bigEndian(int width) {
        long value = 0;
        for (int i = 0; i < width; i++) {
            value = value << Byte.SIZE | tag();
        }
        return value;
    }
}
