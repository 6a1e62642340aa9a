package dev.bellwether.formats.internal.file;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds the cells of one row in a buffer of UTF-8, without copying. Quoting follows RFC 4180 where the file does; where
 * it does not, the damage stays within one line.
 *
 * <p>FastCSV stops at a quote that breaks the RFC, and whole files have those: TSV that is never quoted, Spark's
 * {@code \"}. With a second splitter for such rows it took as much code as this, and a graph took nearly twice as long to
 * load.
 */
final class RowSplitter {
    /** The delimiter that stands for any run of spaces and tabs. */
    static final byte BLANKS = ' ';

    /** The buffer ends before the row does. */
    static final int INCOMPLETE = -1;

    /** Cells past this many are ignored, which bounds the memory that a row of delimiters can claim. */
    private static final int MAX_CELLS = 1 << 14;

    private static final int NOT_QUOTED = -2;

    private final byte delimiter;
    /** A tab where blanks separate cells, and otherwise the delimiter again. */
    private final byte otherDelimiter;
    /** Whether this is a TSV that does no quoting, in which two stray quotes could swallow the rows between them. */
    private final boolean rawTabs;

    private byte[] bytes = new byte[0];
    private int[] starts = new int[16];
    private int[] ends = new int[16];
    private boolean[] quoted = new boolean[16];
    private int size;
    private int innerLines;
    private boolean strayQuote;
    private boolean openQuote;
    private boolean joinsRows;

    RowSplitter(byte delimiter, boolean rawTabs) {
        this.delimiter = delimiter;
        this.otherDelimiter = delimiter == BLANKS ? (byte) '\t' : delimiter;
        this.rawTabs = rawTabs;
    }

    /**
     * Splits the row at {@code from} and returns where the next begins, or {@link #INCOMPLETE}.
     *
     * @param last whether nothing follows {@code limit}
     */
    int split(byte[] buffer, int from, int limit, boolean last) {
        bytes = buffer;
        size = 0;
        innerLines = 0;
        strayQuote = false;
        openQuote = false;
        joinsRows = false;
        int at = from;
        while (true) {
            at = skipPadding(at, limit);
            int end = at < limit && buffer[at] == '"' ? quotedCell(at, limit, last) : NOT_QUOTED;
            if (end == NOT_QUOTED) {
                end = plainCell(at, limit);
            }
            if (end == INCOMPLETE || (end == limit && !last)) {
                return INCOMPLETE;
            }
            if (end == limit || buffer[end] == '\n') {
                if (delimiter == BLANKS && size > 1 && isEmpty(size - 1) && !quoted[size - 1]) {
                    size--;
                }
                joinsRows = innerLines > 0 && delimiter == '\t' && everyLineIsWhole(from, end);
                return Math.min(end + 1, limit);
            }
            at = end + 1;
        }
    }

    private boolean everyLineIsWhole(int from, int to) {
        int cells = 1;
        for (int at = from; at < to; at++) {
            if (bytes[at] == '\n') {
                if (cells != size) {
                    return false;
                }
                cells = 1;
            } else if (bytes[at] == '\t') {
                cells++;
            }
        }
        return size > 1 && cells == size;
    }

    private int skipPadding(int from, int limit) {
        int at = from;
        while (at < limit && isPadding(bytes[at])) {
            at++;
        }
        return at;
    }

    private boolean isPadding(byte b) {
        return b == ' ' || (b == '\t' && delimiter != '\t');
    }

    private boolean endsCell(byte b) {
        return b == delimiter || b == '\n' || b == otherDelimiter;
    }

    private int plainCell(int from, int limit) {
        int end = Swar.indexOfAny(bytes, from, limit, delimiter, (byte) '\n', otherDelimiter);
        int trimmed = end;
        while (trimmed > from && isPadding(bytes[trimmed - 1])) {
            trimmed--;
        }
        add(from, trimmed, false);
        return end;
    }

    private int quotedCell(int opening, int limit, boolean last) {
        int lines = 0;
        boolean tabs = false;
        for (int at = opening + 1; at < limit; at++) {
            if (bytes[at] == '\n' || bytes[at] == '\t') {
                tabs |= bytes[at] == '\t';
                lines += bytes[at] == '\n' ? 1 : 0;
                if (rawTabs && tabs) {
                    return sloppyCell(opening, limit, last);
                }
            } else if (bytes[at] == '"') {
                if (at + 1 < limit && bytes[at + 1] == '"') {
                    at++;
                    continue;
                }
                int end = cellEndAfter(at, limit);
                if (end == NOT_QUOTED) {
                    return sloppyCell(opening, limit, last);
                }
                innerLines += lines;
                add(opening + 1, at, true);
                return end;
            }
        }
        return last ? sloppyCell(opening, limit, true) : INCOMPLETE;
    }

    /** Quotes inside were not doubled, or the first is just part of the text, as it often is between tabs. */
    private int sloppyCell(int opening, int limit, boolean last) {
        strayQuote = true;
        if (delimiter == '\t') {
            return NOT_QUOTED;
        }
        int at = opening + 1;
        boolean paired = false;
        for (; at < limit && bytes[at] != '\n'; at++) {
            if (bytes[at] == '"' && bytes[at - 1] != '\\') {
                paired = true;
                int end = cellEndAfter(at, limit);
                if (end != NOT_QUOTED) {
                    add(opening + 1, at, true);
                    return end;
                }
            }
        }
        if (at == limit && !last) {
            return INCOMPLETE;
        }
        // Taking the rest of the line keeps a row of many stray quotes from being scanned once for each.
        if (!paired || size >= MAX_CELLS / 64) {
            openQuote = true;
            add(opening, at, false);
            return at;
        }
        return NOT_QUOTED;
    }

    private int cellEndAfter(int quote, int limit) {
        int end = delimiter == BLANKS ? quote + 1 : skipPadding(quote + 1, limit);
        return end == limit || endsCell(bytes[end]) ? end : NOT_QUOTED;
    }

    private void add(int start, int end, boolean inQuotes) {
        if (size == starts.length) {
            if (size == MAX_CELLS) {
                return;
            }
            starts = Arrays.copyOf(starts, 2 * size);
            ends = Arrays.copyOf(ends, 2 * size);
            quoted = Arrays.copyOf(quoted, 2 * size);
        }
        starts[size] = start;
        ends[size] = end;
        quoted[size++] = inQuotes;
    }

    int size() {
        return size;
    }

    int start(int cell) {
        return starts[cell];
    }

    int end(int cell) {
        return ends[cell];
    }

    boolean isEmpty(int cell) {
        return cell < 0 || cell >= size || starts[cell] == ends[cell];
    }

    boolean isBlankRow() {
        for (int cell = 0; cell < size; cell++) {
            if (!isEmpty(cell)) {
                return false;
            }
        }
        return true;
    }

    /** Line ends inside quoted cells. */
    int innerLines() {
        return innerLines;
    }

    boolean hasStrayQuote() {
        return strayQuote;
    }

    /** Whether a cell has a quote but is not itself in quotes, which a writer that quotes never allows. */
    boolean hasBareQuote() {
        for (int cell = 0; cell < size; cell++) {
            if (!quoted[cell] && text(cell).indexOf('"') >= 0) {
                return true;
            }
        }
        return false;
    }

    /** Whether, between tabs, a quoted cell spans lines that would each be a whole row without it. */
    boolean joinsRows() {
        return joinsRows;
    }

    /** Whether a cell is in quotes that cannot be two stray ones. */
    boolean showsQuoting() {
        for (int cell = 0; cell < size; cell++) {
            if (quoted[cell]) {
                return !joinsRows;
            }
        }
        return false;
    }

    boolean hasOpenQuote() {
        return openQuote;
    }

    String text(int cell) {
        if (isEmpty(cell)) {
            return "";
        }
        String text = new String(bytes, starts[cell], ends[cell] - starts[cell], StandardCharsets.UTF_8);
        if (quoted[cell]) {
            text = (strayQuote ? text.replace("\\\"", "\"") : text).replace("\"\"", "\"");
        }
        return trim(text);
    }

    List<String> cells() {
        List<String> cells = new ArrayList<>(size);
        for (int cell = 0; cell < size; cell++) {
            cells.add(text(cell));
        }
        return cells;
    }

    /** Unlike {@link String#strip}, this also drops the no-break spaces that come with pasted cells. */
    private static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isSpace(text.charAt(from))) {
            from++;
        }
        while (to > from && isSpace(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || (c >= 0xA0 && Character.isSpaceChar(c));
    }
}
