package dev.bellwether.formats.internal.file;

import dev.bellwether.engine.internal.event.Limits;
import dev.bellwether.engine.internal.event.Reject;
import dev.bellwether.engine.internal.message.UserException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the rows of a delimited file, as people save them. It works out the delimiter and the decimal mark, and
 * passes over titles, comments, empty rows and repeated headers. Cells are trimmed, and a missing cell is empty.
 *
 * <pre>{@code
 * try (TableReader table = TableReader.open(file, row -> TableReader.key(row.get(0)).equals("node"))) {
 *     while (table.next()) {
 *         opinions.put(table.text(0), table.requireNumber(1, "opinion"));
 *     }
 *     table.warnings().forEach(err::println);
 * }
 * }</pre>
 *
 * <p>For one thread. Memory is that of the longest row, and reading a row allocates nothing.
 */
public final class TableReader implements AutoCloseable {
    private static final int SAMPLE_BYTES = 1 << 17;
    private static final int EXCERPT_BYTES = 200;
    private static final int MAX_WARNINGS = 10;
    private static final int MAX_EXACT_DIGITS = 18;

    private final TextStream text;
    private final boolean prose;
    private final Layout layout;
    private final RowSplitter row;
    private final Numbers numbers;
    private final List<String> warnings = new ArrayList<>();
    private final byte[] firstHeading;
    private final List<String> comments = new ArrayList<>();
    private boolean stopsAtOversizedRows;
    private Consumer<Reject> damage = this::warnOf;
    private byte[] buffer = new byte[SAMPLE_BYTES];
    private int rowStart;
    private int position;
    private int limit;
    private boolean ended;
    private @Nullable IOException failure;
    private long line;
    private long nextLine = 1;
    private long damagedRows;
    private long doubtfulComments;
    private long firstDoubtfulComment;

    private TableReader(TextStream text, boolean prose, Predicate<List<String>> isHeader) {
        this.text = text;
        this.prose = prose;
        while (!ended && limit < SAMPLE_BYTES) {
            fill();
        }
        layout = Layout.of(buffer, limit, ended, prose, isHeader);
        row = new RowSplitter(layout.delimiter(), layout.rawTabs());
        numbers = new Numbers(layout.sample());
        List<String> header = layout.header();
        firstHeading = header == null ? new byte[0] : header.get(0).getBytes(StandardCharsets.UTF_8);
        while (position < layout.dataStart()) {
            // Nothing above a header can be data.
            if (!prose && header == null && Layout.startsComment(buffer, position, limit)) {
                noteComment();
            }
            int end = Layout.lineEnd(buffer, position, layout.dataStart());
            if (Layout.startsComment(buffer, position, limit)) {
                comments.add(
                        new String(buffer, position, Math.min(end - position, EXCERPT_BYTES), StandardCharsets.UTF_8)
                                .strip());
            }
            position = end;
            nextLine++;
        }
        if (!layout.titles().isEmpty()) {
            warnings.add(name() + ": passed over " + layout.titles().size() + " title row(s), from "
                    + quote(layout.titles().get(0)));
        }
    }

    /**
     * Opens a table of ids and numbers. Spaces may separate its cells, and lines that start with {@code #}, {@code %}
     * or {@code //} are comments.
     *
     * @param isHeader is offered the first few rows and the last leading comment; rows above the header are titles
     */
    public static TableReader open(Path file, Predicate<List<String>> isHeader) {
        return open(file, isHeader, bytes -> {});
    }

    /**
     * Opens a table of ids and numbers, and reports progress.
     *
     * @param bytesRead told how many bytes of the file, before unpacking, have been read so far
     */
    public static TableReader open(Path file, Predicate<List<String>> isHeader, LongConsumer bytesRead) {
        return of(TextFile.stream(file, bytesRead), isHeader);
    }

    public static TableReader of(TextStream text, Predicate<List<String>> isHeader) {
        return new TableReader(text, false, isHeader);
    }

    /** Opens a table with free text in it: spaces never separate cells, and a row may start with a hashtag. */
    public static TableReader openProse(Path file, Predicate<List<String>> isHeader) {
        return ofProse(TextFile.stream(file, bytes -> {}), isHeader);
    }

    public static TableReader ofProse(TextStream text, Predicate<List<String>> isHeader) {
        return new TableReader(text, true, isHeader);
    }

    /** A column's name for comparing: {@code "User ID"}, {@code user_id} and {@code user.id} all give "userid". */
    public static String key(String heading) {
        StringBuilder key = new StringBuilder();
        heading.toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .forEach(key::appendCodePoint);
        return key.toString();
    }

