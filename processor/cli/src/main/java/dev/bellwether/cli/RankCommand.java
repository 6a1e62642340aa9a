package dev.bellwether.cli;

import dev.bellwether.app.terminal.RankingReport;
import dev.bellwether.cli.flags.GraphFlags;
import dev.bellwether.cli.flags.ManifestFlags;
import dev.bellwether.cli.flags.RankingFlags;
import dev.bellwether.engine.internal.campaign.Admission;
import dev.bellwether.engine.internal.campaign.CampaignJson;
import dev.bellwether.engine.internal.campaign.RankingOptions;
import dev.bellwether.engine.internal.ranking.Network;
import dev.bellwether.engine.internal.ranking.Ranker;
import dev.bellwether.engine.internal.ranking.Ranking;
import dev.bellwether.engine.internal.ranking.RankingJson;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "rank",
        description = "Selects seeds on a graph file. No broker.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  bellwether rank launch.edges.tsv --opinions launch.opinions.tsv -k 5",
            "  bellwether rank edges.csv --opinions opinions.csv --costs fees.csv --budget 5000 --exclude @ada",
            "  bellwether rank NetHEPT.txt.gz --undirected --goal reach -k 50 --json"
        })
final class RankCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Mixin
    private GraphFlags graph;

    @Mixin
    private RankingFlags flags;

    @Mixin
    private ManifestFlags manifest;

    @Option(names = "--json", description = "Print the ranking as one line of JSON.")
    private boolean json;

    @Override
    public void run() {
        RankingOptions options = Admission.require(
                flags.over(manifest.startingPoint(graph, command.commandLine().getErr())));
        int threads = flags.threadsOrAllCores();
        Network network =
                graph.network(flags.probability(), command.commandLine().getErr());
        Ranking ranking = graph.withinHeap(network, threads, () -> Ranker.rank(network, options, threads))
                .madeWith(CampaignJson.settings(options), null);
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            out.println(RankingJson.line(ranking));
            RankingReport.printNotes(ranking, command.commandLine().getErr());
        } else {
            RankingReport.print(ranking, out);
        }
    }
}
