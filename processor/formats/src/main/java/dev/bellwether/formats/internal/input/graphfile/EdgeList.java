package dev.bellwether.formats.internal.input.graphfile;

import dev.bellwether.engine.internal.message.UserException;
import dev.bellwether.formats.internal.file.NodeXl;
import dev.bellwether.formats.internal.file.TableReader;
import dev.bellwether.formats.internal.input.graphfile.EdgeFormat.Direction;
import dev.bellwether.model.graph.GraphBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads the rows of one edge list into a graph builder. A row with numeric ids allocates nothing, which is what lets
 * a billion load in minutes.
 */
final class EdgeList {
    /** How SNAP, Matrix Market and KONECT say, in a comment at the top, that each pair is listed once. */
    private static final Pattern UNDIRECTED = Pattern.compile(
            "(?i)%%MatrixMarket .*(symmetric|hermitian).*|% *sym\\b.*|[#%/]((?!directed).)*?(?<!not |not an )\\bundirected\\b.*");

    private static final int MOST_NODES_PER_EDGE = 100;

    private final TableReader table;
    private final Rows rows;
    private final Opening opening;
    private final EdgeColumns columns;
    private final Edges edges;
    private final boolean readsNumber;
    private final boolean undirected;
    private final boolean namesDirection;
    private final boolean byPosition;
    private final GraphBuilder builder;
    private final Consumer<String> warnings;
    private final int[] required;

    private long rowsWithoutPhi;

    EdgeList(TableReader table, EdgeFormat format, GraphBuilder builder, Edges edges, Consumer<String> warnings) {
        this.table = table;
        this.rows = new Rows(table, warnings);
        this.edges = edges;
        this.byPosition = format.columns().isEmpty();
        this.undirected = table.comments().stream()
                .anyMatch(comment -> UNDIRECTED.matcher(comment).matches());
        this.builder = builder;
        this.warnings = warnings;
        opening = table.header() == null ? Opening.of(table.sample()) : Opening.EDGE;
        List<List<String>> sample =
                table.sample().stream().skip(opening == Opening.EDGE ? 0 : 1).toList();
        columns = EdgeColumns.of(table, sample, format, warnings);
        readsNumber = edges.measure(columns.measure());
        if (columns.phi() >= 0) {
            edges.notePhi();
        }
        List<String> header = Objects.requireNonNullElse(table.header(), List.of());
        // SNAP's "from" and "to" follow the vote or the retweet, which need not be the way of influence.
        namesDirection = format.direction() != Direction.FORWARD
                || !format.columns().isEmpty()
                || header.stream()
                        .map(TableReader::key)
                        .anyMatch(
                                key -> key.startsWith("source") || key.startsWith("follow") || key.equals("retweeter"));
        // Where all earlier rows have a phi, one without is damaged.
        boolean alwaysPhi = columns.phi() >= 0
                && sample.stream()
                        .limit(Math.max(1, sample.size() - 1))
                        .allMatch(row -> row.size() > columns.phi()
                                && !row.get(columns.phi()).isEmpty());
        required = IntStream.of(
                        columns.source(),
                        columns.target(),
                        readsNumber && columns.measure() != Edges.Measure.WEIGHT ? columns.number() : -1,
                        alwaysPhi ? columns.phi() : -1)
                .filter(column -> column >= 0)
                .toArray();
    }

    /** Returns what was assumed. */
    List<String> read() {
        List<String> first = opening != Opening.EDGE && table.next() ? table.cells() : List.of();
        String firstRow = table.where() + ": took "
                + TableReader.quote(String.join(" ", first).strip());
        String shape = "source target" + (readsNumber ? " " + numberName() : "") + (columns.phi() >= 0 ? " phi" : "");
        IdCache ids = new IdCache(builder);
        NumericRows numeric = new NumericRows(builder, edges);
        while (rows.next(required, shape)) {
            readRow(ids, numeric);
        }
        numeric.flush();
        if (opening == Opening.UNKNOWN_HEADER) {
            warnings.accept(firstRow + " for a header, though its names are not known");
        } else if (opening == Opening.SIZES || (opening == Opening.SIZES_OR_EDGE && statesSizes(first))) {
            warnings.accept(
                    firstRow + " for the numbers of nodes and edges; if it is an edge, put 'source target' above it");
        } else if (opening == Opening.SIZES_OR_EDGE) {
            edges.add(
                    builder.handle(first.get(columns.source())),
                    builder.handle(first.get(columns.target())),
                    1,
                    Edges.DEFAULT_PHI,
                    undirected);
        }
        if (rowsWithoutPhi > 0) {
            warnings.accept(table.name() + ": " + rowsWithoutPhi + " row(s) have no phi, and got 1");
        }
        // A header alone is how a campaign with no edges is exported.
        if (edges.count() == 0 && table.header() == null) {
            throw new UserException(table.name() + " has no rows of 'source target [p [phi]]'");
        }
        if (opening == Opening.SIZES
                && table.comments().stream().anyMatch(comment -> comment.startsWith("%%MatrixMarket"))) {
            addNumberedNodes(Long.parseLong(first.get(0)));
        }
        return assumptions();
    }

