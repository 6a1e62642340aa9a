package dev.bellwether.opinion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.bellwether.io.console.UserException;
import dev.bellwether.testing.PublicData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
    private final byte[] shipped = ModelFile.encode(ModelFile.shipped());

    @TempDir
    Path folder;

    @Test
    void theShippedModelIsSmallAndEncodesToItsOwnFile() throws IOException {
        try (var resource = ModelFile.class.getResourceAsStream("english.model")) {
            assertThat(Arrays.mismatch(shipped, resource.readAllBytes())).isEqualTo(-1);
        }
        assertThat(shipped.length).isLessThan(3_000_000);
    }

    @Test
    void trainingGivesTheShippedModelByteForByte() {
        List<LabelledText> texts =
                LabelledTable.recognised().read(PublicData.file("sentiment/train-2013-2016.tsv.gz"), note -> {});

        assertThat(Arrays.mismatch(shipped, ModelFile.encode(Trainer.train(texts, List.of("en")))))
                .as("the first byte that differs; docs/sentiment.md has the command that renews the model")
                .isEqualTo(-1);
    }

    @Test
    void refusesWhatIsNotAWholeModelOfThisVersion() throws IOException {
        byte[] flipped = shipped.clone();
        flipped[5000] ^= 1;
        byte[] newer = shipped.clone();
        newer[7] = 2;

        assertRefused(new byte[0], "is not a sentiment model");
        assertRefused(new byte[100], "is not a sentiment model");
        assertRefused(Arrays.copyOf(shipped, 5000), "cut off or damaged");
        assertRefused(flipped, "cut off or damaged");
        assertRefused(newer, "of format 2");
        assertThatThrownBy(() -> ModelFile.read(folder.resolve("absent"))).hasMessageContaining("no such");
    }

    private void assertRefused(byte[] bytes, String message) throws IOException {
        Path file = Files.write(folder.resolve("my.model"), bytes);
        assertThatThrownBy(() -> ModelFile.read(file))
                .isInstanceOf(UserException.class)
                .hasMessageContainingAll("my.model", message);
    }
}
