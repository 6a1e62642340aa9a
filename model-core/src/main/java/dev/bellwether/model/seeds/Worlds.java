package dev.bellwether.model.seeds;

import dev.bellwether.model.diffusion.Execution;
import dev.bellwether.model.diffusion.internal.Coins;
import dev.bellwether.model.graph.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A fixed sample of worlds, each holding the cascade of the seeds so far. Candidates are compared in the same worlds, as
 * in StaticGreedy (Cheng et al., CIKM 2013), and a trial pays only for what it would change.
 *
 * <p>Called by one thread, it spreads the work over the problem's. Memory goes by active nodes, not by the graph's size.
 */
final class Worlds {
    /** Runs from here on belong to no forecast, so a forecast is independent of the samples that chose its seeds. */
    private static final long FIRST_RUN = 1L << 40;

    private static final int MOST_TURNS = 8;
    private static final int FEWEST_WORLDS_PER_TURN = 16;

    /** Enough to tell each node's chance of being active. */
    private static final int MOST_SURVEYED = 128;

    private final Problem problem;
    private final Execution execution;
    private final WideRows rows;
    private final boolean[] everActive;
    private final ControlVariate control;
    private final Trial[] trials;
    private WorldState[] states;
    private long work;

    /** One thread's turn: a candidate in a range of worlds. */
    private record Turn(Candidate candidate, int first, int end) {}

    private record Outcome(double sum, double squares, long work) {}

    Worlds(Problem problem, int count, ControlVariate control) {
        this.problem = problem;
        this.execution = problem.execution();
        Graph graph = problem.graph();
        this.rows = new WideRows(graph, LiveEdges.under(problem.request().model(), graph), count);
        this.everActive = new boolean[graph.nodeCount()];
        this.control = control;
        this.states = new WorldState[count];
        this.trials = new Trial[execution.threads()];
        Arrays.setAll(
                states,
                index -> new WorldState(index, Coins.world(problem.request().randomSeed(), FIRST_RUN + index)));
    }

    int count() {
        return states.length;
    }

    /** Keeps only the first so many. */
    void shrinkTo(int count) {
        states = Arrays.copyOf(states, count);
    }

    /** How many nodes are active, over all worlds. */
    long activeNodes() {
        return Arrays.stream(states).mapToLong(WorldState::size).sum();
    }

    /** All the work so far, in edges scanned. */
    long work() {
        return work;
    }

    void addSeeds(int... seeds) {
        int turns = turns(states.length);
        long[] costs = new long[turns];
        execution.forEach(turns, (worker, turn) -> {
            Trial trial = trial(worker);
            for (int index = turn; index < states.length; index += turns) {
                execution.checkCancelled();
                for (int seed : seeds) {
                    trial.commit(states[index], seed);
                }
            }
            costs[turn] = trial.takeWork();
        });
        work += Arrays.stream(costs).sum();
    }

    /** Tries each candidate in the worlds that it wants and has not yet seen. */
    void sample(List<Candidate> candidates) {
        List<Turn> turns = new ArrayList<>();
        for (Candidate candidate : candidates) {
            int first = candidate.samples();
            int missing = candidate.wantedSamples() - first;
            int parts = candidates.size() < MOST_TURNS ? turns(missing) : 1;
            for (int part = 0; part < parts; part++) {
                turns.add(new Turn(candidate, first + missing * part / parts, first + missing * (part + 1) / parts));
            }
        }
        Outcome[] outcomes = new Outcome[turns.size()];
        execution.forEach(outcomes.length, (worker, index) -> outcomes[index] = run(turns.get(index), trial(worker)));
        for (int index = 0; index < outcomes.length; index++) {
            Turn turn = turns.get(index);
            Outcome outcome = outcomes[index];
            turn.candidate().addSamples(turn.end() - turn.first(), outcome.sum(), outcome.squares(), outcome.work());
            work += outcome.work();
        }
    }

    /** Sets each node's chance of being active, and the mean of its opinion and its worth, counting 0 where inactive. */
    void survey(float[] active, float[] opinion, float[] worth) {
        Arrays.fill(active, 0);
        Arrays.fill(opinion, 0);
        Arrays.fill(worth, 0);
        // A power of two, so that the shares of a node that is always active add up to exactly 1.
        int surveyed = Integer.highestOneBit(Math.min(MOST_SURVEYED, states.length));
        float share = 1f / surveyed;
        Trial trial = trial(0);
        for (int index = 0; index < surveyed; index++) {
            states[index].forEach((node, value) -> {
                active[node] += share;
                opinion[node] += share * WorldState.opinion(value);
                worth[node] += share * trial.worth(value);
            });
            work += 8L * states[index].size();
        }
    }

    private Outcome run(Turn turn, Trial trial) {
        double sum = 0;
        double squares = 0;
        for (int index = turn.first(); index < turn.end(); index++) {
            execution.checkCancelled();
            double gain = trial.gain(states[index], turn.candidate().node());
            sum += gain;
            squares += gain * gain;
        }
        return new Outcome(sum, squares, trial.takeWork());
    }

    private static int turns(int worldCount) {
        return Math.max(1, Math.min(MOST_TURNS, worldCount / FEWEST_WORLDS_PER_TURN));
    }

    private Trial trial(int worker) {
        if (trials[worker] == null) {
            trials[worker] = new Trial(problem, rows, everActive, control);
        }
        return trials[worker];
    }
}
