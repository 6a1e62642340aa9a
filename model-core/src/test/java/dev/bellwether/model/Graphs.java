package dev.bellwether.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.graph.GraphBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;

/** Graphs for the tests. */
public final class Graphs {
    private Graphs() {}

    /** One of the small graphs whose exact values are in the test resources. */
    public static Graph exact(String name) {
        GraphBuilder builder = Graph.builder();
        rows(name + ".opinions.tsv").forEach(row -> builder.node(row[0], Double.parseDouble(row[1])));
        rows(name + ".edges.tsv")
                .forEach(row -> builder.edge(row[0], row[1], Double.parseDouble(row[2]), Double.parseDouble(row[3])));
        return builder.build();
    }

    /** The paper's synthetic parameters on random edges, most of which leave the first few nodes. */
    public static Graph random(int nodes, int edges, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        GraphBuilder builder = Graph.builder();
        for (int node = 0; node < nodes; node++) {
            builder.node("n" + node, random.nextDouble(-1, 1));
        }
        for (int edge = 0; edge < edges; edge++) {
            int from = (int) (Math.pow(random.nextDouble(), 2) * nodes);
            builder.edge(from, random.nextInt(nodes), 1, random.nextDouble());
        }
        Graph weighted = builder.build().withWeightedCascade();
        return weighted.withP(edge -> weighted.p(edge) * random.nextDouble(0.5, 1));
    }

    /** Adds edges with p and phi 1 to the accounts {@code prefix + first} up to {@code prefix + end}. */
    public static GraphBuilder star(GraphBuilder builder, String hub, String prefix, int first, int end) {
        for (int leaf = first; leaf < end; leaf++) {
            builder.edge(hub, prefix + leaf, 1, 1);
        }
        return builder;
    }

    public static int[] nodes(Graph graph, String... ids) {
        return Arrays.stream(ids).mapToInt(graph::node).toArray();
    }

    public static List<String> ids(Graph graph, int[] nodes) {
        return Arrays.stream(nodes).mapToObj(graph::id).toList();
    }

    private static List<String[]> rows(String file) {
        try (InputStream in = Objects.requireNonNull(Graphs.class.getResourceAsStream("/exact/" + file))) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .skip(1)
                    .map(line -> line.split("\t", -1))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
