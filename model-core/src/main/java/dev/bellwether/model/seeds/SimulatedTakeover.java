package dev.bellwether.model.seeds;

import dev.bellwether.model.diffusion.Model;
import dev.bellwether.model.diffusion.Payoff;
import dev.bellwether.model.diffusion.internal.Coins;
import dev.bellwether.model.graph.Graph;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Gains under {@code ic} and {@code icn}. It draws a world's live edges once; a candidate then visits only the nodes
 * that it takes over, and hands them back. As in a forecast, a node goes to the least claim: the earliest step, then
 * the edge's random priority.
 *
 * <p>For one thread; 33 bytes per node and up to 8 per live edge.
 */
final class SimulatedTakeover implements SimulatedGains {
    private static final long UNCLAIMED = Long.MAX_VALUE;
    private static final long SEED = 0;
    private static final int STEPS_PER_VISIT = 4;

    private final Graph graph;
    private final Payoff payoff;
    private final boolean negativeSpreads;
    private final int[] firstLive;
    private int[] live = {};
    private final long[] claims;
    private final float[] opinions;

    /** The nodes that the current seed has taken, in order of step, with what each had before. */
    private final int[] taken;

    private final long[] formerClaims;
    private final float[] formerOpinions;
    private final boolean[] isTaken;
    private int takenCount;
    private long world;
    private long work;

    SimulatedTakeover(Problem problem) {
        graph = problem.graph();
        payoff = problem.payoff();
        negativeSpreads = problem.request().model() == Model.ICN;
        int nodes = graph.nodeCount();
        firstLive = new int[nodes + 1];
        claims = new long[nodes];
        opinions = new float[nodes];
        taken = new int[nodes];
        formerClaims = new long[nodes];
        formerOpinions = new float[nodes];
        isTaken = new boolean[nodes];
    }

    @Override
    public void enter(long newWorld, int[] seeds) {
        world = newWorld;
        for (int node = 0; node < graph.nodeCount(); node++) {
            live = IntArrays.grow(live, firstLive[node] + graph.outDegree(node));
            firstLive[node + 1] = Coins.liveEdges(graph, world, node, live, firstLive[node]);
        }
        work += (long) graph.nodeCount() + graph.edgeCount();
        Arrays.fill(claims, UNCLAIMED);
        for (int seed : seeds) {
            spread(seed);
            for (int i = 0; i < takenCount; i++) {
                isTaken[taken[i]] = false;
            }
        }
    }

    @Override
    public double gain(int candidate) {
        spread(candidate);
        double gain = 0;
        for (int i = 0; i < takenCount; i++) {
            int node = taken[i];
            gain += worth(claims[node], opinions[node]) - worth(formerClaims[i], formerOpinions[i]);
            claims[node] = formerClaims[i];
            opinions[node] = formerOpinions[i];
            isTaken[node] = false;
        }
        return gain;
    }

    @Override
    public long work() {
        return work;
    }

    private void spread(int seed) {
        takenCount = 0;
        take(seed, SEED, negativeSpreads ? Coins.verdict(world, seed) : graph.opinion(seed));
        for (int head = 0; head < takenCount; head++) {
            int node = taken[head];
            long step = (claims[node] >>> 32) + 1;
            for (int i = firstLive[node]; i < firstLive[node + 1]; i++) {
                int edge = live[i];
                int target = graph.target(edge);
                long bits = Coins.ofEdge(world, edge);
                long claim = step << 32 | bits >>> 32;
                // An equal claim comes from this same edge, whose source's opinion has changed.
                if (claim <= claims[target]) {
                    take(target, claim, opinionOf(target, opinions[node], Coins.side(bits, graph.phi(edge))));
                }
            }
            work += STEPS_PER_VISIT + firstLive[node + 1] - firstLive[node];
        }
    }

    private void take(int node, long claim, float opinion) {
        if (!isTaken[node]) {
            isTaken[node] = true;
            formerClaims[takenCount] = claims[node];
            formerOpinions[takenCount] = opinions[node];
            taken[takenCount++] = node;
        }
        claims[node] = claim;
        opinions[node] = opinion;
    }

    private float opinionOf(int node, float heard, int side) {
        if (negativeSpreads) {
            return heard < 0 ? -1 : Coins.verdict(world, node);
        }
        return (graph.opinion(node) + side * heard) / 2;
    }

    private double worth(long claim, float opinion) {
        return claim == SEED || claim == UNCLAIMED ? 0 : payoff.of(opinion);
    }
}