    /** Whether a cell is a number in any spelling, for telling a header from data. */
    public static boolean isNumber(String cell) {
        return Numbers.isAmbiguous(cell) || !Double.isNaN(new Numbers(List.of()).parse(cell));
    }

    /** A cell in quotes for a message, shortened and without control characters. */
    public static String quote(String cell) {
        String shown = cell.codePointCount(0, cell.length()) > 60
                ? cell.substring(0, cell.offsetByCodePoints(0, 57)) + "..."
                : cell;
        return '"' + shown.replaceAll("\\p{Cc}", " ") + '"';
    }

    public String name() {
        return text.name();
    }

    public @Nullable List<String> header() {
        return layout.header();
    }

    /** Up to 200 of the first data rows, for a look before reading. */
    public List<List<String>> sample() {
        return layout.sample();
    }

    /** The start of each comment above the table. */
    public List<String> comments() {
        return comments;
    }

    /** Makes a row that is too long a failure, where a result without it would mislead. */
    public void stopAtOversizedRows() {
        stopsAtOversizedRows = true;
    }

    /** Sends rows that are cut off or too long here, instead of to {@link #warnings}. */
    public void onDamage(Consumer<Reject> listener) {
        damage = listener;
    }

    /** Moves to the next data row; false at the end. */
    public boolean next() {
        while (position < limit || !ended) {
            rowStart = position;
            line = nextLine;
            if (limit - position < 2 && !ended) {
                fill();
            } else if (!prose && Layout.startsComment(buffer, position, limit)) {
                noteComment();
                skipLine();
            } else if (splitRow() && !row.isBlankRow() && !repeatsHeader()) {
                return true;
            }
        }
        if (failure != null) {
            line = nextLine;
            damaged("cut-off", TextFile.cause(failure) + "; the rows before this line were read");
            failure = null;
        }
        return false;
    }

    /** A mark with a word straight after it may be an id, such as a hashtag or an escaped name. */
    private void noteComment() {
        int next = position + 1 < limit ? buffer[position + 1] : ' ';
        if ((next < 0 || Character.isLetterOrDigit(next)) && doubtfulComments++ == 0) {
            firstDoubtfulComment = nextLine;
        }
    }

    private boolean splitRow() {
        boolean full = limit - position > Limits.RECORD_BYTES;
        if (full && hasEndlessQuote()) {
            // Nothing shows which of the later lines are rows.
            position = limit;
            ended = true;
            oversized(", or a quote in it is never closed; the rest of the file was not read");
            return false;
        }
        int end = row.split(buffer, position, limit, full || (ended && failure == null));
        if (end == RowSplitter.INCOMPLETE) {
            if (ended) {
                position = limit;
            } else {
                // Doubling what is held keeps the rescans of one long row linear in all.
                int wanted = Math.min(2 * (limit - position), Limits.RECORD_BYTES + 1);
                do {
                    fill();
                } while (!ended && limit - position < wanted);
            }
            return false;
        }
        if (row.joinsRows() && !layout.quoting()) {
            end = row.split(buffer, position, Layout.lineEnd(buffer, position, limit), true);
        }
        position = end;
        if (full && end == limit) {
            oversized("");
            position--;
            skipLine();
            return false;
        }
        nextLine += 1 + row.innerLines();
        if (row.hasOpenQuote()) {
            damaged("cut-off", "a quoted cell is never closed");
        }
        return !row.hasOpenQuote();
    }

    /** Whether a quoted cell takes in the next lines and all that is held. A TSV that shows no quoting has no such cell. */
    private boolean hasEndlessQuote() {
        return (layout.delimiter() != '\t' || (layout.quoting() && !layout.rawTabs()))
                && Layout.lineEnd(buffer, position, limit) < limit
                && row.split(buffer, position, limit, false) == RowSplitter.INCOMPLETE;
    }

    private void oversized(String more) {
        String cause = "the row is longer than " + (Limits.RECORD_BYTES >> 20) + " MB" + more;
        if (stopsAtOversizedRows) {
            throw error(cause);
        }
        damaged("record-too-large", cause);
    }

    private boolean repeatsHeader() {
        return layout.header() != null
                && Arrays.equals(buffer, row.start(0), row.end(0), firstHeading, 0, firstHeading.length)
                && row.cells().equals(layout.header());
    }

