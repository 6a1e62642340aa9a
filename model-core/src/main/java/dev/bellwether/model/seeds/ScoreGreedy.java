package dev.bellwether.model.seeds;

import dev.bellwether.model.diffusion.Payoff;
import dev.bellwether.model.graph.Graph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Comparator;

/**
 * Takes the best score, discounts what that seed is likely to activate, and repeats (Galhotra, Arora and Roy, SIGMOD 2016).
 *
 * <p>A small graph is rescored in full after each seed. A large one cannot be, so there only the leaders of the queue are
 * rescored, until one stays in front. Scores can rise as well as fall, which makes that a heuristic.
 *
 * <p>One instance makes one selection. It takes about 50 bytes per node and nothing per edge.
 */
final class ScoreGreedy {
    /** Edges that a whole selection may read for full rescoring, and that each seed adds to that. */
    private static final long RESCORING_ALLOWANCE = 15_000_000;

    private static final long RESCORING_ALLOWANCE_PER_SEED = 50_000;

    /** Likewise for passing discounts on beyond a seed's own edges. */
    private static final long DISCOUNT_ALLOWANCE = 2_000_000;

    private static final long DISCOUNT_ALLOWANCE_PER_SEED = 10_000;

    /** Leaders that are rescored together, which gives the threads work and a risen score its chance. */
    private static final int BATCH = 4;

    private static final int NOBODY = -1;

    private final Problem problem;
    private final Ordering ordering;
    private final Picks picks;
    private final Discounts discounts;
    private final WalkScores scores;
    private final IntSet rescoredThisRound = new IntOpenHashSet();
    private NodeQueue queue = new NodeQueue();
    private boolean allCurrent;
    private double rescoringCredit;

    private ScoreGreedy(Problem problem, Payoff payoff, int pathLength, Ordering ordering) {
        this.problem = problem;
        this.ordering = ordering;
        this.picks = new Picks(problem);
        this.discounts = new Discounts(problem);
        this.scores = new WalkScores(problem, Recurrence.of(problem, payoff), discounts, pathLength);
    }

    /** The paper's OSIM, which knows no λ but 1. */
    static Selection osim(Problem problem) {
        return select(
                problem, problem.request().goal().payoff(1), problem.request().pathLength());
    }

    static Selection easyim(Problem problem) {
        return select(problem, Goal.REACH.payoff(1), problem.request().pathLength());
    }

    static Selection select(Problem problem, Payoff payoff, int pathLength) {
        return problem.orderings().stream()
                .map(ordering -> new ScoreGreedy(problem, payoff, pathLength, ordering).run())
                .max(Comparator.comparingDouble(selection -> selection.seeds().stream()
                        .mapToDouble(Selection.Seed::gain)
                        .sum()))
                .orElseThrow();
    }

    private Selection run() {
        for (int node : problem.engaged()) {
            discount(node, 1.0 / problem.engaged().length);
        }
        rescoreAll();
        while (picks.wantsMore()) {
            if (!allCurrent && rescoringCredit >= scores.fullCost()) {
                rescoringCredit -= scores.fullCost();
                rescoreAll();
            }
            int best = pollBest();
            if (best == NOBODY && allCurrent) {
                break;
            }
            if (best == NOBODY) {
                // Only current scores may end a selection.
                rescoreAll();
                continue;
            }
            picks.add(best, gain(best));
            rescoringCredit += RESCORING_ALLOWANCE * picks.share(best) + RESCORING_ALLOWANCE_PER_SEED;
            discount(best, picks.share(best));
        }
        return picks.finish();
    }

    private void discount(int seed, double share) {
        problem.execution().checkCancelled();
        discounts.seed(seed, (long) (DISCOUNT_ALLOWANCE * share) + DISCOUNT_ALLOWANCE_PER_SEED);
        allCurrent = false;
        rescoredThisRound.clear();
    }

    private void rescoreAll() {
        scores.rescoreAll();
        Graph graph = problem.graph();
        queue = new NodeQueue(graph.nodeCount(), node -> gain(node) > 0 && picks.allows(node), this::priority);
        allCurrent = true;
    }

    private int pollBest() {
        IntArrayList stale = new IntArrayList();
        while (true) {
            stale.clear();
            while (!queue.isEmpty() && stale.size() < BATCH && !isCurrent(queue.peek())) {
                int node = queue.poll();
                if (picks.allows(node)) {
                    stale.add(node);
                }
            }
            if (stale.isEmpty()) {
                return queue.isEmpty() ? NOBODY : queue.poll();
            }
            scores.rescore(stale, picks.size());
            rescoredThisRound.addAll(stale);
            stale.intStream().filter(node -> gain(node) > 0).forEach(node -> queue.add(node, priority(node)));
        }
    }

    private boolean isCurrent(int node) {
        return allCurrent || rescoredThisRound.contains(node);
    }

    private double gain(int node) {
        return discounts.free(node) * scores.score(node);
    }

    private double priority(int node) {
        return ordering.priority(problem, node, gain(node));
    }
}
