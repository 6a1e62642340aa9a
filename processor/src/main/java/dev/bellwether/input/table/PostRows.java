package dev.bellwether.input.table;

import dev.bellwether.event.Post;
import dev.bellwether.event.Source;
import dev.bellwether.input.record.BadRecord;
import dev.bellwether.input.record.CheckedSink;
import dev.bellwether.input.record.ContentId;
import dev.bellwether.input.record.EventRules;
import dev.bellwether.input.record.HandleMap;
import dev.bellwether.input.record.JsonFields;
import dev.bellwether.input.record.PostDraft;
import dev.bellwether.input.record.Reason;
import dev.bellwether.input.record.Target;
import dev.bellwether.input.record.Times;
import dev.bellwether.input.record.TweetText;
import dev.bellwether.io.file.TableReader;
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
    private final HandleMap handles;
    private final @Nullable LateSources late;
    private final String tool;
    private final Map<ColumnRole, SavedIds> ids = new EnumMap<>(ColumnRole.class);

    /** @param late null where there is no later row to wait for */
    PostRows(Mapping mapping, List<List<String>> sample, Times times, HandleMap handles, @Nullable LateSources late) {
        this.mapping = mapping;
        this.sample = sample;
        this.times = times;
        this.handles = handles;
        this.late = late;
        this.tool = PostColumns.tool(mapping);
    }

    /** The time cells joined into one text; empty if there are none. */
    static String timeText(Mapping mapping, Row row) {
        String time = cell(mapping, row, ColumnRole.TIME);
        return time.isEmpty() || !(mapping.has(ColumnRole.CLOCK) || mapping.has(ColumnRole.ZONE))
                ? time
                : (time + " " + cell(mapping, row, ColumnRole.CLOCK) + " "
                                + PostColumns.zone(cell(mapping, row, ColumnRole.ZONE)))
                        .strip();
    }

    void emit(Row row, CheckedSink out) {
        PostDraft post = draft(row, out);
        Target retweet = target(
                row, Source.Kind.RETWEET, ColumnRole.RETWEET_ID, ColumnRole.RETWEET_USER, ColumnRole.RETWEET_HANDLE);
        Target reply = reply(row, post);
        if (retweet.isKnown() || TweetText.retweetedHandle(post.text) != null) {
            String named = retweet.handle() != null ? retweet.handle() : TweetText.retweetedHandle(post.text);
            String whole = text(row, ColumnRole.RETWEET_TEXT);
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
        if (target != null && target.handle() != null && (target.user() == null || !mapping.has(ColumnRole.USER))) {
            String account =
                    mapping.has(ColumnRole.USER) ? handles.mapped(target.handle()) : handles.account(target.handle());
            post.target = new Target(target.kind(), target.id(), account, target.handle());
            if (account == null && late != null) {
                late.hold(post, post.target);
                return;
            }
        }
        String originalTime = cell(row, ColumnRole.RETWEET_TIME);
        if (originalTime.isEmpty()) {
            post.emitWithStandIn(out);
        } else {
            post.emitWithStandIn(times.parseCell(originalTime), out);
        }
    }

    private PostDraft draft(Row row, CheckedSink out) {
        String userCell = cell(row, ColumnRole.USER);
        String handle = userCell.startsWith("{") && !mapping.has(ColumnRole.HANDLE)
                ? NestedCells.handle(userCell)
                : HandleMap.clean(mapping.has(ColumnRole.HANDLE) ? row.text(mapping.index(ColumnRole.HANDLE)) : "");
        String user = author(userCell, handle, out);
        String text = text(row, ColumnRole.TEXT);
        String id = idsOf(ColumnRole.ID).clean(cell(row, ColumnRole.ID));
        String timeText = timeText(mapping, row);
        if (timeText.isEmpty() && (mapping.has(ColumnRole.TIME) || !Times.isSnowflake(id))) {
            throw BadRecord.missing("the time");
        }
        long time = timeText.isEmpty() ? Times.ofSnowflake(id) : times.parseCell(timeText);
        if (idsOf(ColumnRole.ID).isRounded(id)) {
            out.notes()
                    .warn("a spreadsheet has rounded the posts' ids, so posts are told apart by author, time and text;"
                            + " export the file again with ids as text");
            id = "";
        }
        PostDraft post = new PostDraft(id.isEmpty() ? ContentId.ofPost(user, time, text) : id, user, time);
        post.handle = handle;
        post.text = text;
        post.lang = NestedCells.language(cell(row, ColumnRole.LANG));
        String listed = cell(row, ColumnRole.HASHTAGS);
        post.hashtags = listed.isEmpty() ? null : NestedCells.hashtags(listed);
        if (!cell(row, ColumnRole.OPINION).isEmpty()) {
            post.opinion = row.number(mapping.index(ColumnRole.OPINION), "opinion");
        }
        return post;
    }

    private String author(String cell, @Nullable String handle, CheckedSink out) {
        String user = cell.startsWith("{")
                ? NestedCells.id(cell)
                : JsonFields.nonEmpty(idsOf(ColumnRole.USER).clean(cell));
        if (user != null && idsOf(ColumnRole.USER).isRounded(user)) {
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

    private Target target(
            Row row, Source.Kind kind, ColumnRole idColumn, ColumnRole userColumn, ColumnRole handleColumn) {
        String id = exactId(row, idColumn);
        String user = exactId(row, userColumn);
        String named = cell(row, handleColumn);
        if (Target.kindNamed(cell(row, ColumnRole.SOURCE_KIND)) == kind) {
            id = id != null ? id : exactId(row, ColumnRole.SOURCE_ID);
            user = user != null ? user : exactId(row, ColumnRole.SOURCE_USER);
            named = named.isEmpty() ? cell(row, ColumnRole.SOURCE_HANDLE) : named;
        }
        id = id != null ? id : NestedCells.referenced(cell(row, ColumnRole.REFERENCES), kind);
        String handle = named.startsWith("{") ? NestedCells.handle(named) : HandleMap.clean(named);
        user = user == null && named.startsWith("{") ? NestedCells.id(named) : user;
        if (user != null && !mapping.has(ColumnRole.USER) && !SavedIds.isDigits(user)) {
            // Where authors go by handle, so do the accounts that they react to.
            return new Target(kind, id, null, handle != null ? handle : HandleMap.clean(user));
        }
        return new Target(kind, id, id != null && !mapping.has(ColumnRole.USER) ? null : user, handle);
    }

    private Target reply(Row row, PostDraft post) {
        Target reply =
                target(row, Source.Kind.REPLY, ColumnRole.REPLY_ID, ColumnRole.REPLY_USER, ColumnRole.REPLY_HANDLE);
        String listed = cell(row, ColumnRole.REPLY_TO);
        if (reply.isKnown() || listed.isEmpty()) {
            return reply;
        }
        if (!listed.startsWith("[")) {
            boolean postId = !listed.startsWith("@") && (SavedIds.isNumeric(listed) || listed.matches(".*\\d"));
            return postId
                    ? new Target(Source.Kind.REPLY, exactId(row, ColumnRole.REPLY_TO), null, null)
                    : new Target(Source.Kind.REPLY, null, null, HandleMap.clean(listed));
        }
        // twint also lists the accounts mentioned in a post that opens its own conversation.
        boolean opens = post.id.equals(exactId(row, ColumnRole.CONVERSATION));
        String user = opens ? null : NestedCells.answered(listed, post.user);
        return new Target(Source.Kind.REPLY, null, user, user == null ? null : NestedCells.handle(listed));
    }

    private Target quote(Row row) {
        Matcher link = STATUS_LINK.matcher(cell(row, ColumnRole.QUOTE_URL));
        return link.find()
                ? new Target(Source.Kind.QUOTE, link.group(2), null, link.group(1))
                : target(row, Source.Kind.QUOTE, ColumnRole.QUOTE_ID, ColumnRole.QUOTE_USER, ColumnRole.QUOTE_HANDLE);
    }

    /** rtweet gives the quoted post but not what that reacts to, so the post's own row is still the better copy. */
    private void emitQuoted(Row row, Target quote, CheckedSink out) {
        String time = cell(row, ColumnRole.QUOTE_TIME);
        String text = text(row, ColumnRole.QUOTE_TEXT);
        if (quote.id() != null && quote.user() != null && text != null && !time.isEmpty()) {
            long millis = times.parseCell(time);
            out.event(new Post(quote.id(), quote.user(), quote.handle(), millis, text, null, null, null, null, true));
        }
    }

    /** Null if the cell is empty or has lost digits. */
    private @Nullable String exactId(Row row, ColumnRole column) {
        String cell = cell(row, column);
        if (cell.isEmpty() || cell.equals("-1") || cell.equalsIgnoreCase("false")) {
            return null;
        }
        String id = idsOf(column).clean(cell);
        return idsOf(column).isRounded(id) ? null : id;
    }

    private SavedIds idsOf(ColumnRole column) {
        SavedIds known = ids.get(column);
        if (known == null) {
            known = new SavedIds(PostColumns.cells(sample, mapping.index(column)), tool.equals(RTWEET));
            ids.put(column, known);
        }
        return known;
    }

    private @Nullable String text(Row row, ColumnRole column) {
        String text =
                column == ColumnRole.TEXT && mapping.has(column) ? row.text(mapping.index(column)) : cell(row, column);
        if (column == ColumnRole.TEXT
                && NestedCells.isMissing(text)
                && !mapping.key(column).equals("text")) {
            // A column of whole texts is filled only for the posts that were cut.
            int plain = mapping.keys().indexOf("text");
            text = plain >= 0 && mapping.key(column).endsWith("text") ? row.text(plain) : text;
        }
        return JsonFields.nonEmpty(TweetText.unescape(
                tool.equals(TWARC) ? text.replace("\\n", "\n").replace("\\r", "") : text));
    }

    private String cell(Row row, ColumnRole column) {
        return cell(mapping, row, column);
    }

    private static String cell(Mapping mapping, Row row, ColumnRole column) {
        String cell = mapping.has(column) ? row.text(mapping.index(column)) : "";
        return NestedCells.isMissing(cell) ? "" : cell;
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