    private void skipLine() {
        while (position < limit || !ended) {
            if (position == limit) {
                fill();
            } else if (buffer[position++] == '\n') {
                break;
            }
        }
        nextLine++;
    }

    private void fill() {
        if (position > 0) {
            System.arraycopy(buffer, position, buffer, 0, limit - position);
            limit -= position;
            position = 0;
            rowStart = 0;
        } else if (limit == buffer.length) {
            buffer = Arrays.copyOf(buffer, 2 * limit < Limits.RECORD_BYTES ? 2 * limit : Limits.RECORD_BYTES + 1);
        }
        try {
            int read = text.read(buffer, limit, buffer.length - limit);
            ended = read < 0;
            limit += Math.max(read, 0);
        } catch (IOException e) {
            failure = e;
            ended = true;
        }
    }

    private void damaged(String reason, String detail) {
        damage.accept(new Reject(reason, detail, where(), excerpt()));
    }

    private void warnOf(Reject reject) {
        if (++damagedRows <= MAX_WARNINGS) {
            warnings.add(reject.origin() + ": " + reject.detail());
        }
    }

    /** The number of cells in this row. */
    public int size() {
        return row.size();
    }

    /** False for a last row that the file ends in, which may be cut off. */
    public boolean hasLineEnd() {
        return position > 0 && buffer[position - 1] == '\n';
    }

    /** Whether two stray quotes may have made this row of several. In a file that quotes cells, nothing can tell. */
    public boolean mayJoinRows() {
        return row.joinsRows();
    }

    public boolean isEmpty(int column) {
        return row.isEmpty(column);
    }

    public String text(int column) {
        return row.text(column);
    }

    public List<String> cells() {
        return row.cells();
    }

    /** The cell's value if it is exactly how a whole number of up to 18 digits prints, else -1. For numeric ids. */
    public long digits(int column) {
        if (row.isEmpty(column)) {
            return -1;
        }
        int from = row.start(column);
        int to = row.end(column);
        if (to - from > MAX_EXACT_DIGITS || (buffer[from] == '0' && to - from > 1)) {
            return -1;
        }
        return Swar.digits(buffer, from, to);
    }

    /** The cell as a finite number; NaN if it is empty, no number, or ambiguous. */
    public double number(int column) {
        if (row.isEmpty(column)) {
            return Double.NaN;
        }
        double plain = numbers.parsePlain(buffer, row.start(column), row.end(column));
        return Double.isNaN(plain) ? numbers.parse(text(column)) : plain;
    }

    /** The cell as a finite number, or a failure that names the line, the value and {@code what} it should be. */
    public double requireNumber(int column, String what) {
        double value = number(column);
        if (Double.isNaN(value)) {
            throw error(whyNotNumber(column, what));
        }
        return value;
    }

    /** Why {@link #number} is NaN. */
    public String whyNotNumber(int column, String what) {
        String cell = text(column);
        if (cell.isEmpty()) {
            return what + " is missing";
        }
        return what + " " + quote(cell)
                + (Numbers.isAmbiguous(cell)
                        ? " may be a fraction or thousands; write it without grouping, and with a decimal point"
                        : " is not a number");
    }

    /** The line on which this row starts, from 1. */
    public long line() {
        return line;
    }

    /** {@code FILE:LINE}. */
    public String where() {
        return name() + ":" + line;
    }

    /** The start of this row as it stands in the file. */
    public String excerpt() {
        return new String(buffer, rowStart, Math.min(position - rowStart, EXCERPT_BYTES), StandardCharsets.UTF_8)
                .strip();
    }

    /** A failure at this row, to throw. */
    public UserException error(String cause) {
        return new UserException(where() + ": " + cause);
    }

    /** What was passed over or assumed so far. Show it to the user after the last row. */
    public List<String> warnings() {
        List<String> all = new ArrayList<>(warnings);
        if (damagedRows > MAX_WARNINGS) {
            all.add(name() + ": " + (damagedRows - MAX_WARNINGS) + " more damaged rows were skipped");
        }
        if (doubtfulComments > 0) {
            all.add(name() + ": took " + doubtfulComments + " line(s) for comments, from line " + firstDoubtfulComment
                    + "; if an id starts with # or %, put it in quotes");
        }
        String encoding = text.encodingWarning();
        if (encoding != null) {
            all.add(encoding);
        }
        return all;
    }

    @Override
    public void close() {
        try {
            text.close();
        } catch (IOException e) {
            throw TextFile.unreadable(name(), e);
        }
    }
}
