package dev.bellwether.formats.internal.input.graphfile;

import dev.bellwether.engine.internal.message.UserException;
import dev.bellwether.formats.internal.file.TableReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Reads a planner's files, which name accounts by id or handle. A header is optional. */
public final class AccountFiles {
    private AccountFiles() {}

    /** Rows of {@code account cost}. */
    public static Map<String, Double> costs(Path file, Consumer<String> warnings) {
        try (AccountValues rows = new AccountValues(file, Headings.COST, warnings, bytes -> {})) {
            Map<String, Double> costs = new LinkedHashMap<>();
            while (rows.next()) {
                double cost = rows.value(0, Double.MAX_VALUE, "0 or more");
                Double earlier = costs.put(rows.account(), cost);
                if (earlier != null && earlier != cost) {
                    throw rows.conflict(earlier);
                }
            }
            return costs;
        }
    }

    /** One account a row: in the column that a header names so, or else in the first. */
    public static List<String> accounts(Path file, Consumer<String> warnings) {
        try (TableReader table =
                TableReader.open(file, row -> Headings.ACCOUNT.in(row) >= 0 && Headings.hasNoNumber(row))) {
            List<String> header = table.header();
            int[] column = {header == null ? 0 : Headings.ACCOUNT.in(header)};
            Rows rows = new Rows(table, warnings);
            List<String> accounts = new ArrayList<>();
            while (rows.next(column, "account")) {
                accounts.add(rows.id(column[0]));
            }
            if (accounts.isEmpty()) {
                throw new UserException(table.name() + " names no account");
            }
            return accounts;
        }
    }
}
