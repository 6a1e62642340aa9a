package dev.bellwether.format;

import dev.bellwether.console.UserException;
import dev.bellwether.io.TableReader;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives the account of a handle: its id if the user's map has one, else the handle in lower case.
 *
 * <p>For one thread. The map keeps a 64-bit hash of each handle, at 21 to 43 bytes an account.
 */
final class Handles {
    private static final long ABSENT = Long.MIN_VALUE;

    /** A numeric id, or the complement of an index into {@link #otherIds}. */
    private final Long2LongMap ids = new Long2LongOpenHashMap(0);

    private final List<String> otherIds = new ArrayList<>();
    private boolean servedAsAuthor;

    /** Reads rows of id and handle, such as Kwak's {@code numeric2screen}. */
    static Handles read(Path file, Consumer<String> warnings) {
        Handles handles = new Handles();
        try (TableReader table = TableReader.open(file, row -> idColumn(row) >= 0)) {
            List<String> header = table.header();
            int id = header != null ? idColumn(header) : isHandleFirst(table.sample()) ? 1 : 0;
            int handle = header == null ? -1 : Column.HANDLE.find(Column.keys(header));
            handle = handle >= 0 ? handle : id == 0 ? 1 : 0;
            long incomplete = 0;
            while (table.next()) {
                String name = clean(table.text(handle));
                if (name == null || table.isEmpty(id)) {
                    incomplete++;
                } else {
                    handles.put(name, table, id);
                }
            }
            table.warnings().forEach(warnings);
            if (handles.ids.isEmpty()) {
                throw new UserException(file + " has no rows of id and handle");
            }
            if (incomplete > 0) {
                warnings.accept(file + ": " + incomplete + " row(s) lack an id or a handle");
            }
        }
        return handles;
    }

    private static int idColumn(List<String> row) {
        List<String> keys = Column.keys(row);
        int user = Column.USER.find(keys);
        return keys.contains("id") && user < 0 ? keys.indexOf("id") : user;
    }

    private static boolean isHandleFirst(List<List<String>> rows) {
        return rows.stream().allMatch(row -> row.size() > 1 && SavedIds.isDigits(row.get(1)))
                && !rows.stream().allMatch(row -> SavedIds.isDigits(row.get(0)));
    }

    private void put(String handle, TableReader table, int idColumn) {
        long id = table.digits(idColumn);
        if (id < 0) {
            id = ~otherIds.size();
            otherIds.add(table.text(idColumn));
        }
        ids.put(hash(asId(handle)), id);
    }

    /** Without the {@code @} or the address of the profile; null if nothing is left. */
    static @Nullable String clean(String cell) {
        String handle = cell;
        if (handle.startsWith("http://") || handle.startsWith("https://")) {
            handle = handle.endsWith("/") ? handle.substring(0, handle.length() - 1) : handle;
            handle = handle.substring(handle.lastIndexOf('/') + 1);
        }
        return Json.nonEmpty(handle.startsWith("@") ? handle.substring(1) : handle);
    }

    static String asId(String handle) {
        return handle.toLowerCase(Locale.ROOT);
    }

    /** The id that the map gives, or null. */
    @Nullable
    String mapped(String handle) {
        long id = ids.isEmpty() ? ABSENT : ids.getOrDefault(hash(asId(handle)), ABSENT);
        return id == ABSENT ? null : id >= 0 ? Long.toString(id) : otherIds.get((int) ~id);
    }

    String account(String handle) {
        String id = mapped(handle);
        return id != null ? id : asId(handle);
    }

    /** The account of a post that names its author only by handle. */
    String author(String handle, Output out) {
        servedAsAuthor = true;
        if (!ids.isEmpty() && mapped(handle) == null) {
            out.notes().gap("handle-not-in-map");
        }
        return account(handle);
    }

    /** Whether some post has named its author only by handle. */
    boolean servedAsAuthor() {
        return servedAsAuthor;
    }

    static long hash(String name) {
        long hash = name.length();
        for (int i = 0; i < name.length(); i++) {
            hash = Long.rotateLeft((hash ^ name.charAt(i)) * 0x9E3779B97F4A7C15L, 29);
        }
        return HashCommon.murmurHash3(hash);
    }
}
