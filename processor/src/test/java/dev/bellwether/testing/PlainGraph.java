package dev.bellwether.testing;

import dev.bellwether.graph.snapshot.EdgeCounts;
import dev.bellwether.graph.snapshot.Snapshot;
import dev.bellwether.model.graph.Graph;
import java.util.Map;
import java.util.TreeMap;

/** A snapshot as maps, by id and by {@code source>target}, so that two can be compared and the difference read. */
public record PlainGraph(Map<String, Node> nodes, Map<String, Edge> edges) {
    public record Node(String handle, float opinion) {}

    public record Edge(float p, float phi, EdgeCounts counts) {}

    public static PlainGraph of(Snapshot snapshot) {
        Graph graph = snapshot.network().graph();
        PlainGraph plain = new PlainGraph(new TreeMap<>(), new TreeMap<>());
        for (int node = 0; node < graph.nodeCount(); node++) {
            plain.nodes.put(graph.id(node), new Node(snapshot.network().handle(node), graph.opinion(node)));
            for (int edge = graph.firstEdge(node); edge < graph.endEdge(node); edge++) {
                plain.edges.put(
                        graph.id(node) + ">" + graph.id(graph.target(edge)),
                        new Edge(graph.p(edge), graph.phi(edge), snapshot.counts(edge)));
            }
        }
        return plain;
    }
}
