package dev.bellwether.opinion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bellwether.event.Post;
import dev.bellwether.event.Source;
import dev.bellwether.io.console.UserException;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullAndEmptySource;
import org.junit.jupiter.params.provider.ValueSource;

class PostReaderTest {
    private static final Source RETWEET = new Source(Source.Kind.RETWEET, "1", "a");

    private final PostReader reader = PostReader.create(List.of("Acme", "Blue Fizz", "R&D", "#acme", "東京"), null);

    private static Post post(@Nullable String text, @Nullable Double opinion, @Nullable String lang) {
        return new Post("2", "b", null, 0, text, null, opinion, lang, null, false);
    }

    private static Post retweet(@Nullable String text, @Nullable List<String> hashtags) {
        return new Post("2", "b", null, 0, text, hashtags, null, null, RETWEET, false);
    }

    private List<String> terms(String text) {
        return reader.read(post(text, null, null)).terms();
    }

    @Test
    void givesHashtagsAsWrittenAndTopicsOnceEach() {
        Reading reading = reader.read(post("#Zoo #launch #LAUNCH", null, null));

        assertThat(reading.hashtags()).containsExactly("Zoo", "launch", "LAUNCH");
        assertThat(reading.topics()).containsExactly("launch", "zoo");
    }

    @Test
    void listedHashtagsWinOverTheText() {
        assertThat(reader.read(retweet("#one", List.of("#Two", ""))).topics()).containsExactly("two");
        assertThat(reader.read(retweet("#one", List.of())).topics()).isEmpty();
    }

    @Test
    void aCutOffTagMakesNoTopicForTheRetweetOrItsStandIn() {
        String cut = "nice #blender #kleinian_grou…";

        assertThat(List.of(
                        retweet(cut, null),
                        retweet("RT @a: " + cut, List.of("blender", "kleinian_grou")),
                        new Post("1", "a", null, 0, cut, null, null, null, null, true)))
                .allSatisfy(post -> assertThat(reader.read(post).topics()).containsExactly("blender"));
    }

    @Test
    void anOpinionOnTheEventWinsInAnyLanguage() {
        Reading reading = reader.read(post("I love it", -0.123456, "de"));

        assertThat(reading.opinion()).isEqualTo(-0.1235);
        assertThat(reading.unknownLanguage()).isFalse();
        assertThat(reader.read(post(null, -0.00001, null)).opinion()).isEqualTo(Double.valueOf(0.0));
    }

    @Test
    void onlyABareRetweetLeavesItsOpinionToItsSource() {
        assertThat(reader.read(retweet(null, null)).opinion()).isNull();
        assertThat(reader.read(retweet("I love it", null)).opinion()).isPositive();
        assertThat(reader.read(post(null, null, null)).opinion()).isZero();
    }

    @ParameterizedTest
    @NullAndEmptySource
    @ValueSource(strings = {"en", "EN", "en-GB", "en_US", "und", "qme"})
    void scoresEnglishAndUndeterminedPostsToFourDecimals(@Nullable String lang) {
        Reading reading = reader.read(post("I love it", null, lang));

        assertThat(reading.unknownLanguage()).isFalse();
        assertThat(reading.opinion())
                .isPositive()
                .satisfies(opinion ->
                        assertThat(BigDecimal.valueOf(opinion).scale()).isLessThanOrEqualTo(4));
    }

    @Test
    void aPostInAnUnknownLanguageIsNeutralAndKeepsItsTopics() {
        Reading reading = reader.read(post("Die Acme war super #Start", null, "de"));

        assertThat(reading)
                .isEqualTo(new Reading(List.of("Start"), List.of("start"), List.of("acme"), 0.0, "de", true));
    }

    @Test
    void findsTermsAsWholeWordsInAnySpelling() {
        assertThat(terms("ACME’s new blue\n  fizz")).containsExactly("acme", "blue fizz");
        assertThat(terms("ask @acme about r&amp;d")).containsExactly("acme", "r&d");
        assertThat(terms("❤️ａｃｍｅは東京にある")).containsExactly("acme", "東京");
        assertThat(terms("acmeish, then Acme")).containsExactly("acme");
    }

    @Test
    void findsNoTermInsideAWordOrALink() {
        assertThat(terms("pacme acme2 @acme_fan blue fizzy https://acme.example/acme"))
                .isEmpty();
    }

    @Test
    void refusesAnEmptyTerm() {
        assertThatThrownBy(() -> PostReader.create(List.of(" # "), null)).isInstanceOf(UserException.class);
    }
}
