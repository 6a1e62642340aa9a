package dev.bellwether.model.diffusion;

import dev.bellwether.model.diffusion.internal.Cascade;
import dev.bellwether.model.diffusion.internal.Coins;
import dev.bellwether.model.graph.Graph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Adds seeds one at a time to each simulated cascade, and attributes each change to the seed and to the out-edge of the
 * seed that it came through. Beside a cascade, each thread takes 8 bytes per out-edge of the seeds.
 */
final class Attribution {
    private static final int MOST_VIA = 3;

    /** How many times the budget of a forecast the repeated cascades of a threshold model may take. */
    private static final int THRESHOLD_ALLOWANCE = 6;

    private final Graph graph;
    private final Model model;
    private final int[] engaged;
    private final int[] seeds;
    private final Payoff payoff;
    private final long randomSeed;
    private final Execution execution;
    private final Ledger[] ledgers;

    /** The payoff's largest weight. Ledgers count in multiples of it, which keeps their whole-number sums in range. */
    private final double scale;

    Attribution(
            Graph graph, Model model, int[] engaged, int[] seeds, Payoff payoff, long randomSeed, Execution execution) {
        this.graph = graph;
        this.model = model;
        this.engaged = engaged;
        this.seeds = seeds;
        this.payoff = payoff;
        this.randomSeed = randomSeed;
        this.execution = execution;
        this.ledgers = new Ledger[execution.threads()];
        this.scale = Math.max(1, Math.max(Math.abs(payoff.perPositive()), Math.abs(payoff.perNegative())));
    }

    /** How many tallies {@link #simulate} adds to, from the first. */
    int measures() {
        return 2 * seeds.length;
    }

    /** The worker's last cascade, with all the seeds. */
    Cascade cascade(int worker) {
        return ledgers[worker].cascade;
    }

    List<Explanation> explanations(MonteCarlo result) {
        List<Explanation> explanations = new ArrayList<>();
        for (int rank = 0; rank < seeds.length; rank++) {
            Tally gain = result.measure(2 * rank);
            double reach = result.measure(2 * rank + 1).mean();
            explanations.add(new Explanation(seeds[rank], gain.mean(), gain.stderr(), reach, via(rank, result.runs())));
        }
        return List.copyOf(explanations);
    }

    long simulate(int worker, int run, Tally[] tallies) {
        if (ledgers[worker] == null) {
            ledgers[worker] = new Ledger();
        }
        Ledger ledger = ledgers[worker];
        Cascade cascade = ledger.cascade;
        cascade.run(Coins.world(randomSeed, run), engaged);
        long repeatedWork = 0;
        for (int rank = 0; rank < seeds.length; rank++) {
            double value = cascade.value(payoff);
            int reach = cascade.reach();
            ledger.addSeed(rank);
            tallies[2 * rank].add(cascade.value(payoff) - value);
            tallies[2 * rank + 1].add(cascade.reach() - reach);
            if (model.usesThresholds()) {
                repeatedWork += cascade.work();
                execution.checkCancelled();
            }
        }
        return Math.max(cascade.work(), repeatedWork / THRESHOLD_ALLOWANCE);
    }

    private List<Explanation.Via> via(int rank, int runs) {
        List<Explanation.Via> best = new ArrayList<>();
        int seed = seeds[rank];
        for (int offset = 0; offset < graph.outDegree(seed); offset++) {
            long units = 0;
            for (Ledger ledger : ledgers) {
                units += ledger == null ? 0 : ledger.flows[rank][offset];
            }
            double gain = units * Cascade.UNIT * scale / runs;
            if (gain > (best.size() < MOST_VIA ? 0 : best.get(MOST_VIA - 1).gain())) {
                best.add(new Explanation.Via(graph.target(graph.firstEdge(seed) + offset), gain));
                best.sort(Comparator.comparingDouble(Explanation.Via::gain).reversed());
                best.subList(Math.min(MOST_VIA, best.size()), best.size()).clear();
            }
        }
        return best;
    }

    /** One thread's sums. They are whole numbers, so it does not matter which thread had which run. */
    private final class Ledger implements Cascade.Changes {
        private final Cascade cascade = Cascade.of(graph, model);
        private final long[][] flows = new long[seeds.length][];
        private final double perAccount = payoff.perAccount() / Cascade.UNIT / scale;
        private final double perPositive = payoff.perPositive() / scale;
        private final double perNegative = payoff.perNegative() / scale;
        private long[] current = new long[0];
        private int firstEdge;

        Ledger() {
            for (int rank = 0; rank < seeds.length; rank++) {
                flows[rank] = new long[graph.outDegree(seeds[rank])];
            }
        }

        void addSeed(int rank) {
            current = flows[rank];
            firstEdge = graph.firstEdge(seeds[rank]);
            cascade.add(seeds[rank], this);
        }

        @Override
        public void add(int seedEdge, int reach, long positiveUnits, long negativeUnits) {
            current[seedEdge - firstEdge] +=
                    (long) (perAccount * reach + perPositive * positiveUnits + perNegative * negativeUnits);
        }
    }
}
