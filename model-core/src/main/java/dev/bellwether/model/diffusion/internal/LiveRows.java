package dev.bellwether.model.diffusion.internal;

import dev.bellwether.model.graph.Graph;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * The live edges of the nodes that have been visited in one world. Most of a cascade's time goes to tossing coins that do
 * not fire, and a node is visited again whenever a further seed wins it, or another set of seeds is tried in that world.
 *
 * <p>On a large graph the rest goes to cache misses. So nodes come in batches, and short loops fetch what a batch needs
 * before it is used, which lets the misses overlap.
 *
 * <p>For one thread; 4 bytes per node, and at most some 60 MB beside the widest row.
 */
final class LiveRows {
    /** With this many rows and live edges it starts afresh. */
    private static final int MOST_KEPT = 1 << 21;

    private static final int BATCH_NODES = 64;
    private static final int BATCH_EDGES = 512;
    private static final int FLOATS_PER_CACHE_LINE = 16;

    private final Graph graph;

    /** A node's row counts only if {@link #nodes} agrees, so nothing need be cleared. */
    private final int[] rowOf;

    private int[] nodes = new int[BATCH_NODES];
    private int[] starts = new int[BATCH_NODES + 1];
    private int[] edges = {};

    /** By live edge: its priority, its target, and in the lowest bit whether that takes the source's side. */
    private long[] offers = {};

    private int rows;
    private long world;

    /** The batch: for each of its edges, its source's place in the queue and its own in {@link #edges}. */
    private long[] batch = {};

    private int size;

    /** Written only so that the compiler keeps the prefetching reads. */
    long fetchedAhead;

    LiveRows(Graph graph) {
        this.graph = graph;
        rowOf = new int[graph.nodeCount()];
    }

    void enter(long newWorld) {
        rows = newWorld == world ? rows : 0;
        world = newWorld;
    }

    /** Loads a batch, which is the live edges of the queue's next nodes, and returns the place where it ends. */
    int load(int[] queue, int from, int to) {
        rows = rows + starts[rows] > MOST_KEPT ? 0 : rows;
        int end = Math.min(to, from + BATCH_NODES);
        fetchChances(queue, from, end);
        nodes = IntArrays.grow(nodes, rows + BATCH_NODES);
        starts = IntArrays.grow(starts, rows + BATCH_NODES + 1);
        int firstFresh = starts[rows];
        size = 0;
        int place = from;
        for (; place < end && size < BATCH_EDGES; place++) {
            if (!has(queue[place])) {
                toss(queue[place]);
            }
            append(place, rowOf[queue[place]]);
        }
        makeOffers(firstFresh, starts[rows]);
        return place;
    }

    /** How many edges the batch has. The methods below number them from 0. */
    int size() {
        return size;
    }

    /** Its source's place in the queue. */
    int source(int index) {
        return (int) (batch[index] >>> 32);
    }

    int edge(int index) {
        return edges[(int) batch[index]];
    }

    int target(int index) {
        return (int) offers[(int) batch[index]] >>> 1;
    }

    /** A uniform number of 32 bits. */
    long priority(int index) {
        return offers[(int) batch[index]] >>> 32;
    }

    /** See {@link Coins#side}. */
    int side(int index) {
        return 2 * (int) (offers[(int) batch[index]] & 1) - 1;
    }

    private void append(int place, int row) {
        int count = starts[row + 1] - starts[row];
        long first = (long) place << 32 | starts[row];
        batch = LongArrays.grow(batch, size + count + 2);
        // Most rows have up to two live edges. Writing two, needed or not, saves a branch that cannot be predicted.
        batch[size] = first;
        batch[size + 1] = first + 1;
        for (int index = 2; index < count; index++) {
            batch[size + index] = first + index;
        }
        size += count;
    }

    private boolean has(int node) {
        return rowOf[node] < rows && nodes[rowOf[node]] == node;
    }

    private void fetchChances(int[] queue, int from, int to) {
        int last = graph.edgeCount() - 1;
        float sum = 0;
        for (int place = from; place < to && last >= 0; place++) {
            if (!has(queue[place])) {
                int first = graph.firstEdge(queue[place]);
                sum += graph.p(Math.min(last, first))
                        + graph.p((int) Math.min(last, (long) first + FLOATS_PER_CACHE_LINE))
                        + graph.p(Math.min(last, graph.endEdge(queue[place])));
            }
        }
        fetchedAhead += (long) sum;
    }

    private void toss(int node) {
        edges = IntArrays.grow(edges, starts[rows] + graph.outDegree(node));
        starts[rows + 1] = Coins.liveEdges(graph, world, node, edges, starts[rows]);
        nodes[rows] = node;
        rowOf[node] = rows++;
    }

    private void makeOffers(int from, int to) {
        offers = LongArrays.grow(offers, to);
        for (int live = from; live < to; live++) {
            offers[live] = (long) graph.target(edges[live]) << 32
                    | Integer.toUnsignedLong(Float.floatToRawIntBits(graph.phi(edges[live])));
        }
        for (int live = from; live < to; live++) {
            long bits = Coins.ofEdge(world, edges[live]);
            int side = Coins.side(bits, Float.intBitsToFloat((int) offers[live]));
            offers[live] = bits >>> 32 << 32 | offers[live] >>> 32 << 1 | (side + 1) >>> 1;
        }
    }
}
