package dev.bellwether.format;

import dev.bellwether.event.Post;
import dev.bellwether.event.Source;
import dev.bellwether.io.TableReader;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes posts of the rows of one table, given its {@link Mapping}. For one thread. */
final class PostRows {
    static final String TWARC = "twarc-csv";
    static final String RTWEET = "rtweet";

    private static final Pattern STATUS_LINK = Pattern.compile("/(\\w+)/status(?:es)?/(\\d+)");

    /** One row's cells. */
    interface Row {
        String text(int column);

        /** Throws {@link BadRecord} if the cell is no number. */
        double number(int column, String what);
    }

    private final Mapping mapping;
    private final List<List<String>> sample;
    private final Times times;
    private final Handles handles;
    private final @Nullable LateSources late;
    private final String tool;
    private final Map<Column, SavedIds> ids = new EnumMap<>(Column.class);

    /** @param late null where there is no later row to wait for */
    PostRows(Mapping mapping, List<List<String>> sample, Times times, Handles handles, @Nullable LateSources late) {
        this.mapping = mapping;
        this.sample = sample;
        this.times = times;
        this.handles = handles;
        this.late = late;
        this.tool = PostColumns.tool(mapping);
    }

    /** The time cells joined into one text; empty if there are none. */
    static String timeText(Mapping mapping, Row row) {
        String time = cell(mapping, row, Column.TIME);
        return time.isEmpty() || !(mapping.has(Column.CLOCK) || mapping.has(Column.ZONE))
                ? time
                : (time + " " + cell(mapping, row, Column.CLOCK) + " "
                                + PostColumns.zone(cell(mapping, row, Column.ZONE)))
                        .strip();
    }

    void emit(Row row, Output out) {
        Draft post = draft(row, out);
        Target retweet =
                target(row, Source.Kind.RETWEET, Column.RETWEET_ID, Column.RETWEET_USER, Column.RETWEET_HANDLE);
        Target reply = reply(row, post);
        if (retweet.isKnown() || TweetText.retweetedHandle(post.text) != null) {
            String named = retweet.handle() != null ? retweet.handle() : TweetText.retweetedHandle(post.text);
            String whole = text(row, Column.RETWEET_TEXT);
            post.text = whole != null ? whole : post.text;
            post.retweetsByText(retweet.id(), retweet.user(), named);
        } else {
            Target quote = quote(row);
            post.reactsTo(reply);
            post.reactsTo(quote);
            EventRules.check(post.post());
            out.attempt(() -> emitQuoted(row, quote, out));
        }
        Target target = post.target;
        if (target != null && target.handle() != null && (target.user() == null || !mapping.has(Column.USER))) {
            String account =
                    mapping.has(Column.USER) ? handles.mapped(target.handle()) : handles.account(target.handle());
            post.target = new Target(target.kind(), target.id(), account, target.handle());
            if (account == null && late != null) {
                late.hold(post, post.target);
                return;
            }
        }
        String originalTime = cell(row, Column.RETWEET_TIME);
        if (originalTime.isEmpty()) {
            post.emitWithStandIn(out);
        } else {
            post.emitWithStandIn(times.parseCell(originalTime), out);
        }
    }

    private Draft draft(Row row, Output out) {
        String userCell = cell(row, Column.USER);
        String handle = userCell.startsWith("{") && !mapping.has(Column.HANDLE)
                ? Cells.handle(userCell)
                : Handles.clean(mapping.has(Column.HANDLE) ? row.text(mapping.index(Column.HANDLE)) : "");
        String user = author(userCell, handle, out);
        String text = text(row, Column.TEXT);
        String id = idsOf(Column.ID).clean(cell(row, Column.ID));
        String timeText = timeText(mapping, row);
        if (timeText.isEmpty() && (mapping.has(Column.TIME) || !Times.isSnowflake(id))) {
            throw BadRecord.missing("the time");
        }
        long time = timeText.isEmpty() ? Times.ofSnowflake(id) : times.parseCell(timeText);
        if (idsOf(Column.ID).isRounded(id)) {
            out.notes()
                    .warn("a spreadsheet has rounded the posts' ids, so posts are told apart by author, time and text;"
                            + " export the file again with ids as text");
            id = "";
        }
        Draft post = new Draft(id.isEmpty() ? ContentId.ofPost(user, time, text) : id, user, time);
        post.handle = handle;
        post.text = text;
        post.lang = Cells.language(cell(row, Column.LANG));
        String listed = cell(row, Column.HASHTAGS);
        post.hashtags = listed.isEmpty() ? null : Cells.hashtags(listed);
        if (!cell(row, Column.OPINION).isEmpty()) {
            post.opinion = row.number(mapping.index(Column.OPINION), "opinion");
        }
        return post;
    }

    private String author(String cell, @Nullable String handle, Output out) {
        String user = cell.startsWith("{")
                ? Cells.id(cell)
                : Json.nonEmpty(idsOf(Column.USER).clean(cell));
        if (user != null && idsOf(Column.USER).isRounded(user)) {
            out.notes().warn("a spreadsheet has rounded the accounts' ids; handles serve for them where there are any");
            if (handle == null && !SavedIds.isStillDistinct(user)) {
                throw new BadRecord(
                        Reason.ROUNDED_ID,
                        "the author's id " + TableReader.quote(user) + " has lost digits, and there is no handle");
            }
            user = handle == null ? user : null;
        }
        if (user == null) {
            if (handle == null) {
                throw BadRecord.missing("the author");
            }
            return handles.author(handle, out);
        }
        if (handle != null && late != null) {
            late.learn(handle, user);
        }
        return user;
    }