    /** A matrix has a row for every node, with or without edges. A claim far beyond the file's size is not believed. */
    private void addNumberedNodes(long nodes) {
        for (long node = 1; node <= nodes && nodes <= MOST_NODES_PER_EDGE * edges.count(); node++) {
            edges.node(Long.toString(node));
        }
    }

    private List<String> assumptions() {
        List<String> assumed = new ArrayList<>();
        if (!namesDirection && edges.undirected() < edges.count()) {
            assumed.add(
                    table.header() != null && NodeXl.isHeader(table.header())
                            ? "Vertex 1 reacts to Vertex 2, which so influences it"
                            : "the first column influences the second (else use --reverse or --undirected)");
        }
        if (table.header() == null && byPosition && edges.measure() == Edges.Measure.P) {
            assumed.add("the third column is p");
        }
        return assumed;
    }

    private String numberName() {
        return switch (columns.measure()) {
            case REACTIONS -> "reactions";
            case WEIGHT -> "weight";
            default -> "p";
        };
    }

    private boolean statesSizes(List<String> first) {
        return Long.parseLong(first.get(1)) == edges.count()
                && Long.parseLong(first.get(0)) >= edges.ends().cardinality();
    }

    private void readRow(IdCache ids, NumericRows numeric) {
        if (table.size() > columns.widest() && !table.isEmpty(columns.widest())) {
            throw table.error("this row has more cells than those above it: " + TableReader.quote(table.excerpt()));
        }
        double number = !readsNumber ? 1 : columns.measure() == Edges.Measure.P ? p() : count();
        long source = table.digits(columns.source());
        long target = table.digits(columns.target());
        if (source >= 0 && target >= 0) {
            numeric.add(source, target, number, phi(), undirected || saysUndirected());
        } else {
            edges.add(
                    ids.handle(rows.id(columns.source())),
                    ids.handle(rows.id(columns.target())),
                    number,
                    phi(),
                    undirected || saysUndirected());
        }
    }

    private boolean saysUndirected() {
        if (columns.directedness() < 0) {
            return false;
        }
        String cell = TableReader.key(table.text(columns.directedness()));
        return cell.equals("undirected") || cell.equals("mutual") || cell.equals("false");
    }

    private double p() {
        double p = table.number(columns.number());
        if (p >= 0 && p <= 1) {
            return p;
        }
        throw table.error(
                noChance(columns.number(), "p") + ". To pass over this column, add --probability wc; if it counts"
                        + " interactions, name it with --columns source,target,reactions");
    }

    private double phi() {
        if (columns.phi() < 0 || table.isEmpty(columns.phi())) {
            rowsWithoutPhi += columns.phi() < 0 ? 0 : 1;
            return Edges.DEFAULT_PHI;
        }
        double phi = table.number(columns.phi());
        if (phi >= 0 && phi <= 1) {
            return phi;
        }
        throw table.error(noChance(columns.phi(), "phi")
                + ". To pass over this column, name only the others, as in --columns source,target,p");
    }

    private String noChance(int column, String what) {
        return Double.isNaN(table.number(column))
                ? table.whyNotNumber(column, what)
                : what + " " + TableReader.quote(table.text(column)) + " is not a probability from 0 to 1";
    }

    private double count() {
        double count = table.isEmpty(columns.number())
                ? edges.noNumber()
                : table.requireNumber(columns.number(), numberName());
        if (count < 0 || count > Edges.LARGEST_COUNT) {
            throw table.error(numberName() + " " + TableReader.quote(table.text(columns.number()))
                    + " is not a count. To pass over this column, add --probability wc");
        }
        return count;
    }
}
