package dev.bellwether.model.diffusion.internal;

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

    /** Two longs per node, in one cache line: its claim, then its place in the queue and its opinion. */
    private final long[] cells;

    private final int[] active;
    private int activeCount;

    /** The nodes won in the current wave, in order of step. A node's place counts only if the queue agrees. */
    private final int[] queue;

    /** By place in the queue, the seed's out-edge that leads to the node. */
    private final int[] seedEdges;

    private int queued;

    private final LiveRows live;

    /** Written only so that the compiler keeps the prefetching reads. */
    long fetchedAhead;

    IndependentCascade(Graph graph, boolean negativeSpreads) {
        super(graph);
        this.negativeSpreads = negativeSpreads;
        int nodes = graph.nodeCount();
        cells = new long[2 * nodes];
        Arrays.fill(cells, UNCLAIMED);
        active = new int[nodes];
        queue = new int[nodes];
        seedEdges = new int[nodes];
        live = new LiveRows(graph);
    }

    @Override
    public void run(long world, int[] seeds) {
        for (int i = 0; i < activeCount; i++) {
            cells[2 * active[i]] = UNCLAIMED;
        }
        activeCount = 0;
        queued = 0;
        restart(world);
        live.enter(world);
        for (int seed : seeds) {
            plant(seed);
        }
        spread(null);
    }

    @Override
    public void add(int seed, Changes changes) {
        queued = 0;
        plant(seed);
        spread(changes);
    }

    private void plant(int seed) {
        if (claim(seed) == SEED) {
            return;
        }
        if (claim(seed) == UNCLAIMED) {
            active[activeCount++] = seed;
            work += WORK_PER_NODE + graph.outDegree(seed);
        } else {
            reach--;
            positiveUnits -= Math.max(0, units(opinion(seed)));
            negativeUnits += Math.min(0, units(opinion(seed)));
        }
        set(seed, SEED, queued, negativeSpreads ? Coins.verdict(world, seed) : graph.opinion(seed));
        queue[queued++] = seed;
    }

    private void spread(@Nullable Changes changes) {
        int firstFresh = activeCount;
        int start = 0;
        for (int step = 1; start < queued; step++) {
            int end = queued;
            for (int place = start; place < end; ) {
                place = live.load(queue, place, end);
                fetchTargets();
                offer(step, changes);
            }
            start = end;
        }
        for (int i = firstFresh; i < activeCount; i++) {
            work += WORK_PER_NODE + graph.outDegree(active[i]);
        }
    }

    /** A loop that only reads lets the cache misses overlap. */
    private void fetchTargets() {
        long sum = 0;
        for (int edge = 0; edge < live.size(); edge++) {
            sum += claim(live.target(edge)) + Float.floatToRawIntBits(graph.opinion(live.target(edge)));
        }
        fetchedAhead += sum;
    }

    private void offer(int step, @Nullable Changes changes) {
        for (int edge = 0; edge < live.size(); edge++) {
            int target = live.target(edge);
            long claim = (long) step << 32 | live.priority(edge);
            // An equal claim comes from this same edge, whose source's opinion has changed.
            if (claim <= claim(target)) {
                int source = live.source(edge);
                float heard = opinion(queue[source]);
                float opinion = negativeSpreads
                        ? Math.min(heard, Coins.verdict(world, target))
                        : (graph.opinion(target) + live.side(edge) * heard) / 2;
                win(target, claim, opinion, step == 1 ? live.edge(edge) : seedEdges[source], changes);
            }
        }
    }

    private void win(int node, long claim, float opinion, int seedEdge, @Nullable Changes changes) {
        boolean fresh = claim(node) == UNCLAIMED;
        int before = fresh ? 0 : units(opinion(node));
        int after = units(opinion);
        int positive = positivePart(after) - positivePart(before);
        int negative = positive - (after - before);
        if (fresh) {
            active[activeCount++] = node;
            reach++;
        }
        int place = (int) (cells[2 * node + 1] >>> 32);
        if (fresh || place >= queued || queue[place] != node) {
            place = queued++;
            queue[place] = node;
        }
        seedEdges[place] = seedEdge;
        set(node, claim, place, opinion);
        positiveUnits += positive;
        negativeUnits += negative;
        if (changes != null) {
            changes.add(seedEdge, fresh ? 1 : 0, positive, negative);
        }
    }

    private long claim(int node) {
        return cells[2 * node];
    }

    private float opinion(int node) {
        return Float.intBitsToFloat((int) cells[2 * node + 1]);
    }

    private void set(int node, long claim, int place, float opinion) {
        cells[2 * node] = claim;
        cells[2 * node + 1] = (long) place << 32 | Integer.toUnsignedLong(Float.floatToRawIntBits(opinion));
    }

    private static int positivePart(int units) {
        return units & ~(units >> 31);
    }
}
