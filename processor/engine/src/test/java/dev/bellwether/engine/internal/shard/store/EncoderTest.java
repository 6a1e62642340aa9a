package dev.bellwether.engine.internal.shard.store;

import static org.assertj.core.api.Assertions.assertThat;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class EncoderTest {
    @Property(tries = 200, seed = "1")
    void whatIsWrittenReadsBack(@ForAll long number, @ForAll String text, @ForAll byte[] bytes) {
        Encoder out = new Encoder(1).signed(number).unsigned(number).sortableLong(number);
        Decoder in = new Decoder(
                out.string(text).string(null).block(bytes).rest(bytes).toBytes());

        assertThat(new long[] {in.signed(), in.unsigned(), in.sortableLong()}).containsOnly(number);
        assertThat(in.string()).isEqualTo(text);
        assertThat(in.optionalString()).isNull();
        assertThat(in.block()).isEqualTo(bytes);
        assertThat(in.rest()).isEqualTo(bytes);
    }

    @Example
    void bytesThatFilledItAreNotWrittenAgain() {
        Encoder out = new Encoder(2).tag(1).tag(2);
        byte[] first = out.toBytes();
        out.clear();
        byte[] second = out.tag(3).tag(4).toBytes();

        assertThat(out.tag(5).toBytes()).containsExactly(3, 4, 5);
        assertThat(second).containsExactly(3, 4);
        assertThat(first).containsExactly(1, 2);
    }

    @Property(tries = 200, seed = "2")
    void sortableNumbersSortAsTheirValues(@ForAll long first, @ForAll long second) {
        int order = Arrays.compareUnsigned(
                new Encoder().sortableLong(first).toBytes(),
                new Encoder().sortableLong(second).toBytes());

        assertThat(Integer.signum(order)).isEqualTo(Integer.signum(Long.compare(first, second)));
    }

    @Property(tries = 200, seed = "5")
    void packedNumbersOfAnyWidthComeBack(@ForAll long seed) {
        Random random = new Random(seed);
        int[] numbers = random.ints(random.nextInt(9), 0, Integer.MAX_VALUE >> random.nextInt(31))
                .sorted()
                .toArray();
        Decoder in = new Decoder(
                new Encoder(1).packed(numbers, numbers.length).tag(9).toBytes());
        IntArrayList read = IntArrayList.of(-1);

        in.packed(read);

        assertThat(read.subList(1, read.size()).toIntArray()).containsExactly(numbers);
        assertThat(in.rest()).containsExactly(9);
    }

    @Example
    void theManyPagesOfAHubAreNotCopiedForEachThatIsAppended() {
        byte[] page = new Encoder().packed(new int[] {1, 2, 3}, 3).toBytes();
        IntArrayList read = new IntArrayList();
        long copied = 0;
        for (int pages = 0; pages < 1000; pages++) {
            int room = read.elements().length;
            new Decoder(page).packed(read);
            copied += read.elements().length == room ? 0 : room;
        }

        assertThat(read.size()).isEqualTo(3000);
        assertThat(copied).isLessThan(3 * 3000);
    }
}
