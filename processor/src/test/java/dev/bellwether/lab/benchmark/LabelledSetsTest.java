package dev.bellwether.lab.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bellwether.opinion.Accuracy;
import dev.bellwether.opinion.ModelFile;
import dev.bellwether.testing.PublicData;
import org.junit.jupiter.api.Test;

class LabelledSetsTest {
    @Test
    void theShippedModelReachesARecallOf70PercentOnEverySetThatItNeverSaw() {
        assertThat(new LabelledSets(PublicData.file("")).unseen())
                .hasSize(4)
                .allSatisfy((name, texts) -> assertThat(
                                Accuracy.of(ModelFile.shipped()::opinion, texts).macroRecall())
                        .as(name)
                        .isGreaterThanOrEqualTo(0.70));
    }
}
