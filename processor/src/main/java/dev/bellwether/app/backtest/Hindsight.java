package dev.bellwether.app.backtest;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The best choice for one who knows the outcomes: greedy, among the few that do best alone, while one adds anything. */
final class Hindsight {
    private static final int SHORTLISTED_PER_SEED = 6;

    private Hindsight() {}

    static int[] choose(int[] candidates, int k, ToDoubleFunction<int[]> outcome) {
        IntList shortlist = new IntArrayList(Rivals.best(
                IntStream.of(candidates),
                account -> outcome.applyAsDouble(new int[] {account}),
                SHORTLISTED_PER_SEED * k));
        IntList chosen = new IntArrayList();
        double best = 0;
        while (chosen.size() < k) {
            int next = -1;
            for (int place = 0; place < shortlist.size(); place++) {
                double with = outcome.applyAsDouble(
                        IntStream.concat(chosen.intStream(), IntStream.of(shortlist.getInt(place)))
                                .toArray());
                if (with > best) {
                    best = with;
                    next = place;
                }
            }
            if (next < 0) {
                break;
            }
            chosen.add(shortlist.removeInt(next));
        }
        return chosen.toIntArray();
    }
}
