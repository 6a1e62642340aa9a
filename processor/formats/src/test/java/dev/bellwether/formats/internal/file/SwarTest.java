package dev.bellwether.formats.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;

/** Each scan is set against the same thing done on a string, at every alignment. */
class SwarTest {
    private static final int TRIES = 20_000;

    private final Random random = new Random(1);

    /** Mostly digits, with the bytes that lie next to those that are looked for. */
    private String text() {
        String rare = "/:.-\t\n\r\b\13\f\0\177\u0080\u008a\u00b0\u00b9\u00ff";
        return random.ints(1 + random.nextInt(40), 0, 12 * rare.length())
                .mapToObj(draw -> draw < rare.length() ? rare.substring(draw, draw + 1) : "" + draw % 10)
                .collect(Collectors.joining());
    }

    @Test
    void findsWhatAStringFinds() {
        for (int i = 0; i < TRIES; i++) {
            String text = text();
            byte[] bytes = text.getBytes(ISO_8859_1);
            int limit = random.nextInt(bytes.length + 1);
            int from = random.nextInt(limit + 1);

            assertThat(Swar.indexOfAny(bytes, from, limit, (byte) '\t', (byte) '\n', (byte) '.'))
                    .isEqualTo(from + StringUtils.indexOfAny(text.substring(from, limit) + ".", "\t\n."));
            assertThat(Swar.isAsciiWithout(bytes, limit, (byte) '\r'))
                    .isEqualTo(text.chars().limit(limit).allMatch(c -> c < 128 && c != '\r'));
        }
    }

    @Test
    void readsTheNumbersThatTheJdkReads() {
        Numbers numbers = new Numbers(List.of());
        for (int i = 0; i < TRIES; i++) {
            StringBuilder text = new StringBuilder(text());
            text.setCharAt(random.nextInt(text.length()), '.');
            byte[] bytes = text.toString().getBytes(ISO_8859_1);
            int from = random.nextInt(bytes.length);
            int to = Math.min(bytes.length, from + 1 + random.nextInt(18));
            String cell = text.substring(from, to);
            boolean plain =
                    cell.matches("-?\\d*\\.?\\d*") && cell.replaceAll("\\D", "").matches("\\d{1,15}");

            assertThat(Swar.digits(bytes, from, to)).isEqualTo(cell.matches("\\d+") ? Long.parseLong(cell) : -1);
            assertThat(Double.valueOf(numbers.parsePlain(bytes, from, to)))
                    .isEqualTo(Double.valueOf(plain ? cell : "NaN"));
        }
    }
}
