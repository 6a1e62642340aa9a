package dev.bellwether.graph.estimate;

import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Estimates what accounts would think of a campaign, as a weighted mean of their opinions on related topics (Galhotra,
 * Arora and Roy, SIGMOD 2016). A negative weight counts the opposite opinion.
 *
 * <p>It makes two passes over the stances and takes 24 bytes an account. All sums are of whole numbers, so the order of
 * the stances cannot show.
 */
public final class RelatedTopics {
    private static final double UNITS_PER_OPINION = 1e4;
    private static final double UNITS_PER_WEIGHT = 1e6;

    /** Each account's opinion on each topic other than the campaign's. */
    @FunctionalInterface
    public interface Stances {
        void forEach(Stance visitor);
    }

    /** Hears one account's opinion on one topic. */
    @FunctionalInterface
    public interface Stance {
        void accept(String topic, int account, double opinion);
    }

    private RelatedTopics() {}

    /**
     * The weight of each topic whose common members' opinions correlate with those on the campaign beyond chance.
     *
     * @param own each account's opinion on the campaign; NaN if it has not posted on it
     */
    public static Map<String, Double> byCorrelation(double[] own, Stances stances) {
        Map<String, Correlation> correlations = new HashMap<>();
        stances.forEach((topic, account, opinion) -> {
            if (!Double.isNaN(own[account])) {
                correlations
                        .computeIfAbsent(topic, first -> new Correlation())
                        .add(units(own[account]), units(opinion));
            }
        });
        Map<String, Double> weights = new HashMap<>();
        correlations.forEach((topic, correlation) -> weights.put(topic, correlation.ifSignificant()));
        weights.values().removeIf(weight -> weight == 0);
        return weights;
    }

    /** Each account's estimated opinion; NaN if it has posted on no topic with a weight. */
    public static double[] opinions(int accounts, Stances stances, Map<String, Double> weights) {
        Object2LongOpenHashMap<String> wholeWeights = new Object2LongOpenHashMap<>();
        weights.forEach((topic, weight) -> wholeWeights.put(topic, Math.round(weight * UNITS_PER_WEIGHT)));
        long[] sums = new long[accounts];
        long[] totals = new long[accounts];
        stances.forEach((topic, account, opinion) -> {
            long weight = wholeWeights.getLong(topic);
            if (weight != 0) {
                sums[account] += weight * units(opinion);
                totals[account] += Math.abs(weight);
            }
        });
        double[] opinions = new double[accounts];
        Arrays.setAll(
                opinions,
                account -> totals[account] == 0 ? Double.NaN : sums[account] / (totals[account] * UNITS_PER_OPINION));
        return opinions;
    }

    private static long units(double opinion) {
        return Math.round(opinion * UNITS_PER_OPINION);
    }
}
