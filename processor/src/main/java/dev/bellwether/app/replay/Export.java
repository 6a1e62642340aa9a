package dev.bellwether.app.replay;

import dev.bellwether.graph.snapshot.Snapshot;
import dev.bellwether.input.graphfile.GraphWriter;
import dev.bellwether.input.graphfile.GraphWriter.Count;
import dev.bellwether.ranking.Network;
import dev.bellwether.ranking.forecast.OutlookColumns;
import java.nio.file.Path;
import java.util.List;

/** Writes a snapshot as the two files that {@code rank} reads. */
public final class Export {
    private Export() {}

    public static void write(Path directory, String campaign, Snapshot snapshot) {
        Network network = snapshot.network();
        GraphWriter.writeEdges(
                directory.resolve(campaign + ".edges.tsv"),
                network.graph(),
                List.of(
                        new Count("reactions", edge -> snapshot.counts(edge).reactions()),
                        new Count("shared", edge -> snapshot.counts(edge).shared()),
                        new Count("agree", edge -> snapshot.counts(edge).agree()),
                        new Count("disagree", edge -> snapshot.counts(edge).disagree())));
        GraphWriter.writeOpinions(
                directory.resolve(campaign + ".opinions.tsv"),
                network.graph(),
                network.handles(),
                OutlookColumns.write(network.outlook()));
    }
}
