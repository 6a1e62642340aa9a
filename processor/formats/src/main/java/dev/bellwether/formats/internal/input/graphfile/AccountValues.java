package dev.bellwether.formats.internal.input.graphfile;

import dev.bellwether.engine.internal.message.UserException;
import dev.bellwether.formats.internal.file.TableReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A cursor over rows of {@code account value [handle]}. A header is optional, and may put them in any order. */
final class AccountValues implements AutoCloseable {
    private final TableReader table;
    private final Rows rows;
    private final String what;
    private final String shape;
    private final int[] required;
    private final int accountColumn;
    private final int valueColumn;
    private final int handleColumn;
    private boolean any;

    AccountValues(Path file, Headings value, Consumer<String> warnings, LongConsumer bytesRead) {
        table = TableReader.open(
                file,
                row -> Headings.hasNoNumber(row) && (value.in(row) >= 0 || Headings.ACCOUNT.in(row) >= 0),
                bytesRead);
        rows = new Rows(table, warnings);
        what = value.name().toLowerCase(Locale.ROOT);
        shape = "account " + what;
        List<String> header = Objects.requireNonNullElse(table.header(), List.of());
        if (header.size() > 2 && value.in(header) < 0) {
            table.close();
            throw new UserException(table.name() + " has " + header.size() + " columns, and none is named " + what);
        }
        accountColumn = Headings.ACCOUNT.inOrBeside(header, value.in(header));
        valueColumn = value.inOrBeside(header, accountColumn);
        handleColumn = Headings.HANDLE.in(header);
        required = new int[] {accountColumn, valueColumn};
    }

    /** Moves to the next row. A file with none is refused. */
    boolean next() {
        boolean more = rows.next(required, shape);
        if (!more && !any) {
            throw new UserException(table.name() + " has no rows of '" + shape + "'");
        }
        any = true;
        int expected = table.header() == null ? 2 : table.header().size();
        // Were the extra cell passed over, "a,0,5" would read as 0.
        if (more
                && table.size() > expected
                && table.digits(valueColumn + 1) >= 0
                && table.text(valueColumn).matches("-?\\d+")) {
            throw table.error(
                    "too many cells; if a comma is the decimal mark, separate the cells with semicolons or tabs");
        }
        return more;
    }

    TableReader table() {
        return table;
    }

    String account() {
        return rows.id(accountColumn);
    }

    /** @param range says {@code least} and {@code most} in words */
    double value(double least, double most, String range) {
        double value = table.requireNumber(valueColumn, what);
        if (value < least || value > most) {
            throw table.error(what + " " + TableReader.quote(table.text(valueColumn)) + " must be " + range);
        }
        return value;
    }

    @Nullable
    String handle() {
        if (handleColumn < 0 || table.isEmpty(handleColumn)) {
            return null;
        }
        String handle = rows.id(handleColumn);
        return table.text(handleColumn).startsWith("@") ? handle.substring(1) : handle;
    }

    UserException conflict(Number earlier) {
        return table.error(TableReader.quote(account()) + " already has another " + what + ", " + earlier);
    }

    @Override
    public void close() {
        table.close();
    }
}
