package dev.bellwether.model.seeds;

import dev.bellwether.model.diffusion.Model;
import dev.bellwether.model.diffusion.Payoff;
import dev.bellwether.model.diffusion.internal.Coins;
import dev.bellwether.model.graph.Graph;
import java.util.Arrays;

/**
 * Tries one more seed in a sampled world. A breadth-first wave from the seed visits only the nodes that it would win:
 * those that are inactive, and those that it reaches sooner than the earlier seeds do.
 *
 * <p>For one thread; 4 bytes per node, and 12 per node of the largest wave.
 */
final class Trial {
    /** What a visit costs beside its out-edges, in edges scanned. */
    private static final int WORK_PER_VISIT = 16;

    private static final int WORK_PER_LIVE_EDGE = 8;

    /** A seed's opinion is halved at each step, so this far out, winning over an active node is not followed up. */
    private static final int LAST_CONTESTED_STEP = 3;

    private final Graph graph;
    private final WideRows rows;
    private final boolean[] everActive;
    private final ControlVariate luck;
    private final boolean correctsLuck;

    /** Under {@code icn} a node holds, in place of an opinion, its chance of being positive. */
    private final boolean holdsChances;

    private final float perAccount;
    private final float slope;
    private final float bend;
    private final boolean opinionsMatter;
    private final int[] live;

    /** A node's index in the wave. It is valid only if the wave has that node there. */
    private final int[] places;

    private int[] nodes = new int[64];
    private int[] before = new int[64];
    private int[] after = new int[64];
    private int size;
    private long work;

    /** @param everActive by node, false only if it is active in no world, which spares most probes; all trials share it */
    Trial(Problem problem, WideRows rows, boolean[] everActive, ControlVariate luck) {
        Model model = problem.request().model();
        Payoff payoff = problem.payoff();
        this.graph = problem.graph();
        this.rows = rows;
        this.everActive = everActive;
        this.luck = luck;
        // Under thresholds, edges into one node are not independent, which would bias the correction.
        this.correctsLuck = model == Model.IC;
        this.holdsChances = model == Model.ICN;
        this.perAccount = (float) (holdsChances ? payoff.of(-1) : payoff.perAccount());
        this.slope = (float) (holdsChances ? 2 * payoff.slope() : payoff.slope());
        this.bend = (float) (holdsChances ? 0 : payoff.bend());
        this.opinionsMatter = slope != 0 || bend != 0;
        this.live = new int[graph.maxOutDegree()];
        this.places = new int[graph.nodeCount()];
    }

    /** A sample of what the seed would add. */
    double gain(WorldState state, int seed) {
        return spread(state, seed, opinionsMatter ? LAST_CONTESTED_STEP : 0);
    }

    void commit(WorldState state, int seed) {
        spread(state, seed, opinionsMatter ? Integer.MAX_VALUE : 0);
        for (int place = 0; place < size; place++) {
            state.put(nodes[place], after[place]);
            if (!everActive[nodes[place]]) {
                everActive[nodes[place]] = true;
            }
        }
        work += (long) WORK_PER_VISIT * size;
    }

    /** The work done since the last call. */
    long takeWork() {
        long done = work;
        work = 0;
        return done;
    }

    /** What a node with this value counts for. */
    float worth(int value) {
        if (value == WorldState.INACTIVE || WorldState.claim(value) == WorldState.SEED_CLAIM) {
            return 0;
        }
        float opinion = WorldState.opinion(value);
        return perAccount + slope * opinion + bend * Math.abs(opinion);
    }

    private double spread(WorldState state, int seed, int contestedSteps) {
        size = 0;
        float opinion = holdsChances ? (float) Coins.ICN_QUALITY : graph.opinion(seed);
        enqueue(seed, state.get(seed), WorldState.value(WorldState.SEED_CLAIM, opinion));
        double gain = 0;
        for (int place = 0; place < size; place++) {
            gain += worth(after[place]) - worth(before[place]);
            int step = WorldState.claim(after[place]) >>> 8;
            boolean fresh = before[place] == WorldState.INACTIVE;
            work += WORK_PER_VISIT;
            if (fresh || step < contestedSteps) {
                float surprise = passOn(state, nodes[place], WorldState.opinion(after[place]), step);
                gain -= fresh && correctsLuck ? surprise : 0;
            }
        }
        return gain;
    }

    /** Offers the message to the node's out-neighbours, and returns how much better than expected the coins fell. */
    private float passOn(WorldState state, int node, float held, int step) {
        int count = rows.live(state, node, live);
        work += graph.outDegree(node) + (long) WORK_PER_LIVE_EDGE * count;
        int nextStep = Math.min(step + 1, WorldState.LAST_STEP) << 8;
        float surprise = -luck.expected(node, held);
        for (int i = 0; i < count; i++) {
            int edge = live[i];
            int target = graph.target(edge);
            long bits = Coins.ofEdge(state.coins(), edge);
            float heard = Coins.side(bits, graph.phi(edge)) * held;
            surprise += luck.drawn(target, heard);
            int claim = nextStep | (int) (bits >>> 56);
            float opinion = holdsChances ? held * (float) Coins.ICN_QUALITY : (graph.opinion(target) + heard) / 2;
            int place = places[target];
            if (place < size && nodes[place] == target) {
                if (claim < WorldState.claim(after[place])) {
                    after[place] = WorldState.value(claim, opinion);
                }
            } else {
                int known = everActive[target] ? state.get(target) : WorldState.INACTIVE;
                // An equal claim nearly always comes from this same edge, whose source's opinion has changed.
                if (claim <= WorldState.claim(known)) {
                    enqueue(target, known, WorldState.value(claim, opinion));
                }
            }
        }
        return surprise;
    }

    private void enqueue(int node, int was, int becomes) {
        if (size == nodes.length) {
            nodes = Arrays.copyOf(nodes, 2 * size);
            before = Arrays.copyOf(before, 2 * size);
            after = Arrays.copyOf(after, 2 * size);
        }
        places[node] = size;
        nodes[size] = node;
        before[size] = was;
        after[size++] = becomes;
    }
}
