package dev.bellwether.model.seeds;

/**
 * TIM+ (Tang, Xiao and Shi, SIGMOD 2014) and IMM (Tang, Shi and Xiao, SIGMOD 2015). Both find a lower bound on the best
 * spread, draw as many {@link ReverseSets} as that bound calls for, and cover them greedily. With a chance of at least
 * 1 − 1/n, the spread is within 1 − 1/e − ε of the best.
 *
 * <p>One instance makes one selection. Its memory is that of the sets. The symbols are the papers'.
 */
final class ReverseSampling {
    private static final double EPSILON = 0.1;
    private static final double LN_2 = StrictMath.log(2);
    private static final double GREEDY_SHARE = 1 - 1 / Math.E;

    private final Problem problem;
    private final ReverseGraph reverse;
    private final double n;
    private final double lnN;
    private final int k;

    /** The logarithm of the number of ways to choose k seeds. */
    private final double lnChoices;

    private int stages;

    private ReverseSampling(Problem problem) {
        this.problem = problem;
        reverse = new ReverseGraph(problem.graph());
        n = problem.graph().nodeCount();
        lnN = StrictMath.log(n);
        k = RivalLimits.rounds(problem);
        double sum = 0;
        for (int i = 0; i < k; i++) {
            sum += StrictMath.log((n - i) / (i + 1));
        }
        lnChoices = sum;
    }

    static Selection timPlus(Problem problem) {
        return isTrivial(problem) ? new Picks(problem).finish() : new ReverseSampling(problem).timPlus();
    }

    static Selection imm(Problem problem) {
        return isTrivial(problem) ? new Picks(problem).finish() : new ReverseSampling(problem).imm();
    }

    private static boolean isTrivial(Problem problem) {
        RivalLimits.requireNoBudget(problem);
        return problem.graph().edgeCount() == 0 || problem.eligible().isEmpty();
    }

    private Selection timPlus() {
        // Each of three steps may fail, so each gets a third of the allowed chance.
        double l = 1 + StrictMath.log(3) / lnN;
        double lambda = (8 + 2 * EPSILON) * n * (l * lnN + lnChoices + LN_2) / (EPSILON * EPSILON);
        return Coverage.select(problem, fresh(lambda / refinedKpt(l, lambda / n)));
    }

    /** KPT is the mean spread of k nodes drawn by in-degree. It is raised to that of a first, rough selection. */
    private double refinedKpt(double l, double fewestFinalSets) {
        double log2N = lnN / LN_2;
        double kpt = k;
        ReverseSets sets;
        int i = 0;
        do {
            i++;
            sets = fresh((6 * l * lnN + 6 * StrictMath.log(log2N)) * (1L << i));
            double kappa = meanKappa(sets);
            if (kappa > 1.0 / (1L << i)) {
                // Random nodes bound nothing if some of them may not be chosen.
                boolean unrestricted = problem.eligible().cardinality() + problem.engaged().length == n;
                kpt = unrestricted ? Math.max(k, n * kappa / 2) : k;
                break;
            }
        } while (i + 1 <= log2N - 1);

        sets.requireRoomFor(fewestFinalSets);
        Selection rough = Coverage.select(problem, sets);
        double epsilon = 5 * StrictMath.cbrt(l * EPSILON * EPSILON / (k + l));
        double lambda = (2 + epsilon) * l * n * lnN / (epsilon * epsilon);
        return Math.max(kpt, Coverage.spread(problem, fresh(lambda / kpt), rough) / (1 + epsilon));
    }

    /** The mean chance that k random edges include one that points into a set. */
    private double meanKappa(ReverseSets sets) {
        double sum = 0;
        for (int set = 0; set < sets.count(); set++) {
            double width = 0;
            for (int position = sets.start(set); position < sets.start(set + 1); position++) {
                width += reverse.inDegree(sets.member(position));
            }
            sum += 1 - StrictMath.pow(1 - width / problem.graph().edgeCount(), k);
        }
        return sum / sets.count();
    }

    private Selection imm() {
        double l = 1 + LN_2 / lnN;
        double alpha = Math.sqrt(l * lnN + LN_2);
        double beta = Math.sqrt(GREEDY_SHARE * (lnChoices + l * lnN + LN_2));
        double root = (GREEDY_SHARE * alpha + beta) / EPSILON;
        // The paper reuses the bound's sets, which Chen (2018) showed to break its proof.
        return Coverage.select(problem, fresh(2 * n * root * root / lowerBound(l)));
    }

    /** Halves a guess at the best spread until a selection is seen to beat it. */
    private double lowerBound(double l) {
        double epsilon = Math.sqrt(2) * EPSILON;
        double lambda =
                (2 + 2 * epsilon / 3) * (lnChoices + l * lnN + StrictMath.log(lnN / LN_2)) * n / (epsilon * epsilon);
        ReverseSets sets = fresh(0);
        for (double guess = n / 2; guess >= 2 && guess > k; guess /= 2) {
            sets.growTo(lambda / guess);
            double spread = Coverage.spread(problem, sets, Coverage.select(problem, sets));
            if (spread >= (1 + epsilon) * guess) {
                return spread / (1 + epsilon);
            }
        }
        // Seeds count themselves.
        return k;
    }

    private ReverseSets fresh(double count) {
        ReverseSets sets = new ReverseSets(problem, reverse, stages++);
        sets.growTo(count);
        return sets;
    }
}
