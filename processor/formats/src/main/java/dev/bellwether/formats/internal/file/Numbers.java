package dev.bellwether.formats.internal.file;

import java.util.List;
import java.util.regex.Pattern;

/** Reads numbers as one table spells them: with a decimal point or comma, grouped thousands or a percent sign. */
final class Numbers {
    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern COMMA = Pattern.compile("[-+]?\\d*,\\d+([eE][-+]?\\d+)?");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3}){1,6}(\\.\\d+)?");
    private static final Pattern POINT_GROUPS = Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3}){1,6}(,\\d+)?");
    private static final Pattern SPACE_IN_NUMBER = Pattern.compile("(?<=\\d)[ '\u00a0\u202f\u2019](?=\\d{3}|%)");
    private static final int MAX_LENGTH = 400;
    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS_OF_TEN = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };

    private final boolean commaSeen;
    private final boolean pointSeen;

    /** Cells that can be read in only one way, such as {@code 0,5}, settle those that can be read in two. */
    Numbers(List<List<String>> sample) {
        List<String> cells = sample.stream()
                .flatMap(List::stream)
                .filter(cell -> cell.length() < MAX_LENGTH && !isAmbiguous(cell))
                .toList();
        commaSeen = cells.stream().anyMatch(cell -> COMMA.matcher(cell).matches());
        pointSeen = cells.stream()
                .anyMatch(cell -> cell.contains(".") && PLAIN.matcher(cell).matches());
    }

    /** Whether this is like {@code 1,234}: either a fraction or a thousand times as much. */
    static boolean isAmbiguous(String cell) {
        return (COMMA.matcher(cell).matches() && COMMA_GROUPS.matcher(cell).matches())
                || (PLAIN.matcher(cell).matches() && POINT_GROUPS.matcher(cell).matches());
    }

    /** The common spelling, without allocation; NaN if {@link #parse} must decide. */
    double parsePlain(byte[] bytes, int from, int to) {
        boolean negative = bytes[from] == '-';
        int start = negative ? from + 1 : from;
        int point = start;
        long whole = 0;
        for (; point < to && bytes[point] >= '0' && bytes[point] <= '9'; point++) {
            whole = 10 * whole + bytes[point] - '0';
        }
        int decimals = Math.max(0, to - point - 1);
        int count = point - start + decimals;
        if (count == 0 || count > EXACT_DIGITS || (point < to && (bytes[point] != '.' || commaSeen))) {
            return Double.NaN;
        }
        long fraction = Swar.digits(bytes, to - decimals, to);
        // Every step but the division is exact, so the result is correctly rounded.
        double value =
                fraction < 0 ? Double.NaN : (whole * POWERS_OF_TEN[decimals] + fraction) / POWERS_OF_TEN[decimals];
        return negative ? -value : value;
    }

    /** NaN if the cell is no finite number, or could be either of two. */
    double parse(String cell) {
        if (cell.length() > MAX_LENGTH) {
            return Double.NaN;
        }
        String text = SPACE_IN_NUMBER
                .matcher(cell.replace('\u2212', '-').replace('\u2013', '-'))
                .replaceAll("");
        boolean percent = text.endsWith("%");
        double value = parseSigned(percent ? text.substring(0, text.length() - 1) : text);
        return Double.isInfinite(value) ? Double.NaN : percent ? value / 100 : value;
    }

    private double parseSigned(String text) {
        if (isAmbiguous(text)) {
            if (text.contains(".")) {
                return commaSeen && !pointSeen ? Double.NaN : Double.parseDouble(text);
            }
            return commaSeen == pointSeen ? Double.NaN : Double.parseDouble(text.replace(",", commaSeen ? "." : ""));
        }
        if (PLAIN.matcher(text).matches()) {
            return Double.parseDouble(text);
        }
        if (COMMA.matcher(text).matches() || POINT_GROUPS.matcher(text).matches()) {
            return Double.parseDouble(text.replace(".", "").replace(',', '.'));
        }
        return COMMA_GROUPS.matcher(text).matches() ? Double.parseDouble(text.replace(",", "")) : Double.NaN;
    }
}