    private Target target(Row row, Source.Kind kind, Column idColumn, Column userColumn, Column handleColumn) {
        String id = exactId(row, idColumn);
        String user = exactId(row, userColumn);
        String named = cell(row, handleColumn);
        if (Target.kindNamed(cell(row, Column.SOURCE_KIND)) == kind) {
            id = id != null ? id : exactId(row, Column.SOURCE_ID);
            user = user != null ? user : exactId(row, Column.SOURCE_USER);
            named = named.isEmpty() ? cell(row, Column.SOURCE_HANDLE) : named;
        }
        id = id != null ? id : Cells.referenced(cell(row, Column.REFERENCES), kind);
        String handle = named.startsWith("{") ? Cells.handle(named) : Handles.clean(named);
        user = user == null && named.startsWith("{") ? Cells.id(named) : user;
        if (user != null && !mapping.has(Column.USER) && !SavedIds.isDigits(user)) {
            // Where authors go by handle, so do the accounts that they react to.
            return new Target(kind, id, null, handle != null ? handle : Handles.clean(user));
        }
        return new Target(kind, id, id != null && !mapping.has(Column.USER) ? null : user, handle);
    }

    private Target reply(Row row, Draft post) {
        Target reply = target(row, Source.Kind.REPLY, Column.REPLY_ID, Column.REPLY_USER, Column.REPLY_HANDLE);
        String listed = cell(row, Column.REPLY_TO);
        if (reply.isKnown() || listed.isEmpty()) {
            return reply;
        }
        if (!listed.startsWith("[")) {
            boolean postId = !listed.startsWith("@") && (SavedIds.isNumeric(listed) || listed.matches(".*\\d"));
            return postId
                    ? new Target(Source.Kind.REPLY, exactId(row, Column.REPLY_TO), null, null)
                    : new Target(Source.Kind.REPLY, null, null, Handles.clean(listed));
        }
        // twint also lists the accounts mentioned in a post that opens its own conversation.
        boolean opens = post.id.equals(exactId(row, Column.CONVERSATION));
        String user = opens ? null : Cells.answered(listed, post.user);
        return new Target(Source.Kind.REPLY, null, user, user == null ? null : Cells.handle(listed));
    }

    private Target quote(Row row) {
        Matcher link = STATUS_LINK.matcher(cell(row, Column.QUOTE_URL));
        return link.find()
                ? new Target(Source.Kind.QUOTE, link.group(2), null, link.group(1))
                : target(row, Source.Kind.QUOTE, Column.QUOTE_ID, Column.QUOTE_USER, Column.QUOTE_HANDLE);
    }

    /** rtweet gives the quoted post but not what that reacts to, so the post's own row is still the better copy. */
    private void emitQuoted(Row row, Target quote, Output out) {
        String time = cell(row, Column.QUOTE_TIME);
        String text = text(row, Column.QUOTE_TEXT);
        if (quote.id() != null && quote.user() != null && text != null && !time.isEmpty()) {
            long millis = times.parseCell(time);
            out.event(new Post(quote.id(), quote.user(), quote.handle(), millis, text, null, null, null, null, true));
        }
    }

    /** Null if the cell is empty or has lost digits. */
    private @Nullable String exactId(Row row, Column column) {
        String cell = cell(row, column);
        if (cell.isEmpty() || cell.equals("-1") || cell.equalsIgnoreCase("false")) {
            return null;
        }
        String id = idsOf(column).clean(cell);
        return idsOf(column).isRounded(id) ? null : id;
    }

    private SavedIds idsOf(Column column) {
        SavedIds known = ids.get(column);
        if (known == null) {
            known = new SavedIds(PostColumns.cells(sample, mapping.index(column)), tool.equals(RTWEET));
            ids.put(column, known);
        }
        return known;
    }

    private @Nullable String text(Row row, Column column) {
        String text =
                column == Column.TEXT && mapping.has(column) ? row.text(mapping.index(column)) : cell(row, column);
        if (column == Column.TEXT
                && Cells.isMissing(text)
                && !mapping.key(column).equals("text")) {
            // A column of whole texts is filled only for the posts that were cut.
            int plain = mapping.keys().indexOf("text");
            text = plain >= 0 && mapping.key(column).endsWith("text") ? row.text(plain) : text;
        }
        return Json.nonEmpty(TweetText.unescape(
                tool.equals(TWARC) ? text.replace("\\n", "\n").replace("\\r", "") : text));
    }

    private String cell(Row row, Column column) {
        return cell(mapping, row, column);
    }

    private static String cell(Mapping mapping, Row row, Column column) {
        String cell = mapping.has(column) ? row.text(mapping.index(column)) : "";
        return Cells.isMissing(cell) ? "" : cell;
    }

    /** A row whose numbers are plain, as in JSON. */
    static Row rowOf(List<String> cells) {
        return new Row() {
            @Override
            public String text(int column) {
                return column < cells.size() ? cells.get(column) : "";
            }

            @Override
            public double number(int column, String what) {
                try {
                    return Double.parseDouble(text(column));
                } catch (NumberFormatException e) {
                    throw new BadRecord(Reason.BAD_OPINION, what + " must be a number");
                }
            }
        };
    }
}
