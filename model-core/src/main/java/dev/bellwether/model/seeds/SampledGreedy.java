package dev.bellwether.model.seeds;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Greedy selection on sampled gains, within a budget of work. Scores propose candidates, and each is first tried in a few
 * worlds. Then they race: whoever might still be best is tried in twice as many, so the work goes where the choice is
 * close. A gain from an earlier round is kept until its candidate leads again, as in CELF (Leskovec et al., KDD 2007).
 *
 * <p>One instance makes one selection.
 */
final class SampledGreedy {
    /** Shares of the budget: for screening before the first seed, and of each round's for screening and for scores. */
    private static final double OPENING_SHARE = 0.15;

    private static final double SCREENING_SHARE = 0.15;
    private static final double RESCORING_SHARE = 0.15;

    /** A round may spend this many even shares of what is left, as later rounds reuse the samples of early ones. */
    private static final double ROUND_SHARES = 3;

    /**
     * A round never gets less than this share of an even one, even if that exceeds the budget: otherwise the seed would
     * be a guess.
     */
    private static final double LEAST_ROUND_SHARE = 0.25;

    private static final int SCREENED_PER_SEED = 40;

    /** A candidate is first tried in one of this many worlds, and in no fewer than {@link #FEWEST_SAMPLES}. */
    private static final int SCREENING_FRACTION = 32;

    private static final int FEWEST_SAMPLES = 8;
    private static final int BATCH = 4;

    /** A candidate is screened again when its estimate has risen by this share of the last seed's gain. */
    private static final double RISE = 0.1;

    /** Smaller gains are rounding. */
    private static final double LEAST_GAIN = 1e-4;

    private final Problem problem;
    private final Ordering ordering;
    private final Effort effort;
    private final Picks picks;
    private final Shortlist shortlist;
    private final Worlds worlds;
    private final Int2ObjectMap<Candidate> screened = new Int2ObjectOpenHashMap<>();
    private final TreeSet<Candidate> race;
    private NodeQueue waiting = new NodeQueue();
    private long rescoringWork;
    private double rescoringCredit;
    private double lastGain;

    SampledGreedy(Problem problem, Ordering ordering, Effort effort, int worldCount) {
        this.problem = problem;
        this.ordering = ordering;
        this.effort = effort;
        this.picks = new Picks(problem);
        ControlVariate luck = new ControlVariate(problem);
        this.shortlist = new Shortlist(problem, luck);
        this.worlds = new Worlds(problem, worldCount, luck);
        this.race = new TreeSet<>(Comparator.comparingDouble((Candidate candidate) -> -upperBound(candidate))
                .thenComparingInt(Candidate::node));
    }

    Selection run() {
        worlds.addSeeds(problem.engaged());
        boolean justOpened = true;
        open();
        while (picks.wantsMore()) {
            double allowance = evenShare();
            if (!justOpened) {
                rescoringCredit += RESCORING_SHARE * allowance;
                if (rescoringCredit >= shortlist.cost()) {
                    rescoringCredit -= shortlist.cost();
                    updateShortlist();
                }
                screen(SCREENED_PER_SEED, SCREENING_SHARE * allowance);
            }
            Candidate winner =
                    race(Math.min(ROUND_SHARES, Math.max(1, effort.expectedSeeds() - picks.size())) * allowance);
            if (winner != null) {
                lastGain = winner.gain();
                picks.add(winner.node(), lastGain);
                if (picks.wantsMore()) {
                    worlds.addSeeds(winner.node());
                }
                justOpened = false;
            } else if (justOpened || isOverdrawn()) {
                break;
            } else {
                // Gains can rise, so old samples must not end a selection.
                open();
                justOpened = true;
            }
        }
        return picks.finish();
    }

    private long spent() {
        return worlds.work() + rescoringWork;
    }

    private boolean isOverdrawn() {
        return spent() > 2 * effort.work();
    }

    private double evenShare() {
        double left = (double) (effort.work() - spent()) / Math.max(1, effort.expectedSeeds() - picks.size());
        return Math.max(left, LEAST_ROUND_SHARE * effort.work() / Math.max(effort.expectedSeeds(), picks.size()));
    }

    private void open() {
        screened.clear();
        race.clear();
        updateShortlist();
        screen((long) SCREENED_PER_SEED * (effort.expectedSeeds() + 10), OPENING_SHARE * effort.work());
    }

    private void updateShortlist() {
        shortlist.update(worlds);
        rescoringWork += shortlist.cost();
        waiting = new NodeQueue(
                problem.graph().nodeCount(),
                node -> picks.allows(node) && deservesScreening(node),
                node -> ordering.priority(problem, node, shortlist.estimate(node)));
    }

