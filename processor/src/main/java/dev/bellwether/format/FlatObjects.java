package dev.bellwether.format;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A table's row saved as a JSON object, as twint and pandas write them. Its keys are read as headings. */
final class FlatObjects {
    private static final int MAX_FIELDS = 500;

    private FlatObjects() {}

    /** False if the object lacks an author, a time or a text, or is a native post that lacks a field. */
    static boolean read(JsonNode object, Output out) {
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
        boolean complete = mapping.has(Column.TIME)
                && mapping.has(Column.TEXT)
                && (mapping.has(Column.USER) || mapping.has(Column.HANDLE));
        if (!complete || (mapping.key(Column.TIME).equals("time") && (object.has("handle") || object.has("user")))) {
            return false;
        }
        out.notes().format(PostColumns.tool(mapping) + " as JSON, " + mapping.describe());
        new PostRows(mapping, sample, Times.STRICT, new Handles(), null).emit(PostRows.rowOf(cells), out);
        return true;
    }
}
