package dev.bellwether.input.graphfile;

import dev.bellwether.input.graphfile.EdgeFormat.Chances;
import dev.bellwether.io.console.UserException;
import dev.bellwether.io.file.TableReader;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Which column of an edge list holds what; -1 for what is not read.
 *
 * @param widest the most cells that a row may have
 */
record EdgeColumns(int source, int target, int p, int phi, int reactions, int widest) {
    private static final Set<String> FLAG_NAMES = Set.of("source", "target", "p", "phi", "reactions", "-");
    private static final int ANY_WIDTH = Integer.MAX_VALUE;

    static boolean isHeader(List<String> row) {
        boolean namesEnds = Headings.SOURCE.in(row) >= 0 && Headings.TARGET.in(row) >= 0;
        return Headings.hasNoNumber(row) && (namesEnds || Headings.P.in(row) >= 2 || Headings.WEIGHT.in(row) >= 2);
    }

    /** @param sample the first edges, without any line of sizes */
    static EdgeColumns of(TableReader table, List<List<String>> sample, EdgeFormat format, Consumer<String> warnings) {
        List<String> header = table.header();
        EdgeColumns all;
        if (!format.columns().isEmpty()) {
            all = fromFlag(format.columns());
        } else if (header != null) {
            all = fromHeader(header);
            if (all.p < 0 && all.reactions < 0 && all.phi < 0 && header.size() > 2) {
                warnings.accept(
                        table.name() + ": no column is named p, phi or reactions, so only the edges' ends are read;"
                                + " --columns can name the others");
            }
        } else {
            all = byPosition(table.name(), sample, format.chances(), warnings);
        }
        int p = format.chances() == Chances.FROM_FILE ? all.p : -1;
        int reactions = p < 0 && format.chances() != Chances.BY_IN_DEGREE ? all.reactions : -1;
        return new EdgeColumns(all.source, all.target, p, all.phi, reactions, all.widest);
    }

    private static EdgeColumns fromFlag(List<String> flag) {
        List<String> names =
                flag.stream().map(name -> name.strip().toLowerCase(Locale.ROOT)).toList();
        boolean repeats =
                names.stream().anyMatch(name -> !name.equals("-") && names.indexOf(name) != names.lastIndexOf(name));
        if (!FLAG_NAMES.containsAll(names) || repeats || !names.contains("source") || !names.contains("target")) {
            throw UserException.usage("--columns must name source and target, and may name p, phi and reactions, each"
                    + " once, with - for a column to pass over; for example, target,source,-,reactions");
        }
        return new EdgeColumns(
                names.indexOf("source"),
                names.indexOf("target"),
                names.indexOf("p"),
                names.indexOf("phi"),
                names.indexOf("reactions"),
                ANY_WIDTH);
    }

    private static EdgeColumns fromHeader(List<String> header) {
        int source = Headings.SOURCE.inOrBeside(header, Headings.TARGET.in(header));
        int p = Headings.P.in(header);
        return new EdgeColumns(
                source,
                Headings.TARGET.inOrBeside(header, source),
                p >= 0 ? p : Headings.WEIGHT.in(header),
                Headings.PHI.in(header),
                Headings.REACTIONS.in(header),
                header.size());
    }

    private static EdgeColumns byPosition(
            String file, List<List<String>> sample, Chances chances, Consumer<String> warnings) {
        int width = sample.stream().mapToInt(EdgeColumns::filledWidth).max().orElse(2);
        if (width > 3
                && chances != Chances.FROM_FILE
                && sample.stream().anyMatch(row -> row.size() > 2 && isNoChance(row.get(2)))) {
            warnings.accept(file
                    + ": the third column is not p, so the fourth is not taken for phi; only the edges' ends are read");
            return new EdgeColumns(0, 1, -1, -1, -1, ANY_WIDTH);
        }
        return new EdgeColumns(
                0, 1, width > 2 ? 2 : -1, width > 3 ? 3 : -1, -1, width > 3 ? ANY_WIDTH : Math.max(2, width));
    }

    private static boolean isNoChance(String cell) {
        return !cell.isEmpty() && !cell.matches("0?([.,]\\d*)?|1([.,]0*)?|[\\d.,]+([eE]-\\d+|\\s*%)");
    }

    private static int filledWidth(List<String> row) {
        return 1
                + IntStream.range(0, row.size())
                        .filter(cell -> !row.get(cell).isEmpty())
                        .max()
                        .orElse(0);
    }
}
