package dev.bellwether.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import dev.bellwether.testing.PublicData;
import dev.bellwether.text.Accuracy;
import dev.bellwether.text.ModelFile;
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
