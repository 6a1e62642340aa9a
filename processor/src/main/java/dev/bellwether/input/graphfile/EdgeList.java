package dev.bellwether.input.graphfile;

import dev.bellwether.input.graphfile.EdgeFormat.Direction;
import dev.bellwether.io.file.TableReader;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.graph.GraphBuilder;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Reads the rows of one edge list into a graph builder. A row with numeric ids allocates nothing, which is what lets
 * tens of millions load in seconds.
 */
final class EdgeList {
    /** With no {@code phi}, an account takes the side of whoever convinced it. */
    private static final double DEFAULT_PHI = 1;

    /** Until they are shared out, counts travel as {@code p}, scaled by a power of two to lose no digits. */
    private static final double COUNT_SCALE = 0x1p-60;

    private static final double LARGEST_COUNT = 1e15;

    private final TableReader table;
    private final Rows rows;
    private final Opening opening;
    private final EdgeColumns columns;
    private final Direction direction;
    private final GraphBuilder builder;
    private final Consumer<String> warnings;
    private final int[] required;
    private final BitSet ends = new BitSet();

    private long rowCount;
    private long rowsWithoutPhi;

    EdgeList(TableReader table, EdgeFormat format, GraphBuilder builder, Consumer<String> warnings) {
        this.table = table;
        this.rows = new Rows(table, warnings);
        this.direction = format.direction();
        this.builder = builder;
        this.warnings = warnings;
        opening = table.header() == null ? Opening.of(table.sample()) : Opening.EDGE;
        List<List<String>> sample =
                table.sample().stream().skip(opening == Opening.EDGE ? 0 : 1).toList();
        columns = EdgeColumns.of(table, sample, format, warnings);
        // Where all earlier rows have a phi, one without is damaged.
        boolean alwaysPhi = columns.phi() >= 0
                && sample.stream()
                        .limit(Math.max(1, sample.size() - 1))
                        .allMatch(row -> row.size() > columns.phi()
                                && !row.get(columns.phi()).isEmpty());
        required = IntStream.of(
                        columns.source(),
                        columns.target(),
                        columns.p(),
                        columns.reactions(),
                        alwaysPhi ? columns.phi() : -1)
                .filter(column -> column >= 0)
                .toArray();
    }

    void read() {
        List<String> first = opening != Opening.EDGE && table.next() ? table.cells() : List.of();
        String firstRow = table.where() + ": took "
                + TableReader.quote(String.join(" ", first).strip());
        String shape = "source target" + (columns.p() >= 0 ? " p" : "") + (columns.phi() >= 0 ? " phi" : "")
                + (columns.reactions() >= 0 ? " reactions" : "");
        IdCache ids = new IdCache(table, rows, builder);
        while (rows.next(required, shape)) {
            readRow(ids);
        }
        if (opening == Opening.UNKNOWN_HEADER) {
            warnings.accept(firstRow + " for a header, though its names are not known");
        } else if (opening == Opening.SIZES || (opening == Opening.SIZES_OR_EDGE && statesSizes(first))) {
            warnings.accept(
                    firstRow + " for the numbers of nodes and edges; if it is an edge, put 'source target' above it");
        } else if (opening == Opening.SIZES_OR_EDGE) {
            add(
                    end(builder.handle(first.get(columns.source()))),
                    end(builder.handle(first.get(columns.target()))),
                    1,
                    DEFAULT_PHI);
        }
        if (rowsWithoutPhi > 0) {
            warnings.accept(table.name() + ": " + rowsWithoutPhi + " row(s) have no phi, and got 1");
        }
    }

    /** The graph, with its final {@code p}. */
    Graph build() {
        Graph graph = builder.build();
        if (columns.p() >= 0) {
            return graph;
        }
        double[] totals = new double[graph.nodeCount()];
        for (int edge = 0; edge < graph.edgeCount(); edge++) {
            totals[graph.target(edge)] += graph.p(edge);
        }
        return graph.withP(edge -> graph.p(edge) / totals[graph.target(edge)]);
    }

    EdgeColumns columns() {
        return columns;
    }

    long rowCount() {
        return rowCount;
    }

    /** The builder's handles of the accounts that the rows name. */
    BitSet ends() {
        return ends;
    }

    private boolean statesSizes(List<String> first) {
        return Long.parseLong(first.get(1)) == rowCount && Long.parseLong(first.get(0)) >= ends.cardinality();
    }

    private void readRow(IdCache ids) {
        if (table.size() > columns.widest() && !table.isEmpty(columns.widest())) {
            throw table.error("this row has more cells than those above it: " + TableReader.quote(table.excerpt()));
        }
        double p = columns.p() >= 0 ? p() : columns.reactions() >= 0 ? (1 + reactions()) * COUNT_SCALE : 1;
        add(end(ids.handle(columns.source())), end(ids.handle(columns.target())), p, phi());
    }

    private void add(int source, int target, double p, double phi) {
        rowCount++;
        if (direction != Direction.REVERSE) {
            builder.edge(source, target, p, phi);
        }
        if (direction == Direction.REVERSE || (direction == Direction.BOTH && source != target)) {
            builder.edge(target, source, p, phi);
        }
    }

    private double p() {
        double p = table.number(columns.p());
        if (p >= 0 && p <= 1) {
            return p;
        }
        throw table.error(noChance(columns.p(), "p") + ". To pass over this column, add --probability wc; if it counts"
                + " interactions, name it with --columns source,target,reactions");
    }

    private double phi() {
        if (columns.phi() < 0 || table.isEmpty(columns.phi())) {
            rowsWithoutPhi += columns.phi() < 0 ? 0 : 1;
            return DEFAULT_PHI;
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

    private double reactions() {
        double count = table.requireNumber(columns.reactions(), "reactions");
        if (count < 0 || count > LARGEST_COUNT) {
            throw table.error("reactions " + TableReader.quote(table.text(columns.reactions())) + " is not a count");
        }
        return count;
    }

    private int end(int handle) {
        ends.set(handle);
        return handle;
    }
}
