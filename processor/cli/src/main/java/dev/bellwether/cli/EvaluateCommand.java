package dev.bellwether.cli;

import dev.bellwether.app.terminal.RankingReport;
import dev.bellwether.cli.flags.GraphFlags;
import dev.bellwether.cli.flags.ManifestFlags;
import dev.bellwether.cli.flags.RankingFlags;
import dev.bellwether.engine.internal.campaign.Admission;
import dev.bellwether.engine.internal.campaign.RankingOptions;
import dev.bellwether.engine.internal.message.Printable;
import dev.bellwether.engine.internal.message.UserException;
import dev.bellwether.engine.internal.ranking.Evaluation;
import dev.bellwether.engine.internal.ranking.Network;
import dev.bellwether.engine.internal.ranking.Ranker;
import dev.bellwether.engine.internal.ranking.Ranking;
import dev.bellwether.engine.internal.ranking.RankingJson;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

@Command(
        name = "evaluate",
        description = "Forecasts the spread of given seeds, beside as many of our choice. No broker.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  bellwether evaluate launch.edges.tsv --opinions launch.opinions.tsv --seeds @ada,@bo,42",
            "  bellwether evaluate edges.tsv --opinions opinions.tsv --seeds-file mine.txt --alone --json"
        })
final class EvaluateCommand implements Runnable {
    private static final List<String> SELECTION_FLAGS = List.of(
            "--goal",
            "--algorithm",
            "--path-length",
            "--effort",
            "--exclude",
            "--exclude-file",
            "--candidates",
            "--candidates-file",
            "--budget",
            "--costs",
            "--default-cost");

    @Spec
    private CommandSpec command;

    @Option(names = "--seeds", paramLabel = "ACCOUNT", split = ",", description = "Your seeds, as ids or handles.")
    private @Nullable List<String> seeds;

    @Option(names = "--seeds-file", paramLabel = "FILE", description = "More of them, one a row.")
    private @Nullable Path seedsFile;

    @Option(names = "--alone", description = "Forecast your seeds only, and select none.")
    private boolean alone;

    @Mixin
    private GraphFlags graph;

    @Mixin
    private RankingFlags flags;

    @Mixin
    private ManifestFlags manifest;

    @Option(names = "--json", description = "Print one line of JSON, with the forecast's fields at the top level.")
    private boolean json;

    @Override
    public void run() {
        List<String> names = flags.accounts("--seeds", seeds, seedsFile);
        if (names == null) {
            throw UserException.usage("name the accounts to evaluate with --seeds or --seeds-file");
        }
        ParseResult given = command.commandLine().getParseResult();
        if (given.hasMatchedOption("-k")) {
            throw UserException.usage("evaluate takes no -k: it picks as many seeds as you name");
        }
        for (String flag : SELECTION_FLAGS) {
            if (alone && given.hasMatchedOption(flag)) {
                throw UserException.usage(flag + " steers our choice of seeds, which --alone leaves out");
            }
        }
        RankingOptions options = Admission.require(
                flags.over(manifest.startingPoint(graph, command.commandLine().getErr())));
        int threads = flags.threadsOrAllCores();
        PrintWriter out = command.commandLine().getOut();
        PrintWriter err = command.commandLine().getErr();
        Network network = graph.network(flags.probability(), err);
        Evaluation evaluation = graph.withinHeap(
                network,
                threads,
                () -> alone
                        ? Ranker.evaluateAlone(network, options, names, threads)
                        : Ranker.evaluate(network, options, names, threads));
        if (json) {
            evaluation.unknown().forEach(name -> err.println("Not in the graph, so left out: " + Printable.of(name)));
            out.println(new String(RankingJson.write(evaluation), StandardCharsets.UTF_8));
            Ranking ours = evaluation.ours();
            if (ours != null) {
                RankingReport.printNotes(ours, err);
            }
        } else {
            RankingReport.print(evaluation, out);
        }
    }
}
