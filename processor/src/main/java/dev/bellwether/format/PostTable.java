package dev.bellwether.format;

import dev.bellwether.io.TableReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A CSV or TSV file of posts: finds its columns, and guards {@link PostRows} against rows that do not fit them. */
final class PostTable {
    private final TableReader table;
    private final Mapping mapping;
    private final int width;
    private final String tool;

    PostTable(TableReader table, Map<Column, String> chosen) {
        this.table = table;
        List<List<String>> sample = table.sample();
        List<String> header = header(table);
        if (header.isEmpty() && sample.stream().limit(5).anyMatch(PostColumns::isSentiment140)) {
            mapping = PostColumns.ofSentiment140();
            width = 6;
            tool = "Sentiment140";
        } else {
            mapping = PostColumns.of(header, sample);
            width = header.isEmpty() && !sample.isEmpty() ? sample.get(0).size() : header.size();
            tool = PostColumns.tool(mapping);
        }
        mapping.override(chosen, width, table.name());
        if (chosen.containsKey(Column.TIME)) {
            for (Column part : List.of(Column.CLOCK, Column.ZONE)) {
                boolean kept =
                        chosen.containsKey(part) || mapping.key(Column.TIME).equals("date");
                mapping.set(part, kept ? mapping.index(part) : -1);
            }
        }
    }

    /** R numbers the rows in a first column that has no heading, not even an empty one. */
    private static List<String> header(TableReader table) {
        List<String> header = new ArrayList<>(table.header() == null ? List.of() : table.header());
        List<List<String>> sample = table.sample();
        if (!header.isEmpty()
                && sample.size() > 1
                && sample.stream().allMatch(row -> row.size() == header.size() + 1)
                && sample.get(0).get(0).equals("1")
                && sample.stream().anyMatch(row -> !row.get(header.size()).isEmpty())) {
            header.add(0, "");
        }
        return header;
    }

    /** What a post needs and no column gives. */
    List<Column> missing() {
        List<Column> missing = new ArrayList<>();
        if (!mapping.has(Column.USER) && !mapping.has(Column.HANDLE)) {
            missing.add(Column.USER);
        }
        if (!mapping.has(Column.TIME)
                && PostColumns.cells(table.sample(), mapping.index(Column.ID)).noneMatch(Times::isSnowflake)) {
            missing.add(Column.TIME);
        }
        if (List.of(
                        Column.TEXT,
                        Column.HASHTAGS,
                        Column.OPINION,
                        Column.RETWEET_ID,
                        Column.REPLY_ID,
                        Column.SOURCE_KIND)
                .stream()
                .noneMatch(mapping::has)) {
            missing.add(Column.TEXT);
        }
        return missing;
    }

    String whyUnusable() {
        if (table.header() == null) {
            return "it is in no known format. For a table of posts, name the columns, as in"
                    + " --columns handle=1,time=2,text=3; for a list of follows, use --follows";
        }
        List<String> roles = missing().stream().map(Column::role).toList();
        return "no column is recognised as " + String.join(" or ", roles) + " among " + mapping.headings()
                + "; name it, as in --columns " + roles.get(0) + "=HEADING";
    }

    void read(Times given, Handles handles, LateSources late, EventSink sink, Notes notes) {
        notes.format(tool + ", " + mapping.describe());
        if (!mapping.has(Column.TIME)) {
            notes.format("times read from the tweets' ids");
        }
        PostRows rows =
                new PostRows(mapping, table.sample(), TimeColumn.of(table, mapping, given, notes), handles, late);
        TableRow row = new TableRow(table);
        Output out = new Output(sink, notes, row);
        long joined = 0;
        long firstJoined = 0;
        while (table.next()) {
            if (table.mayJoinRows() && joined++ == 0) {
                firstJoined = table.line();
            }
            out.attempt(() -> {
                requireWidth();
                rows.emit(row, out);
            });
        }
        if (joined > 0) {
            notes.warn(joined + " quoted cell(s) take in lines that look like rows, from line " + firstJoined
                    + "; if they are rows, remove the quotation mark that opens the cell");
        }
    }

    /** Some writers leave out empty cells at the end, so a short row is taken as cut only if the file ends in it. */
    private void requireWidth() {
        if (table.size() < width && !table.hasLineEnd()) {
            throw new BadRecord(Reason.CUT_OFF, "the last row has " + table.size() + " of " + width + " cells");
        }
        for (int column = width; column < table.size(); column++) {
            if (!table.isEmpty(column)) {
                throw new BadRecord(
                        Reason.WRONG_COLUMNS,
                        "the row has " + table.size() + " cells instead of " + width + "; put its text in quotes");
            }
        }
    }
}
