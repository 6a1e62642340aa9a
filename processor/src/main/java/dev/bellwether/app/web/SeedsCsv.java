package dev.bellwether.app.web;

import dev.bellwether.io.console.Csv;
import dev.bellwether.ranking.Ranking;
import java.util.stream.Collectors;

/** A ranking's seeds for a spreadsheet. */
final class SeedsCsv {
    /** Without it, Excel reads UTF-8 as the local code page. */
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private SeedsCsv() {}

    static String of(Ranking ranking) {
        StringBuilder csv = new StringBuilder(BYTE_ORDER_MARK);
        csv.append(Csv.row(
                "rank",
                "user",
                "handle",
                "opinion",
                "gain",
                "reach",
                "through",
                "previous_rank",
                "cost",
                "campaign",
                "as_of"));
        for (Ranking.Seed seed : ranking.seeds()) {
            // Without @, which a spreadsheet takes for the start of a formula.
            String through = seed.through().stream()
                    .map(relay -> relay.handle() == null ? relay.user() : relay.handle())
                    .collect(Collectors.joining(" "));
            csv.append(Csv.row(
                    seed.rank(),
                    seed.user(),
                    seed.handle(),
                    seed.opinion(),
                    seed.gain(),
                    seed.reach(),
                    through,
                    seed.previousRank(),
                    seed.cost(),
                    ranking.campaign(),
                    ranking.asOf()));
        }
        return csv.toString();
    }
}