    private boolean deservesScreening(int node) {
        if (problem.graph().outDegree(node) == 0 && shortlist.estimate(node) <= 0) {
            return false;
        }
        Candidate known = screened.get(node);
        return known == null || shortlist.estimate(node) > known.estimate() + RISE * lastGain;
    }

    private void screen(long most, double allowance) {
        long start = worlds.work();
        int done = 0;
        while (done < most && !waiting.isEmpty() && worlds.work() - start < allowance) {
            List<Candidate> batch = new ArrayList<>();
            while (batch.size() < BATCH + done / 2 && !waiting.isEmpty()) {
                int node = waiting.poll();
                if (picks.allows(node)) {
                    Candidate candidate = screened.get(node);
                    if (candidate == null) {
                        candidate = new Candidate(node);
                        screened.put(node, candidate);
                    } else {
                        race.remove(candidate);
                    }
                    candidate.restart(picks.size(), shortlist.estimate(node));
                    candidate.want(Math.max(FEWEST_SAMPLES, worlds.count() / SCREENING_FRACTION));
                    batch.add(candidate);
                }
            }
            worlds.sample(batch);
            race.addAll(batch);
            done += batch.size();
        }
    }

    /** Returns the next seed, or null if nobody has a gain. */
    private @Nullable Candidate race(double allowance) {
        long start = worlds.work();
        while (worlds.work() - start < allowance) {
            List<Candidate> batch = new ArrayList<>();
            while (batch.size() < BATCH
                    && !race.isEmpty()
                    && upperBound(race.first()) > 0
                    && !isSettled(race.first())) {
                Candidate candidate = race.pollFirst();
                if (picks.allows(candidate.node())) {
                    batch.add(candidate);
                }
            }
            if (batch.isEmpty()) {
                break;
            }
            advance(batch);
        }
        return pollWinner();
    }

    private void advance(List<Candidate> batch) {
        for (Candidate candidate : batch) {
            if (candidate.round() < picks.size()) {
                candidate.restart(picks.size(), shortlist.estimate(candidate.node()));
            } else {
                candidate.want(Math.min(worlds.count(), 2 * candidate.samples()));
            }
        }
        worlds.sample(batch);
        race.addAll(batch);
    }

    /** The candidate of this round with the highest lower confidence bound. It is sampled in full before it wins. */
    private @Nullable Candidate pollWinner() {
        while (true) {
            Candidate best = null;
            for (Candidate candidate : race) {
                if (upperBound(candidate) <= (best == null ? 0 : lowerBound(best))) {
                    break;
                }
                if (picks.allows(candidate.node()) && (best == null || beats(candidate, best))) {
                    best = candidate;
                }
            }
            if (best == null || (isOverdrawn() && lowerBound(best) <= 0)) {
                return null;
            }
            fitWorldsTo(best);
            race.remove(best);
            if (isSettled(best)) {
                return best;
            }
            advance(List.of(best));
        }
    }

    /** Drops worlds if the cascades turn out far larger than those from which their number was planned. */
    private void fitWorldsTo(Candidate likelyWinner) {
        long byWork = effort.work() / (4 * likelyWinner.workPerSample());
        long byMemory = 2 * effort.activeNodes() * worlds.count() / Math.max(1, worlds.activeNodes());
        int count = (int) Math.max(Effort.FEWEST_WORLDS, Math.min(worlds.count(), Math.min(byWork, byMemory)));
        if (count < worlds.count()) {
            // The queue is ordered by confidence bounds, which depend on the number of worlds.
            List<Candidate> running = new ArrayList<>(race);
            race.clear();
            worlds.shrinkTo(count);
            running.forEach(candidate -> candidate.want(Math.min(count, candidate.wantedSamples())));
            race.addAll(running);
        }
    }

    private boolean beats(Candidate one, Candidate other) {
        return isCurrent(one) == isCurrent(other) ? lowerBound(one) > lowerBound(other) : isCurrent(one);
    }

    private boolean isCurrent(Candidate candidate) {
        return candidate.round() == picks.size();
    }

    private boolean isSettled(Candidate candidate) {
        return isCurrent(candidate) && candidate.samples() >= worlds.count();
    }

    private double upperBound(Candidate candidate) {
        return priority(candidate, candidate.gain() + candidate.margin(worlds.count()));
    }

    private double lowerBound(Candidate candidate) {
        return priority(candidate, candidate.gain() - candidate.margin(worlds.count()));
    }

    /** A gain that cannot be told from 0 counts as none. */
    private double priority(Candidate candidate, double gain) {
        boolean real = gain > LEAST_GAIN + (candidate.samples() >= worlds.count() ? candidate.stderr() : 0);
        return real ? ordering.priority(problem, candidate.node(), gain) : 0;
    }
}
