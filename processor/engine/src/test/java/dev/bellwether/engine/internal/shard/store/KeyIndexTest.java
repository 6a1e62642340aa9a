package dev.bellwether.engine.internal.shard.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class KeyIndexTest {
    private static final byte[] DIGITS = {0, 0, 0, 0, 0, 0, 1, 15, -1};

    /** Mostly zeros, so that keys of all lengths differ late, or only in their length. */
    @Property(tries = 30, seed = "1")
    void numbersAndOrdersKeysAsASortedMapDoes(@ForAll long seed) {
        Random random = new Random(seed);
        KeyIndex index = new KeyIndex(random.nextInt(100));
        Map<byte[], Integer> plain = new TreeMap<>(Arrays::compareUnsigned);
        for (int step = 0; step < 1000; step++) {
            byte[] key = new byte[random.nextInt(20)];
            for (int at = random.nextInt(20); at < key.length; at++) {
                key[at] = DIGITS[random.nextInt(DIGITS.length)];
            }
            assertThat(index.find(key)).isEqualTo(plain.getOrDefault(key, KeyIndex.ABSENT));
            plain.putIfAbsent(key, plain.size());
            assertThat(index.add(key)).isEqualTo(plain.get(key));
        }

        plain.forEach((key, number) -> assertThat(index.key(number)).isEqualTo(key));
        List<Integer> numbers = new ArrayList<>(plain.values());
        numbers.sort(null);
        numbers.sort(index::compare);
        assertThat(numbers).containsExactlyElementsOf(plain.values());
    }
}
