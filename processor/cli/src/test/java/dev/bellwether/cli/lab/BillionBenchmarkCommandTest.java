package dev.bellwether.cli.lab;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bellwether.cli.Invocation;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class BillionBenchmarkCommandTest {
    @Test
    void aTinyRunSelectsFiftySeedsWithEachAlgorithm() throws IOException {
        Invocation run = Invocation.of("benchmark", "billion", "--scale", "0.0001", "--json");

        assertThat(run.status()).as(run.err()).isZero();
        JsonNode figures = new ObjectMapper().readTree(run.out());
        assertThat(figures.at("/edges").asInt()).isEqualTo(150_000);
        assertThat(figures.findValuesAsText("algorithm")).containsExactly("easyim", "osim");
        assertThat(figures.findValuesAsText("seeds")).containsExactly("50", "50");
    }

    @Test
    void thePapersLargestGraphIsRefusedWithTheLimit() {
        Invocation run = Invocation.of("benchmark", "billion", "--scale", "2.4");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("3,600,000,000 edges", "at most 2,147,483,631");
    }
}
