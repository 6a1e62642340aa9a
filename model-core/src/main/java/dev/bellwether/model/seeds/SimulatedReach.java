package dev.bellwether.model.seeds;

import dev.bellwether.model.graph.Graph;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;

/**
 * Who is active in each of a fixed sample of worlds, given the seeds so far, and given one rival seed as well.
 *
 * <p>Called by one thread, it shares the worlds out among the problem's. It takes two bits per node and world.
 */
final class SimulatedReach {
    /** A whole number of words, so that no two threads write to one. */
    private static final int WORLDS_PER_TASK = 8 * Long.SIZE;

    private static final int PILOT_WORLDS = 8;
    private static final int STEPS_PER_VISIT = 12;
    private static final String REMEDY = "name candidates, lower the effort or use imm";

    /** The expected reach that a node adds, where seeds do not count as reached. */
    record Gains(double now, double afterRival) {}

    private final Problem problem;
    private final Graph graph;
    private final LiveEdges liveEdges;
    private final int worlds;
    private final int wordsPerNode;
    private final Search[] searches;

    /** By node and then by world, so that one node's trials read neighbouring bits. */
    private final long[][] active;

    private final long[][] activeWithRival;
    private int markedRival = -1;

    SimulatedReach(Problem problem) {
        this.problem = problem;
        graph = problem.graph();
        liveEdges = LiveEdges.under(problem.request().model(), graph);
        worlds = RivalLimits.simulations(problem);
        wordsPerNode = (worlds + Long.SIZE - 1) / Long.SIZE;
        searches = new Search[problem.execution().threads()];
        RivalLimits.requireMemory(
                problem, 2.0 * Long.BYTES * wordsPerNode * graph.nodeCount(), "lower the effort or use imm");
        active = new long[graph.nodeCount()][wordsPerNode];
        RivalLimits.requireWork(problem, firstRoundWork(), REMEDY);
        activeWithRival = new long[graph.nodeCount()][wordsPerNode];
    }

    void addSeed(int seed) {
        mark(seed, active);
        markedRival = -1;
    }

    /** With no rival, which is -1, only the first of the gains has a meaning. */
    Gains gains(int node, int rival) {
        if (rival >= 0 && rival != markedRival) {
            for (long[] row : activeWithRival) {
                Arrays.fill(row, 0);
            }
            mark(rival, activeWithRival);
            markedRival = rival;
        }
        LongAdder reached = new LongAdder();
        LongAdder reachedByRival = new LongAdder();
        inAllWorlds((search, first, end) -> {
            long all = 0;
            long shared = 0;
            for (int world = first; world < end; world++) {
                int count = search.run(node, world);
                all += count;
                for (int i = 0; i < count; i++) {
                    shared += activeWithRival[search.found[i]][world / Long.SIZE] >>> world & 1;
                }
            }
            reached.add(all);
            reachedByRival.add(shared);
        });
        long others = reached.sum() - worlds;
        return new Gains((double) others / worlds, (double) (others - reachedByRival.sum()) / worlds);
    }

    private void mark(int seed, long[][] marks) {
        inAllWorlds((search, first, end) -> {
            for (int world = first; world < end; world++) {
                for (int i = search.run(seed, world) - 1; i >= 0; i--) {
                    marks[search.found[i]][world / Long.SIZE] |= 1L << world;
                }
            }
        });
    }

    /** The first round, which tries every candidate, costs more than all the others. */
    private double firstRoundWork() {
        int[] candidates = problem.eligible().stream().toArray();
        int[] pilot = RivalLimits.pilot(candidates);
        int tried = Math.min(PILOT_WORLDS, worlds);
        Search search = search(0);
        double work = 0;
        for (int trial = 0; trial < pilot.length * tried; trial++) {
            problem.execution().checkCancelled();
            for (int i = search.run(pilot[trial / tried], trial % tried) - 1; i >= 0; i--) {
                work += STEPS_PER_VISIT + graph.outDegree(search.found[i]);
            }
        }
        return work / Math.max(1, pilot.length * tried) * candidates.length * worlds;
    }

    private interface Task {
        void run(Search search, int firstWorld, int endWorld);
    }

    private void inAllWorlds(Task task) {
        problem.execution().forEach((worlds + WORLDS_PER_TASK - 1) / WORLDS_PER_TASK, (worker, index) -> {
            int first = index * WORLDS_PER_TASK;
            task.run(search(worker), first, Math.min(worlds, first + WORLDS_PER_TASK));
        });
    }

    private Search search(int worker) {
        searches[worker] = Objects.requireNonNullElseGet(searches[worker], Search::new);
        return searches[worker];
    }

    /** One thread's breadth-first search. */
    private final class Search {
        final int[] found = new int[graph.nodeCount()];
        private final boolean[] seen = new boolean[graph.nodeCount()];
        private final int[] live = new int[graph.maxOutDegree()];

        /** Finds the inactive nodes that the source reaches in this world, itself included, and returns their number. */
        int run(int source, int index) {
            long world = RivalLimits.world(problem, index);
            int count = visit(source, index, 0);
            for (int head = 0; head < count; head++) {
                for (int i = liveEdges.of(world, found[head], live) - 1; i >= 0; i--) {
                    count = visit(graph.target(live[i]), index, count);
                }
            }
            for (int i = 0; i < count; i++) {
                seen[found[i]] = false;
            }
            return count;
        }

        private int visit(int node, int world, int count) {
            if (seen[node] || (active[node][world / Long.SIZE] >>> world & 1) != 0) {
                return count;
            }
            seen[node] = true;
            found[count] = node;
            return count + 1;
        }
    }
}
