package dev.bellwether.engine.internal.shard.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PageTest {
    private static final int ROWS = 4;
    private static final int COLUMNS = 5;

    @Property(tries = 300)
    void cellsOfEveryWidthAreReadBackFromTheStoredForm(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        long[][] cells = new long[ROWS][COLUMNS];
        Page written = new Page(COLUMNS);
        for (int column = 0; column < COLUMNS; column++) {
            int shift = random.nextInt(Long.SIZE);
            for (int row = 0; row < ROWS; row++) {
                // The first column keeps the row in being.
                cells[row][column] = column == 0 || random.nextInt(3) == 0 ? random.nextLong() >>> shift | 1 : 0;
                written.set(row, column, cells[row][column]);
            }
        }
        Encoder out = new Encoder();
        written.write(out);

        Page page = new Page(out.toBytes(), 0, COLUMNS);

        for (int row = 0; row < ROWS; row++) {
            for (int from = 0; from < COLUMNS; from++) {
                assertThat(page.cell(row, from)).isEqualTo(cells[row][from]);
                for (int to = from; to <= COLUMNS; to++) {
                    assertThat(page.isBlank(row, from, to))
                            .isEqualTo(Arrays.stream(cells[row], from, to).allMatch(cell -> cell == 0));
                }
            }
        }
    }

    @Property(tries = 200, seed = "5")
    void picksTheRowsWithOneFirstCellAndBlanksAfterIt(@ForAll long seed) {
        Random random = new Random(seed);
        long[] cells = {0, 0, 0, 0, 1, 1, 256, random.nextBoolean() ? 1 : -1};
        Page page = new Page(4);
        int firstSet = random.nextInt(2);
        for (int key = 0; key < 20; key++) {
            for (int column = firstSet; column < 4; column++) {
                page.set(key, column, cells[random.nextInt(cells.length)]);
            }
        }
        IntPredicate bare = row -> page.cell(row, 0) == 1 && page.cell(row, 1) == 0 && page.cell(row, 2) == 0;
        int[] keys = new int[page.size()];
        List<Integer> others = new ArrayList<>();

        int picked = page.pick(1, 3, keys, others::add);

        assertThat(Arrays.copyOf(keys, picked))
                .containsExactly(IntStream.range(0, page.size())
                        .filter(bare)
                        .map(page::key)
                        .toArray());
        assertThat(others)
                .isEqualTo(IntStream.range(0, page.size())
                        .filter(bare.negate())
                        .boxed()
                        .toList());
    }
}
