package dev.bellwether.lab.benchmark;

import dev.bellwether.model.diffusion.Execution;
import dev.bellwether.model.graph.Graph;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;

/**
 * Generates a follower graph with the paper's synthetic parameters: opinions uniform on [-1, 1], {@code phi} uniform on
 * [0, 1] and {@code p} = 1 / in-degree. Out-degrees follow a power law whose largest account is followed by three in
 * eight of all. In-degrees have a lighter tail. Both are scattered over the node numbers, so no cache gains from the
 * order.
 *
 * <p>The same arguments give the same graph at any thread count. It needs little memory beyond the graph's own.
 */
public final class HeavyTailedGraph {
    /** The size of the largest graph on which the paper ran OSIM. */
    public static final int PAPER_NODES = 1_600_000;

    public static final int PAPER_EDGES = 75_000_000;

    private static final double LARGEST_SHARE = 0.375;
    private static final int NODES_PER_TASK = 1024;

    private final int largest;
    private final int[] targets;
    private final int[] offsets;
    private final float[] opinions;

    /** Draws what else a node's edges have. */
    private interface AfterRow {
        void draw(int node, SplittableRandom random);
    }

    private HeavyTailedGraph(int nodes, int edges) {
        largest = (int) (LARGEST_SHARE * nodes);
        if (largest < 1 || edges < largest || edges > (long) nodes * largest / 2) {
            throw new IllegalArgumentException(
                    "no heavy-tailed graph has " + nodes + " accounts and " + edges + " edges");
        }
        targets = new int[edges];
        offsets = new int[nodes + 1];
        opinions = new float[nodes];
    }

    /** With an array each for {@code p} and {@code phi}, like a graph that is fitted to posts. */
    static Graph generate(int nodes, int edges, long seed, Execution execution) {
        HeavyTailedGraph graph = new HeavyTailedGraph(nodes, edges);
        float[] phi = new float[edges];
        graph.draw(
                seed,
                execution,
                (node, random) -> {
                    for (int edge = graph.offsets[node]; edge < graph.offsets[node + 1]; edge++) {
                        phi[edge] = random.nextFloat();
                    }
                },
                drawn -> {});
        return Graph.ofCsr(
                ids(nodes), graph.opinions, graph.offsets, graph.targets, weightedCascade(nodes, graph.targets), phi);
    }

    /**
     * With every {@code phi} at 1, like a file of pairs, so that an edge takes 4 bytes.
     *
     * @param edgesDrawn told of each batch, from any thread
     */
    static Graph generatePairs(int nodes, int edges, long seed, Execution execution, LongConsumer edgesDrawn) {
        HeavyTailedGraph graph = new HeavyTailedGraph(nodes, edges);
        graph.draw(seed, execution, (node, random) -> {}, edgesDrawn);
        return Graph.ofNumberedCsr(graph.opinions, graph.offsets, graph.targets).withWeightedCascade();
    }

    private void draw(long seed, Execution execution, AfterRow afterRow, LongConsumer edgesDrawn) {
        int nodes = opinions.length;
        SplittableRandom random = new SplittableRandom(seed);
        fillOffsets(degreesByRank(nodes, targets.length, largest), shuffled(nodes, random));
        int[] listenersByRank = shuffled(nodes, random);
        long[] taskSeeds =
                random.longs((nodes + NODES_PER_TASK - 1) / NODES_PER_TASK).toArray();
        long[][] taken = new long[execution.threads()][nodes / Long.SIZE + 1];
        execution.forEach(taskSeeds.length, (worker, task) -> {
            SplittableRandom own = new SplittableRandom(taskSeeds[task]);
            int first = task * NODES_PER_TASK;
            int end = Math.min(nodes, first + NODES_PER_TASK);
            for (int node = first; node < end; node++) {
                opinions[node] = 2 * own.nextFloat() - 1;
                drawTargets(node, listenersByRank, own, taken[worker]);
                afterRow.draw(node, own);
            }
            edgesDrawn.accept((long) offsets[end] - offsets[first]);
        });
    }

    /** Degrees that fall as a power of the rank, with the exponent that gives this many edges. */
    private static int[] degreesByRank(int nodes, int edges, int largest) {
        double tooFlat = 0;
        double steepEnough = 32;
        for (int step = 0; step < 30; step++) {
            double exponent = (tooFlat + steepEnough) / 2;
            if (approximateSum(nodes, exponent) * largest > edges) {
                tooFlat = exponent;
            } else {
                steepEnough = exponent;
            }
        }
        int[] degrees = new int[nodes];
        double wanted = 0;
        int given = 0;
        for (int rank = 0; rank < nodes; rank++) {
            wanted += largest * Math.pow(rank + 1, -steepEnough);
            degrees[rank] = (int) Math.min(wanted, edges) - given;
            given += degrees[rank];
        }
        for (int rank = nodes - 1; given < edges; given++) {
            degrees[rank]++;
            rank = rank > 1 ? rank - 1 : nodes - 1;
        }
        return degrees;
    }

    /** The sum of rank^-exponent, with far ranks taken in ever larger groups. */
    private static double approximateSum(int nodes, double exponent) {
        double sum = 0;
        int rank = 1;
        while (rank <= nodes) {
            int group = Math.min(1 + rank / 1000, nodes - rank + 1);
            sum += group * Math.pow(rank + (group - 1) / 2.0, -exponent);
            rank += group;
        }
        return sum;
    }

    private void fillOffsets(int[] degreesByRank, int[] rankOfNode) {
        for (int node = 0; node < rankOfNode.length; node++) {
            offsets[node + 1] = offsets[node] + degreesByRank[rankOfNode[node]];
        }
    }

    private void drawTargets(int node, int[] listenersByRank, SplittableRandom random, long[] taken) {
        for (int edge = offsets[node]; edge < offsets[node + 1]; ) {
            // The power 1.5 gives in-degrees that fall as the cube root of the rank.
            double uniform = random.nextDouble();
            int rank = (int) (uniform * Math.sqrt(uniform) * listenersByRank.length);
            int target = listenersByRank[rank];
            if (target != node && (taken[target >>> 6] & (1L << target)) == 0) {
                taken[target >>> 6] |= 1L << target;
                targets[edge++] = target;
            }
        }
        for (int edge = offsets[node]; edge < offsets[node + 1]; edge++) {
            taken[targets[edge] >>> 6] = 0;
        }
        IntArrays.unstableSort(targets, offsets[node], offsets[node + 1]);
    }

    private static float[] weightedCascade(int nodes, int[] targets) {
        int[] inDegrees = new int[nodes];
        for (int target : targets) {
            inDegrees[target]++;
        }
        float[] p = new float[targets.length];
        for (int edge = 0; edge < p.length; edge++) {
            p[edge] = 1f / inDegrees[targets[edge]];
        }
        return p;
    }

    /** Numbers of equal length, so that they sort as text. */
    private static String[] ids(int nodes) {
        String[] ids = new String[nodes];
        long first = (long) Math.pow(10, Integer.toString(nodes).length());
        Arrays.setAll(ids, node -> Long.toString(first + node));
        return ids;
    }

    private static int[] shuffled(int count, SplittableRandom random) {
        int[] order = new int[count];
        for (int next = 0; next < count; next++) {
            int place = random.nextInt(next + 1);
            order[next] = order[place];
            order[place] = next;
        }
        return order;
    }
}
