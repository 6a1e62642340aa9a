package dev.bellwether.model.diffusion;

import dev.bellwether.model.graph.Graph;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cascades under {@code ic} and {@code icn}. A node goes to the live in-edge with the least <em>claim</em>: the earliest
 * step, then the edge's random priority, which draws uniformly among those that fire together. A further seed can only
 * lower claims, so adding one visits just the nodes that it wins.
 */
final class IndependentCascade extends Cascade {
    private static final long UNCLAIMED = Long.MAX_VALUE;
    private static final long SEED = 0;

    private final boolean negativeSpreads;
    private final long[] claims;
    private final float[] opinions;
    private final int[] active;
    private final int[] live;
    private int activeCount;

    /** The nodes won in the current wave, in order of step. */
    private final int[] queue;

    /** A node's place in the queue, if the queue agrees. */
    private final int[] places;

    /** By place in the queue, the seed's out-edge that leads to the node. */
    private final int[] seedEdges;

    private int queued;

    IndependentCascade(Graph graph, boolean negativeSpreads) {
        super(graph);
        this.negativeSpreads = negativeSpreads;
        int nodes = graph.nodeCount();
        claims = new long[nodes];
        Arrays.fill(claims, UNCLAIMED);
        opinions = new float[nodes];
        active = new int[nodes];
        live = new int[graph.maxOutDegree()];
        queue = new int[nodes];
        places = new int[nodes];
        seedEdges = new int[nodes];
    }

    @Override
    public void run(long world, int[] seeds) {
        for (int i = 0; i < activeCount; i++) {
            claims[active[i]] = UNCLAIMED;
        }
        activeCount = 0;
        queued = 0;
        restart(world);
        for (int seed : seeds) {
            plant(seed);
        }
        spread(null);
    }

    @Override
    void add(int seed, Changes changes) {
        queued = 0;
        plant(seed);
        spread(changes);
    }

    private void plant(int seed) {
        if (claims[seed] == SEED) {
            return;
        }
        if (claims[seed] == UNCLAIMED) {
            enlist(seed);
        } else {
            reach--;
            positiveUnits -= Math.max(0, units(opinions[seed]));
            negativeUnits += Math.min(0, units(opinions[seed]));
        }
        claims[seed] = SEED;
        opinions[seed] = negativeSpreads ? verdict(seed) : graph.opinion(seed);
        queue[queued++] = seed;
    }

    private void spread(@Nullable Changes changes) {
        for (int head = 0; head < queued; head++) {
            int node = queue[head];
            int count = Coins.liveEdges(graph, world, node, live);
            long step = (claims[node] >>> 32) + 1;
            for (int i = 0; i < count; i++) {
                int edge = live[i];
                long bits = Coins.ofEdge(world, edge);
                long claim = step << 32 | bits >>> 32;
                int target = graph.target(edge);
                // An equal claim is this very edge's, whose source has changed its mind.
                if (claim <= claims[target]) {
                    float opinion = opinionOf(target, opinions[node], Coins.agrees(bits, graph.phi(edge)));
                    win(target, claim, opinion, step == 1 ? edge : seedEdges[head], changes);
                }
            }
        }
    }

    private float opinionOf(int node, float heard, boolean agrees) {
        if (negativeSpreads) {
            return heard < 0 ? -1 : verdict(node);
        }
        return (graph.opinion(node) + (agrees ? heard : -heard)) / 2;
    }

    private float verdict(int node) {
        return Coins.ofNode(world, node) <= Model.ICN_QUALITY ? 1 : -1;
    }

    private void win(int node, long claim, float opinion, int seedEdge, @Nullable Changes changes) {
        boolean fresh = claims[node] == UNCLAIMED;
        int before = fresh ? 0 : units(opinions[node]);
        int after = units(opinion);
        int positive = Math.max(0, after) - Math.max(0, before);
        int negative = Math.min(0, before) - Math.min(0, after);
        if (fresh) {
            enlist(node);
            reach++;
        }
        if (fresh || places[node] >= queued || queue[places[node]] != node) {
            places[node] = queued;
            queue[queued++] = node;
        }
        seedEdges[places[node]] = seedEdge;
        claims[node] = claim;
        opinions[node] = opinion;
        positiveUnits += positive;
        negativeUnits += negative;
        if (changes != null) {
            changes.add(seedEdge, fresh ? 1 : 0, positive, negative);
        }
    }

    private void enlist(int node) {
        active[activeCount++] = node;
        work += WORK_PER_NODE + graph.outDegree(node);
    }
}
