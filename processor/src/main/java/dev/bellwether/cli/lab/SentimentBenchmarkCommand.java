package dev.bellwether.cli.lab;

import static dev.bellwether.cli.lab.TrainCommand.share;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.bellwether.io.console.Table;
import dev.bellwether.lab.benchmark.SentimentBenchmark;
import dev.bellwether.opinion.Accuracy;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "sentiment",
        description = "Measures the sentiment model's accuracy and speed, beside a plain sum over a word list.",
        footer = {"", "Example:", "  bellwether benchmark sentiment $DATA"})
final class SentimentBenchmarkCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DATA", description = "The public data sets' folder, with sentiment/ and formats/ in it.")
    private Path data = Path.of("");

    @Option(names = "--json", description = "Print the result as one JSON object.")
    private boolean json;

    @Override
    public Integer call() throws JsonProcessingException {
        SentimentBenchmark.Result result = SentimentBenchmark.run(data);
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(new ObjectMapper().writeValueAsString(result));
            return 0;
        }
        Table table = new Table("set", "texts", "macro recall", "negative", "neutral", "positive", "word list");
        for (SentimentBenchmark.Score score : result.scores()) {
            Accuracy model = score.model();
            table.row(
                    score.set(),
                    model.texts(),
                    share(model.macroRecall()),
                    share(model.negative()),
                    share(model.neutral()),
                    share(model.positive()),
                    share(score.baseline().macroRecall()));
        }
        table.print(out);
        out.printf(
                Locale.ROOT,
                "%nThe model has %,d bytes and loaded in %.2f s.%n"
                        + "One thread reads %,.0f posts a second, hashtags included: %.2f times the word list's %,.0f.%n",
                result.modelBytes(),
                result.loadSeconds(),
                result.postsPerSecond(),
                result.postsPerSecond() / result.baselinePostsPerSecond(),
                result.baselinePostsPerSecond());
        return 0;
    }
}
