package dev.bellwether.ranking;

import java.util.ArrayList;
import java.util.List;

/** A campaign's rankings for a chart: evenly thinned out over all its life, and always ending with the latest two. */
public final class RankingHistory {
    private static final int MOST = 240;

    private final List<Ranking> sampled = new ArrayList<>();
    private final List<Ranking> latest = new ArrayList<>();
    private long passed;
    private long stride = 1;

    public void add(Ranking ranking) {
        latest.add(ranking);
        if (latest.size() <= 2) {
            return;
        }
        Ranking older = latest.remove(0);
        if (passed++ % stride == 0) {
            sampled.add(older);
        }
        if (sampled.size() == MOST) {
            for (int kept = 1; kept < MOST / 2; kept++) {
                sampled.set(kept, sampled.get(2 * kept));
            }
            sampled.subList(MOST / 2, MOST).clear();
            stride *= 2;
        }
    }

    /** Oldest first. */
    public List<Ranking> rankings() {
        List<Ranking> all = new ArrayList<>(sampled);
        all.addAll(latest);
        return all;
    }
}
