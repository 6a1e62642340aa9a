package dev.bellwether.model.seeds;

import dev.bellwether.model.diffusion.Execution;
import dev.bellwether.model.diffusion.Explanation;
import dev.bellwether.model.diffusion.Forecaster;
import dev.bellwether.model.graph.Graph;
import java.util.BitSet;
import java.util.List;

/**
 * Selects seeds and explains them. The same graph and request give the same result at any thread count.
 *
 * <p>Every method throws {@link IllegalArgumentException}, with a message for the user, if the request does not fit the
 * graph, and {@link java.util.concurrent.CancellationException} if the {@link Execution} is cancelled.
 */
public final class Seeds {
    private Seeds() {}

    public static Selection select(Graph graph, SeedRequest request, Execution execution) {
        execution.checkCancelled();
        request.model().check(graph);
        return request.algorithm().selector().select(new Problem(graph, request, execution));
    }

    /** Whom one would pick without a model: the accounts with the most out-edges, within the request's limits. */
    public static Selection baseline(Graph graph, SeedRequest request, Execution execution) {
        execution.checkCancelled();
        return Baselines.degree(new Problem(graph, request, execution));
    }

    /** The nodes that the request lets be seeds: its candidates, less those excluded or engaged. */
    public static BitSet eligible(Graph graph, SeedRequest request) {
        return new Problem(graph, request, Execution.withThreads(1)).eligible();
    }

    /** A forecaster with the request's model, λ and random seed, and the default budget. */
    public static Forecaster forecaster(Graph graph, SeedRequest request) {
        return Forecaster.of(graph, request.model())
                .withLambda(request.lambda())
                .withRandomSeed(request.randomSeed());
    }

    /** What each of these seeds adds, in the goal's terms, to the request's engaged accounts and the seeds before it. */
    public static List<Explanation> explain(Graph graph, SeedRequest request, int[] seeds, Execution execution) {
        return forecaster(graph, request)
                .explain(request.engaged(), seeds, request.goal().payoff(request.lambda()), execution);
    }
}
