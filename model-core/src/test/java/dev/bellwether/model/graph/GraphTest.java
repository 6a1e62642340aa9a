package dev.bellwether.model.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GraphTest {
    private record Edge(String from, String to, float p, float phi) {}

    /** Chances that are constant, follow from the target, do so but for a rare edge, or are free. */
    private static ToDoubleFunction<String> chances(Random random) {
        return switch (random.nextInt(5)) {
            case 0 -> target -> 0.25;
            case 1 -> target -> (target.hashCode() & 7) / 8.0;
            case 2 -> target -> random.nextInt(3000) == 0 ? 1 : (target.hashCode() & 1) / 2.0;
            case 3 -> target -> random.nextInt(3) / 2.0;
            default -> target -> random.nextFloat();
        };
    }

    /** Whole numbers of every length and, in some graphs, ids that only look like them. */
    private static List<String> ids(Random random) {
        List<String> ids =
                new ArrayList<>(List.of("0", "1", "10", "100", "9", "1000000000000000000", "" + Long.MAX_VALUE));
        random.longs(110, 0, Long.MAX_VALUE).forEach(id -> ids.add(Long.toString(id >> random.nextInt(63))));
        if (random.nextBoolean()) {
            ids.addAll(List.of("007", "-1", "9223372036854775808", "18446744073709551617", "1e3", "n"));
        }
        return ids;
    }

    @Property(tries = 60, seed = "1")
    void holdsTheStrongestOfEachPairInIdOrderWhateverTheInputOrder(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> ids = ids(random);
        ToDoubleFunction<String> p = chances(random);
        ToDoubleFunction<String> phi = chances(random);
        List<Edge> input = new ArrayList<>();
        for (int left = random.nextInt(20_000); left > 0; left--) {
            String to = ids.get(random.nextInt(ids.size()));
            input.add(new Edge(ids.get(random.nextInt(ids.size())), to, (float) p.applyAsDouble(to), (float)
                    phi.applyAsDouble(to)));
        }
        Comparator<Edge> strength = Comparator.comparing(Edge::p).thenComparing(Edge::phi);
        Map<String, Edge> strongest = new TreeMap<>();
        input.stream()
                .filter(edge -> !edge.from().equals(edge.to()))
                .forEach(edge -> strongest.merge(
                        edge.from() + " " + edge.to(),
                        edge,
                        (one, other) -> Collections.max(List.of(one, other), strength)));

        Collections.shuffle(input, random);
        if (random.nextBoolean()) {
            input.sort(Comparator.comparing(Edge::from));
        }
        GraphBuilder builder = Graph.builder().spillTo(Path.of("target"), random.nextInt(200_000));
        input.forEach(edge -> builder.edge(edge.from(), edge.to(), edge.p(), edge.phi()));
        Graph graph = builder.build();

        assertThat(edges(graph)).isEqualTo(List.copyOf(strongest.values()));
        assertThat(graph.edgeCount() + builder.selfLoops() + builder.repeatedEdges())
                .isEqualTo(input.size());
        assertThat(IntStream.range(0, graph.nodeCount())).allMatch(node -> graph.node(graph.id(node)) == node);
        assertThat(List.of("01", "", "+1", "4242424242")).allMatch(id -> graph.node(id) == -1);
    }

    @Property(tries = 40, seed = "1")
    void aViewAsksForEachChanceOnceAndInOrderHoweverItStoresThem(@ForAll long seed) {
        Random random = new Random(seed);
        GraphBuilder builder = Graph.builder();
        for (int left = random.nextInt(4000); left > 0; left--) {
            builder.edge(
                    builder.handleOfNumber(random.nextInt(300)), builder.handleOfNumber(random.nextInt(300)), 1, 1);
        }
        Graph graph = builder.build();
        ToDoubleFunction<String> chances = chances(random);
        List<Float> given = new ArrayList<>();

        Graph changed = graph.withP(edge -> {
            assertThat(edge).isEqualTo(given.size());
            given.add((float) chances.applyAsDouble(graph.id(graph.target(edge))));
            return given.get(edge);
        });

        assertThat(edges(changed).stream().map(Edge::p).toList()).isEqualTo(given);
    }

    @Test
    void onlyValuesThatVaryAmongATargetsEdgesTakeAnArrayByEdge() {
        int[] targets = {0, 1, 0, 1};

        assertThat(EdgeValues.of("p", edge -> 1, 2, 4, targets).perEdge()).isNull();
        assertThat(EdgeValues.of("p", edge -> targets[edge], 2, 4, targets).perEdge())
                .isNull();
        assertThat(EdgeValues.of("p", edge -> edge / 4.0, 2, 4, targets).perEdge())
                .hasSize(4);
    }

    @Test
    void numbersKeepTheirHandlesAsTheyTurnOutToBeDense() {
        GraphBuilder builder = Graph.builder();
        int[] ids = new Random(1).ints(0, 9000).distinct().limit(3000).toArray();

        for (int round = 0; round < 2; round++) {
            assertThat(IntStream.of(ids).map(builder::handleOfNumber).toArray())
                    .isEqualTo(IntStream.range(0, 3000).toArray());
        }
    }

    @Test
    void aNumberAndItsDigitsAreOneNode() {
        GraphBuilder builder = Graph.builder();

        assertThat(List.of(
                        builder.handleOfNumber(7),
                        builder.handle("-7"),
                        builder.handle("07"),
                        builder.handle("7"),
                        builder.handleOfNumber(-7)))
                .containsExactly(0, 1, 2, 0, 1);
    }

    @Test
    void anEdgeThatDoesNotExistHasNoChanceEvenWhereAllAreEqual() {
        Graph graph = Graph.builder().edge("a", "b", 0.5, 1).build();
        int missing = graph.edge(graph.node("b"), graph.node("a"));

        assertThatThrownBy(() -> graph.p(missing)).isInstanceOf(ArrayIndexOutOfBoundsException.class);
        assertThatThrownBy(() -> graph.phi(graph.edgeCount())).isInstanceOf(ArrayIndexOutOfBoundsException.class);
    }

    @Test
    void aBuilderWhoseFileFailedMakesNoGraph(@TempDir Path folder) {
        GraphBuilder builder = Graph.builder().spillTo(folder.resolve("missing"), 1000);

        assertThatThrownBy(() -> IntStream.range(1, 10_000).forEach(leaf -> builder.edge("hub", "n" + leaf, 1, 1)))
                .isInstanceOf(UncheckedIOException.class);
        assertThatIllegalStateException().isThrownBy(() -> builder.spillTo(folder, 0));
        assertThatIllegalStateException().isThrownBy(builder::build);
        assertThatIllegalArgumentException().isThrownBy(() -> Graph.builder().spillTo(folder, -1));
    }

    @Test
    void spillsOnlyPastItsAllowanceAndLeavesNoFile(@TempDir Path folder) {
        Function<GraphBuilder, Graph> star = builder -> {
            IntStream.range(1, 10_000)
                    .forEach(leaf -> builder.edge(builder.handleOfNumber(0), builder.handleOfNumber(leaf), 1, 1));
            return builder.build();
        };
        Path missing = folder.resolve("missing");

        assertThat(star.apply(Graph.builder().spillTo(missing, 40_000)).edgeCount())
                .isEqualTo(9999);
        assertThatThrownBy(() -> star.apply(Graph.builder().spillTo(missing, 30_000)))
                .isInstanceOf(UncheckedIOException.class);
        assertThat(star.apply(Graph.builder().spillTo(folder, 30_000)).edgeCount())
                .isEqualTo(9999);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void findsNodesAndEdges() {
        Graph graph = Graph.builder()
                .edge("b", "a", 0.5, 1)
                .node("b", -0.25)
                .node("c", 1)
                .build();

        assertThat(List.of(graph.node("a"), graph.node("c"), graph.node("bb"))).containsExactly(0, 2, -1);
        assertThat(List.of(graph.opinion(0), graph.opinion(1))).containsExactly(0f, -0.25f);
        assertThat(List.of(graph.edge(1, 0), graph.edge(0, 1))).containsExactly(0, -1);
    }

    @Test
    void viewsChangeOneThingAndLeaveTheOriginalAlone() {
        Graph graph = Graph.builder().edge("a", "c", 1, 1).edge("b", "c", 1, 1).build();
        Graph changed = graph.withWeightedCascade().withPhi(edge -> edge / 4.0).withOpinions(node -> -1);

        assertThat(edges(changed)).containsExactly(new Edge("a", "c", 0.5f, 0), new Edge("b", "c", 0.5f, 0.25f));
        assertThat(changed.opinion(2)).isEqualTo(-1);
        assertThat(edges(graph)).containsExactly(new Edge("a", "c", 1, 1), new Edge("b", "c", 1, 1));
    }

    @Test
    void refusesValuesOutOfRange() {
        GraphBuilder builder = Graph.builder();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.node("a", 1.5))
                .withMessageContaining("opinion");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.edge("a", "b", Double.NaN, 1))
                .withMessageStartingWith("p must");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.edge("a", "b", 1, -0.1))
                .withMessageStartingWith("phi must");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> builder.edge(0, 7, 1, 1))
                .withMessageContaining("handles");
        builder.build();
        assertThatIllegalStateException().isThrownBy(builder::build);
    }

    @Test
    void refusesArraysThatAreNotSortedRows() {
        assertThat(csr("a b c", new int[] {0, 2, 2, 2}, 1, 2).outDegree(0)).isEqualTo(2);
        assertThatIllegalArgumentException().isThrownBy(() -> csr("b a c", new int[] {0, 2, 2, 2}, 1, 2));
        assertThatIllegalArgumentException().isThrownBy(() -> csr("a b c", new int[] {0, 2, 2, 2}, 2, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> csr("a b c", new int[] {0, 2, 2, 2}, 0, 1));
        assertThatIllegalArgumentException().isThrownBy(() -> csr("a b c", new int[] {0, 2, 2, 2}, 1, 3));
        assertThatIllegalArgumentException().isThrownBy(() -> csr("a b c", new int[] {0, 5, 1, 2}, 1, 2));
    }

    private static Graph csr(String ids, int[] offsets, int... targets) {
        float[] zeros = new float[targets.length];
        return Graph.ofCsr(ids.split(" ", -1), new float[3], offsets, targets, zeros, zeros);
    }

    private static List<Edge> edges(Graph graph) {
        List<Edge> edges = new ArrayList<>();
        for (int node = 0; node < graph.nodeCount(); node++) {
            for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
                edges.add(new Edge(graph.id(node), graph.id(graph.target(edge)), graph.p(edge), graph.phi(edge)));
            }
        }
        return edges;
    }

    @Test
    void adoptedChancesAreChecked() {
        Graph graph = Graph.ofNumberedCsr(new float[2], new int[] {0, 1, 1}, new int[] {1}, new float[1], new float[1]);

        assertThat(graph.withAdoptedP(new float[] {0.25f}).p(0)).isEqualTo(0.25f);
        assertThatThrownBy(() -> graph.withAdoptedP(new float[] {1.5f})).hasMessageContaining("between 0 and 1");
        assertThatThrownBy(() -> graph.withAdoptedP(new float[2])).hasMessage("each edge needs a p");
    }

    @Test
    void numberedNodesHaveIdsThatSortAsTheyDo() {
        Graph graph = Graph.ofNumberedCsr(new float[2], new int[] {0, 1, 1}, new int[] {1}, new float[1], new float[1])
                .withP(edge -> 1);

        assertThat(graph.id(1)).isEqualTo("0000000001");
        assertThat(graph.node(graph.id(1))).isEqualTo(1);
        assertThat(graph.node("0000000002")).isEqualTo(-1);
        assertThat(graph.node("a")).isEqualTo(-1);
    }
}
