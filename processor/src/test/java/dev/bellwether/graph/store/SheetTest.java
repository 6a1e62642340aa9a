package dev.bellwether.graph.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SheetTest {
    private static final Sheet.Shape SHAPE = new Sheet.Shape(1, 3);
    private static final byte[] OWNER = {7};

    @Property(tries = 40, seed = "1")
    void behavesAsAMapOfRowsAcrossSavesAndSplits(@ForAll long seed) {
        Random random = new Random(seed);
        ByteStore store = new MemoryStore();
        Map<Integer, long[]> expected = new HashMap<>();
        int keys = 1 + random.nextInt(1500);
        Sheet sheet = new Sheet(store, OWNER, SHAPE);
        for (int step = 0; step < 2 * keys; step++) {
            int key = random.nextInt(keys) * 1000;
            int column = random.nextInt(SHAPE.columns());
            long value = random.nextInt(3) == 0 ? 0 : random.nextLong();
            sheet.set(key, column, value);
            expected.computeIfAbsent(key, any -> new long[SHAPE.columns()])[column] = value;
            if (random.nextInt(20) == 0) {
                sheet.save();
                sheet = new Sheet(store, OWNER, SHAPE);
            }
        }
        sheet.setHeader(0, -5);
        sheet.save();
        expected.values().removeIf(row -> Arrays.stream(row).allMatch(cell -> cell == 0));

        Sheet reopened = new Sheet(store, OWNER, SHAPE);
        assertThat(reopened.header(0)).isEqualTo(-5);
        assertThat(Arrays.stream(reopened.keys()).sorted().boxed())
                .isEqualTo(expected.keySet().stream().sorted().toList());
        expected.forEach((key, row) -> {
            for (int column = 0; column < row.length; column++) {
                assertThat(reopened.get(key, column)).isEqualTo(row[column]);
                reopened.set(key, column, 0);
            }
        });
        reopened.setHeader(0, 0);
        reopened.save();
        assertThat(store.scan(OWNER, ByteStore.past(OWNER), 1)).isEmpty();
    }
}
