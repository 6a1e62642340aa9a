package dev.bellwether.input.table;

import com.fasterxml.jackson.databind.JsonNode;
import dev.bellwether.input.record.CheckedSink;
import dev.bellwether.input.record.HandleMap;
import dev.bellwether.input.record.Times;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A table's row saved as a JSON object, as twint and pandas write them. Its keys are read as headings. */
public final class FlatObjects {
    private static final int MAX_FIELDS = 500;

    private FlatObjects() {}

    /** False if the object lacks an author, a time or a text, or is a native post that lacks a field. */
    public static boolean read(JsonNode object, CheckedSink out) {
        if (object.size() < 3 || object.size() > MAX_FIELDS) {
            return false;
        }
        List<String> header = new ArrayList<>();
        List<String> cells = new ArrayList<>();
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            JsonNode value = field.getValue();
            header.add(field.getKey());
            cells.add(value.isContainerNode() ? value.toString() : value.asText(""));
        }
        List<List<String>> sample = List.of(cells);
        Mapping mapping = PostColumns.of(header, sample);
        boolean complete = mapping.has(ColumnRole.TIME)
                && mapping.has(ColumnRole.TEXT)
                && (mapping.has(ColumnRole.USER) || mapping.has(ColumnRole.HANDLE));
        if (!complete
                || (mapping.key(ColumnRole.TIME).equals("time") && (object.has("handle") || object.has("user")))) {
            return false;
        }
        out.notes().format(PostColumns.tool(mapping) + " as JSON, " + mapping.describe());
        new PostRows(mapping, sample, Times.STRICT, new HandleMap(), null).emit(PostRows.rowOf(cells), out);
        return true;
    }
}
