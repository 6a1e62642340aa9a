package dev.bellwether.input.table;

import dev.bellwether.input.record.BadRecord;
import dev.bellwether.input.record.DateOrder;
import dev.bellwether.input.record.IsoTime;
import dev.bellwether.input.record.Times;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises the columns of a table of posts by their headings and, where a heading could mean two things, content. */
public final class PostColumns {
    public static final Set<ColumnRole> ROLES = EnumSet.range(ColumnRole.ID, ColumnRole.SOURCE_HANDLE);

    private static final Map<ColumnRole, List<String>> HEADINGS = new EnumMap<>(ColumnRole.class);

    /** Either an id or a handle. */
    private static final List<String> ACCOUNT = List.of("user", "author", "account", "poster", "sender");

    /** Often a display name, and so a last resort. */
    private static final List<String> NAME = List.of("name", "authorname", "accountname", "from");

    private static final Pattern TIME_OF_DAY = Pattern.compile("\\d\\d?:\\d\\d(:\\d\\d(\\.\\d+)?)?( ?[AaPp][Mm])?");
    private static final Pattern OFFSET = Pattern.compile("[-+]\\d\\d:?\\d\\d|-?\\d{1,4}");
    private static final Pattern SENTIMENT140_DATE = Pattern.compile("\\w{3} \\w{3} \\d\\d [\\d:]{8} \\w+ \\d{4}");

    static {
        ROLES.forEach(column -> HEADINGS.put(column, column.headings()));
    }

    private PostColumns() {}

    public static boolean isHeader(List<String> row) {
        List<String> keys = ColumnRole.keys(row);
        return Stream.concat(HEADINGS.values().stream(), Stream.of(ACCOUNT, NAME))
                        .filter(headings -> ColumnRole.first(headings, keys) >= 0)
                        .count()
                >= 2;
    }

    /** The one well-known export without a header: polarity, id, date, query, handle, text. */
    static boolean isSentiment140(List<String> row) {
        return row.size() >= 6
                && row.stream().skip(6).allMatch(String::isEmpty)
                && row.get(0).matches("[024](\\.0)?")
                && SavedIds.isNumeric(row.get(1))
                && (SENTIMENT140_DATE.matcher(row.get(2)).matches() || isTime(row.get(2)));
    }

    static Mapping ofSentiment140() {
        Mapping mapping = new Mapping(List.of());
        mapping.set(ColumnRole.ID, 1);
        mapping.set(ColumnRole.TIME, 2);
        mapping.set(ColumnRole.HANDLE, 4);
        mapping.set(ColumnRole.TEXT, 5);
        return mapping;
    }

    static Mapping of(List<String> header, List<List<String>> sample) {
        Mapping mapping = new Mapping(header);
        HEADINGS.forEach((column, headings) -> mapping.set(column, ColumnRole.first(headings, mapping.keys())));
        chooseAccount(mapping, sample);
        chooseTime(mapping, sample);
        // Under these names some tools keep a count or a flag.
        if (cells(sample, mapping.index(ColumnRole.HASHTAGS)).allMatch(cell -> cell.matches("(?i)\\d+|true|false"))
                && cells(sample, mapping.index(ColumnRole.HASHTAGS)).findAny().isPresent()) {
            mapping.set(ColumnRole.HASHTAGS, -1);
        }
        return mapping;
    }

    private static void chooseAccount(Mapping mapping, List<List<String>> sample) {
        int account = ColumnRole.first(ACCOUNT, mapping.keys());
        if (account >= 0 && !mapping.has(ColumnRole.USER)) {
            boolean ids =
                    mapping.has(ColumnRole.HANDLE) || cells(sample, account).allMatch(PostColumns::isAccountId);
            mapping.set(ids ? ColumnRole.USER : ColumnRole.HANDLE, account);
        } else if (account >= 0 && !mapping.has(ColumnRole.HANDLE)) {
            mapping.set(ColumnRole.HANDLE, account);
        } else if (!mapping.has(ColumnRole.USER) && !mapping.has(ColumnRole.HANDLE)) {
            mapping.set(ColumnRole.HANDLE, ColumnRole.first(NAME, mapping.keys()));
        }
    }

    private static boolean isAccountId(String cell) {
        return SavedIds.isNumeric(cell) || cell.startsWith("did:") || cell.startsWith("{");
    }

    /** twint's {@code created_at} names its zone in the collector's language; three other columns say it plainly. */
    private static void chooseTime(Mapping mapping, List<List<String>> sample) {
        int date = mapping.keys().indexOf("date");
        int clock = mapping.keys().indexOf("time");
        int zone = ColumnRole.first(List.of("timezone", "tz", "utcoffset"), mapping.keys());
        boolean split = date >= 0
                && cells(sample, clock)
                        .anyMatch(cell -> TIME_OF_DAY.matcher(cell).matches())
                && cells(sample, date).noneMatch(cell -> cell.contains(":"));
        boolean exact = mapping.index(ColumnRole.TIME) != date
                && cells(sample, mapping.index(ColumnRole.TIME))
                        .allMatch(cell -> (Times.isEpoch(cell) || IsoTime.parse(cell) != IsoTime.OTHER));
        if (split && !exact) {
            mapping.set(ColumnRole.TIME, date);
            mapping.set(ColumnRole.CLOCK, clock);
            mapping.set(ColumnRole.ZONE, zone);
        }
    }

    /** A spreadsheet turns the offset +0200 into the number 200. */
    static String zone(String cell) {
        if (!OFFSET.matcher(cell).matches() || cell.contains(":")) {
            return cell;
        }
        int offset = Integer.parseInt(cell);
        int hoursAndMinutes = Math.abs(offset) <= 14 ? 100 * Math.abs(offset) : Math.abs(offset);
        return (offset < 0 ? "-" : "+")
                + String.valueOf(10_000 + hoursAndMinutes).substring(1);
    }

    private static boolean isTime(String cell) {
        try {
            new Times(null, Times.orderShownBy(cell) == null ? DateOrder.DMY : null).parse(cell);
            return !Times.isEpoch(cell);
        } catch (BadRecord e) {
            return false;
        }
    }

    /** The cells of one column that are not empty. */
    static Stream<String> cells(List<List<String>> rows, int index) {
        return rows.stream()
                .filter(row -> index >= 0 && index < row.size())
                .map(row -> row.get(index))
                .filter(cell -> !NestedCells.isMissing(cell));
    }

    /** The name of the tool that writes these headings. */
    static String tool(Mapping mapping) {
        List<String> keys = mapping.keys();
        if (keys.contains("authorid")
                && keys.stream()
                        .anyMatch(key -> key.startsWith("referencedtweets")
                                || key.startsWith("twarc")
                                || key.equals("authorusername"))) {
            return PostRows.TWARC;
        }
        if (keys.contains("statusid") && keys.contains("userid")) {
            return PostRows.RTWEET;
        }
        return keys.contains("tweet") && keys.contains("conversationid") ? "twint" : "table of posts";
    }
}
