package dev.bellwether.lab.benchmark;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.bellwether.input.graphfile.EdgeFormat;
import dev.bellwether.input.graphfile.GraphReader;
import dev.bellwether.io.console.Table;
import dev.bellwether.model.diffusion.Execution;
import dev.bellwether.model.diffusion.Forecast;
import dev.bellwether.model.diffusion.Model;
import dev.bellwether.model.graph.Graph;
import dev.bellwether.model.seeds.Algorithm;
import dev.bellwether.model.seeds.Goal;
import dev.bellwether.model.seeds.SeedRequest;
import dev.bellwether.model.seeds.Seeds;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Judges 50 seeds by degree, {@code osim} and {@code osim-refined} on public graphs, all in the same cascades. */
public final class QualityBenchmark {
    private static final Execution TWO = Execution.withThreads(2);
    private static final int SEEDS = 50;

    /**
     * A problem, with what others reached on it where that is known.
     *
     * @param paper by OSIM as published, which discounts by one random cascade
     * @param reference by greedy selection on 4 to 10 million reverse samples, or for reach by IMM
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Setting(
            String graph,
            String model,
            String goal,
            double lambda,
            @Nullable Double paper,
            @Nullable Double reference) {}

    /** What each algorithm's seeds reach in the goal's terms, with the standard error and time of the last. */
    public record Row(Setting setting, double degree, double osim, double refined, double stderr, double seconds) {}

    private static final List<Setting> WITH_REFERENCES = List.of(
            new Setting("nethept-wc", "ic", "positive", 1, 46.3, 52.8),
            new Setting("nethept-wc", "ic", "positive", 0, 58.6, 144.3),
            new Setting("nethept-ic", "ic", "positive", 1, 5.0, 13.2),
            new Setting("nethept-ic", "ic", "positive", 0, 115.9, 134.9),
            new Setting("hepph-wc", "ic", "positive", 1, 39.6, 44.5),
            new Setting("hepph-wc", "ic", "positive", 0, 79.3, 220.5),
            new Setting("higgs-wc", "ic", "positive", 1, 419.8, 424.4),
            new Setting("higgs-wc", "ic", "positive", 0, 5602.0, 11_588.0),
            new Setting("nethept-wc", "ic", "reach", 1, null, 904.0));

    private static final List<Setting> OTHERS = List.of(
            new Setting("nethept-ic", "ic", "positive", 0.5, null, null),
            new Setting("hepph-wc", "ic", "negative", 3, null, null),
            new Setting("nethept-wc", "lt", "positive", 1, null, null),
            new Setting("nethept-wc", "lt", "negative", 0.5, null, null),
            new Setting("nethept-wc", "lt", "reach", 1, null, null));

    private QualityBenchmark() {}

    /** Reads {@code NAME.edges.tsv.gz} and {@code NAME.opinions.tsv.gz} of each graph from the folder. */
    public static List<Row> run(Path folder, int runs, double effort, PrintWriter err) {
        Map<String, Graph> graphs = new HashMap<>();
        List<Setting> settings = new ArrayList<>(WITH_REFERENCES);
        settings.addAll(OTHERS);
        List<Row> rows = new ArrayList<>();
        for (Setting setting : settings) {
            Graph graph = graphs.computeIfAbsent(
                    setting.graph(),
                    name -> GraphReader.read(
                                    folder.resolve(name + ".edges.tsv.gz"),
                                    folder.resolve(name + ".opinions.tsv.gz"),
                                    EdgeFormat.AS_WRITTEN,
                                    err)
                            .graph());
            err.printf(Locale.ROOT, "Setting %d of %d, on %s%n", rows.size() + 1, settings.size(), setting.graph());
            rows.add(measure(graph, setting, runs, effort));
        }
        return rows;
    }

    public static void print(List<Row> rows, PrintWriter out) {
        Table table = new Table(
                "Graph",
                "Model",
                "Goal",
                "Lambda",
                "degree",
                "osim",
                "Of paper",
                "osim-refined",
                "Of reference",
                "Seconds");
        for (Row row : rows) {
            Setting setting = row.setting();
            table.row(
                    setting.graph(),
                    setting.model(),
                    setting.goal(),
                    decimal(setting.lambda()),
                    decimal(row.degree()),
                    decimal(row.osim()),
                    share(row.osim(), setting.paper()),
                    decimal(row.refined()) + " ± " + decimal(row.stderr()),
                    share(row.refined(), setting.reference()),
                    decimal(row.seconds()));
        }
        table.print(out);
    }

    private static Row measure(Graph graph, Setting setting, int runs, double effort) {
        Goal goal = Goal.named(setting.goal());
        // The goal negative is the goal positive on negated opinions, whose forecast has the right standard error.
        Graph judged = goal == Goal.NEGATIVE ? graph.withOpinions(node -> -graph.opinion(node)) : graph;
        SeedRequest request = SeedRequest.builder()
                .k(SEEDS)
                .model(Model.named(setting.model()))
                .goal(goal)
                .lambda(setting.lambda())
                .effort(effort)
                .build();
        Timed<int[]> refined = Timed.of(() -> Seeds.select(graph, request, TWO).nodes());
        int[] osim = Seeds.select(
                        graph, request.toBuilder().algorithm(Algorithm.OSIM).build(), TWO)
                .nodes();
        List<Forecast> forecasts = List.of(Seeds.baseline(graph, request, TWO).nodes(), osim, refined.value()).stream()
                .map(seeds -> Seeds.forecaster(judged, request).withRuns(runs).forecast(seeds, TWO))
                .toList();
        double[] values = forecasts.stream()
                .mapToDouble(goal == Goal.REACH ? Forecast::reach : Forecast::effective)
                .toArray();
        double stderr = goal == Goal.REACH
                ? forecasts.get(2).reachStderr()
                : forecasts.get(2).stderr();
        return new Row(setting, values[0], values[1], values[2], stderr, refined.seconds());
    }

    private static String decimal(double value) {
        return String.format(Locale.ROOT, "%,.1f", value);
    }

    private static String share(double value, @Nullable Double whole) {
        return whole == null ? "-" : decimal(100 * value / whole) + "%";
    }
}
