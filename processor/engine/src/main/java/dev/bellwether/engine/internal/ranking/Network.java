package dev.bellwether.engine.internal.ranking;

import dev.bellwether.engine.internal.account.AccountLookup;
import dev.bellwether.engine.internal.ranking.fit.ForecastInputs;
import dev.bellwether.engine.internal.snapshot.Snapshot;
import dev.bellwether.model.graph.Graph;
import java.util.BitSet;
import java.util.Collection;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A graph with the handles that people know its accounts by.
 *
 * @param handles gives a node's handle without {@code @}, or null
 * @param forecastInputs null unless the graph was fitted to posts
 * @param ruledOut the nodes that may not be seeds because of a mark; nobody may change it
 * @param earlier gives the same accounts with the opinions that the track record goes by; null if it goes by these
 */
public record Network(
        Graph graph,
        IntFunction<@Nullable String> handles,
        @Nullable ForecastInputs forecastInputs,
        BitSet ruledOut,
        @Nullable Supplier<Network> earlier) {
    public Network(
            Graph graph,
            IntFunction<@Nullable String> handles,
            @Nullable ForecastInputs forecastInputs,
            BitSet ruledOut) {
        this(graph, handles, forecastInputs, ruledOut, null);
    }

    public Network(Graph graph, IntFunction<@Nullable String> handles) {
        this(graph, handles, null, new BitSet());
    }

    /** A network in which accounts are known by id alone. */
    public static Network of(Graph graph) {
        return new Network(graph, node -> null);
    }

    public static Network of(Snapshot snapshot) {
        return new Network(snapshot.graph(), snapshot.handles());
    }

    /** The same seeds and forecasts come from this, but no track record is worked out. */
    public Network withoutPosts() {
        return forecastInputs == null ? this : new Network(graph, handles, forecastInputs.with(null), ruledOut);
    }

    /** Its track record, if it has one, goes by these and by the present opinions. */
    public Network withRuledOut(BitSet nodes) {
        return new Network(graph, handles, forecastInputs, nodes);
    }

    /** Whether any account can reach another: along an edge or, where reactions are known only as counts, as a newcomer. */
    public boolean hasReach() {
        return graph.edgeCount() > 0 || forecastInputs != null;
    }

    /** Its out-edges, and the reactions to it that are known only as counts. */
    double connections(int node) {
        return graph.outDegree(node)
                + (forecastInputs == null
                        ? 0
                        : forecastInputs.authors().counted().applyAsDouble(node));
    }

    public @Nullable String handle(int node) {
        return handles.apply(node);
    }

    /** {@code @handle}, or else the id. */
    public String name(int node) {
        return name(graph.id(node), handle(node));
    }

    public static String name(String id, @Nullable String handle) {
        return handle == null ? id : "@" + handle;
    }

    /** The node of each name that is known, in the order given. See {@link AccountLookup#resolve}. */
    public Map<String, Integer> resolve(Collection<String> names) {
        return AccountLookup.resolve(names, graph.nodeCount(), graph::node, handles);
    }
}
