package dev.bellwether.engine.internal.ranking.forecast;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.bellwether.engine.internal.event.Post;
import dev.bellwether.engine.internal.event.PostDeletion;
import dev.bellwether.engine.internal.event.Source;
import dev.bellwether.engine.internal.ranking.Ranking;
import dev.bellwether.model.diffusion.Forecast;
import dev.bellwether.testing.InventedPosts;
import dev.bellwether.testing.PlainForecast;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TrackRecordTest {
    private static final String DAILY = "'horizon':'1d','goal':'reach','k':2";

    /** Each noon a steady voice draws 10 and a chatty one 3 a post, and a third that once drew most stays silent. */
    private static InventedPosts days(int count) {
        InventedPosts posts = new InventedPosts();
        posts.retweeted("gone", 1, 0.5, 60);
        for (int day = 0; day < count; day++) {
            posts.retweeted("steady", 24 * day + 12, 0.5, 10);
            for (int hour = 0; hour < 8; hour++) {
                posts.retweeted("chatty", 24 * day + hour + 1, 0.5, 3);
            }
        }
        return posts;
    }

    @Test
    void theSeedsThatPostedAreJudgedAtMultiplesOfTheHorizon() {
        InventedPosts posts = days(8);
        List<PastForecast> record = posts.rank(DAILY).ranking().trackRecord();

        assertThat(record)
                .extracting(PastForecast::cut)
                .containsExactlyElementsOf(IntStream.rangeClosed(3, 7)
                        .mapToObj(day -> "2020-01-0" + day + "T00:00:00Z")
                        .toList());
        assertThat(record).allSatisfy(past -> {
            assertThat(past.seeds().chosen()).isEqualTo(2);
            assertThat(past.seeds().posted()).isEqualTo(1);
            assertThat(past.seeds().outcome()).isEqualTo(new Draw(10, 5));
            double expected = PlainForecast.reach(
                    posts.events(),
                    "steady",
                    Duration.ofDays(1),
                    Instant.parse(past.cut()).toEpochMilli());
            // 1,000 cascades leave a standard error of 0.03.
            assertThat(past.seeds().forecast().reach()).isCloseTo(expected, within(0.1));
            Interval interval = requireNonNull(past.seeds().interval());
            assertThat(expected)
                    .isStrictlyBetween(interval.reach().get(0), interval.reach().get(1));
            assertThat(expected / 2)
                    .isStrictlyBetween(
                            interval.effective().get(0), interval.effective().get(1));
        });
        assertThat(record.get(0).baseline().outcome()).isEqualTo(new Draw(3, 1.5));
    }

    @Test
    void aDeletionCorrectsTheRecordAndAnotherRequestHasItsOwn() {
        InventedPosts posts = days(8);
        Post extra = posts.retweeted("steady", 24 * 6 + 13, 0.5, 0);
        assertThat(lastOutcome(posts, DAILY)).isEqualTo(5);

        posts.events().add(new PostDeletion(extra.id()));
        assertThat(lastOutcome(posts, DAILY)).isEqualTo(10);
        assertThat(lastOutcome(posts, DAILY + ",'exclude':['gone']")).isEqualTo(13);
    }

    @Test
    void laterPostsAndAccountsLeaveACutAsItWas() {
        List<PastForecast> earlier = days(8).rank(DAILY).ranking().trackRecord();
        InventedPosts longer = days(9);
        // Excluding an account that draws nobody makes each cut be worked out anew.
        List<PastForecast> later =
                longer.rank(DAILY + ",'exclude':['once1']").ranking().trackRecord();

        assertThat(later.subList(0, 4)).isEqualTo(earlier.subList(1, 5));
    }

    @Test
    void postsThatMoveTheSidesLeaveTheRecordAloneUntilTheHorizonEnds() {
        String sides = "'horizon':'1d','k':2,'for':['steady'],'against':['chatty']";
        InventedPosts posts = days(8);
        for (int day = 0; day < 7; day++) {
            posts.react("waverer", posts.retweeted("steady", 24 * day + 13, 0.5, 0), Source.Kind.RETWEET, 0.5);
            posts.retweeted("waverer", 24 * day + 14, 0.5, 30);
        }
        Ranking before = posts.rank(sides).ranking();
        for (int post = 0; post < 60; post++) {
            posts.react("waverer", posts.post("chatty", 24 * 7 + 15 + post / 10.0, 0.5), Source.Kind.RETWEET, 0.5);
        }
        Ranking after = posts.rank(sides).ranking();

        assertThat(before.seeds()).extracting(Ranking.Seed::user).contains("waverer");
        assertThat(after.seeds()).extracting(Ranking.Seed::user).doesNotContain("waverer");
        assertThat(after.trackRecord())
                .as("the very results of the tick before, and not equal ones that were selected again")
                .hasSize(5)
                .zipSatisfy(before.trackRecord(), (now, then) -> assertThat(now).isSameAs(then));

        posts.post("steady", 24 * 8 + 1, 0.5);
        assertThat(posts.rank(sides)
                        .ranking()
                        .trackRecord()
                        .get(3)
                        .seeds()
                        .outcome()
                        .reach())
                .isLessThan(before.trackRecord().get(4).seeds().outcome().reach());
    }

    @Test
    void anAccountThatWasAnsweredBeforeItJoinedDoesNotHaveACutSelectedAgain() {
        InventedPosts posts = days(8);
        posts.events()
                .add(new Post(
                        "early",
                        "steady",
                        null,
                        InventedPosts.time(5),
                        null,
                        List.of(InventedPosts.TOPIC),
                        0.5,
                        null,
                        new Source(Source.Kind.REPLY, "elsewhere", "late"),
                        false));
        List<PastForecast> before = posts.rank(DAILY).ranking().trackRecord();

        posts.post("late", 24 * 7 + 20, 0.5);

        assertThat(posts.rank(DAILY).ranking().trackRecord())
                .hasSize(5)
                .zipSatisfy(before, (now, then) -> assertThat(now).isSameAs(then));
    }

    @Test
    void aCampaignsOwnErrorsMoveItsIntervalButNeverOffTheForecast() {
        Forecast forecast = new Forecast(100, 40, 10, 30, 0, 0, 1);
        Interval usual = errors(0, 100).around(forecast, 10, 1);
        Interval exact = errors(5, 100).around(forecast, 10, 1);
        Interval tooLow = errors(5, 1000).around(forecast, 10, 1);

        assertEnds(usual, PlainForecast.interval(100, 10));
        assertEnds(exact, PlainForecast.interval(100, 10, 1, 1, 1, 1, 1));
        double ratio = 1001.0 / 101;
        assertEnds(tooLow, PlainForecast.interval(100, 10, ratio, ratio, ratio, ratio, ratio));
        // After five outcomes of 1,000, another is no surprise.
        assertThat(tooLow.reach().get(1)).isGreaterThan(1000);
        assertThat(usual.effective().get(0)).isBetween(-10.0, 30.0);
        assertThat(usual.effective().get(1)).isBetween(30.0, 100.0);
    }

    private static double lastOutcome(InventedPosts posts, String fields) {
        return posts.rank(fields)
                .ranking()
                .trackRecord()
                .get(4)
                .seeds()
                .outcome()
                .reach();
    }

    /** The ends are rounded to two decimals. */
    private static void assertEnds(Interval interval, List<Double> expected) {
        assertThat(interval.reach())
                .zipSatisfy(expected, (end, exact) -> assertThat(end).isCloseTo(exact, within(0.01)));
    }

    private static ForecastErrors errors(int cuts, double outcome) {
        PastForecast.Choice choice =
                new PastForecast.Choice(10, 10, new Draw(100, 30), new Draw(outcome, 0.3 * outcome), null);
        return new ForecastErrors(Collections.nCopies(cuts, new PastForecast("", choice, choice)), 0.5);
    }
}
