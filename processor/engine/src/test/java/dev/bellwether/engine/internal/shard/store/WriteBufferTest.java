package dev.bellwether.engine.internal.shard.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class WriteBufferTest {
    private static final byte[] FIRST = {};
    private static final byte[] PAST_ALL = {-1, -1};
    private static final byte[] DIGITS = {0, 1, -128};

    @Property(tries = 200, seed = "1")
    void answersAsAPlainStoreAndPassesOnNothingBeforeAFlush(@ForAll long seed) {
        Random random = new Random(seed);
        ByteStore plain = new MemoryStore();
        ByteStore behind = new MemoryStore();
        long capacity = random.nextInt(20_000);
        WriteBuffer buffer = new WriteBuffer(() -> capacity);
        ByteStore buffered = buffer.over(behind, random.nextBoolean());
        // Keys around the lengths at which their comparison changes its way.
        byte[] prefix = new byte[random.nextInt(18)];
        List<String> flushed = List.of();
        for (int step = 0; step < 600; step++) {
            byte[] key = key(prefix, random);
            byte[] end = ByteStore.past(key(prefix, random));
            int action = random.nextInt(40);
            if (action < 14) {
                byte[] value = {(byte) step};
                plain.put(key, value);
                buffered.put(key, value);
            } else if (action < 26) {
                plain.delete(key);
                buffered.delete(key);
            } else if (action == 39 && plain.get(key) == null) {
                plain.put(key, DIGITS);
                buffered.insert(key, DIGITS);
            } else if (action == 26) {
                assertThat(all(behind)).isEqualTo(flushed);
                buffer.flush();
                flushed = all(plain);
                assertThat(all(behind)).isEqualTo(flushed);
            } else if (action < 33) {
                assertThat(buffered.get(key)).isEqualTo(plain.get(key));
            } else if (Arrays.compareUnsigned(key, end) < 0) {
                int limit = 1 + random.nextInt(8);
                assertThat(text(buffered.scan(key, end, limit))).isEqualTo(text(plain.scan(key, end, limit)));
                assertThat(buffered.lastKey(key, end)).isEqualTo(plain.lastKey(key, end));
            }
        }
    }

    @Example
    void aFlushMakesRoom() {
        WriteBuffer buffer = new WriteBuffer(() -> 10_000);
        ByteStore buffered = buffer.over(new MemoryStore(), true);
        for (byte key = 0; key < 10; key++) {
            buffered.put(new byte[] {key}, new byte[1000]);
        }
        assertThat(buffer.fullness()).isGreaterThan(1);

        buffer.flush();

        assertThat(buffer.fullness()).isZero();
    }

    private static byte[] key(byte[] prefix, Random random) {
        byte[] key = Arrays.copyOf(prefix, prefix.length + 1 + random.nextInt(3));
        for (int index = prefix.length; index < key.length; index++) {
            key[index] = DIGITS[random.nextInt(DIGITS.length)];
        }
        return key;
    }

    private static List<String> all(ByteStore store) {
        return text(store.scan(FIRST, PAST_ALL, Integer.MAX_VALUE));
    }

    private static List<String> text(List<ByteStore.Entry> entries) {
        return entries.stream()
                .map(entry -> HexFormat.of().formatHex(entry.key()) + "=" + entry.value()[0])
                .toList();
    }
}
