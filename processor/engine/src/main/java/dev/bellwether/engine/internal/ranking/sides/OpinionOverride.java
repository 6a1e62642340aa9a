package dev.bellwether.engine.internal.ranking.sides;

import dev.bellwether.engine.internal.snapshot.EdgeCounts;
import dev.bellwether.engine.internal.snapshot.Snapshot;
import dev.bellwether.engine.internal.snapshot.estimate.EdgeProbabilities;
import dev.bellwether.model.graph.Graph;
import java.util.BitSet;
import java.util.function.IntFunction;

/** Puts other opinions into a snapshot. Who agrees, and so {@code phi}, follows from them by the usual rule. */
final class OpinionOverride {
    private OpinionOverride() {}

    static Snapshot with(double[] opinions, Snapshot snapshot) {
        Graph graph = snapshot.graph().withOpinions(node -> opinions[node]);
        BitSet alike = new BitSet(graph.edgeCount());
        BitSet opposed = new BitSet(graph.edgeCount());
        long agree = 0;
        long disagree = 0;
        for (int source = 0; source < graph.nodeCount(); source++) {
            for (int edge = graph.firstEdge(source); edge < graph.endEdge(source); edge++) {
                int shared = snapshot.counts(edge).shared();
                double product = shared == 0 ? 0 : (double) graph.opinion(source) * graph.opinion(graph.target(edge));
                if (product > 0) {
                    alike.set(edge);
                    agree += shared;
                } else if (product < 0) {
                    opposed.set(edge);
                    disagree += shared;
                }
            }
        }
        double agreement = EdgeProbabilities.agreement(agree, disagree);
        IntFunction<EdgeCounts> counts = edge -> {
            EdgeCounts seen = snapshot.counts(edge);
            // Most edges of a background graph are in no topic's subgraph, and need no copy.
            if (seen.shared() == 0 && seen.agree() + seen.disagree() == 0) {
                return seen;
            }
            return new EdgeCounts(
                    seen.follows(),
                    seen.retweets(),
                    seen.replies(),
                    seen.quotes(),
                    seen.shared(),
                    alike.get(edge) ? seen.shared() : 0,
                    opposed.get(edge) ? seen.shared() : 0);
        };
        Graph agreed = graph.withPhi(edge -> {
            EdgeCounts seen = counts.apply(edge);
            return EdgeProbabilities.phi(seen.agree(), seen.disagree(), agreement);
        });
        return snapshot.with(agreed, counts, agreement);
    }
}
