package dev.bellwether.cli.lab;

import dev.bellwether.app.config.Configuration;
import dev.bellwether.app.config.Settings;
import dev.bellwether.cli.flags.CtrlC;
import dev.bellwether.cli.flags.KafkaFlags;
import dev.bellwether.engine.internal.campaign.Setting;
import dev.bellwether.engine.internal.message.UserException;
import dev.bellwether.lab.benchmark.stream.Measurements;
import dev.bellwether.lab.benchmark.stream.Scenario;
import dev.bellwether.lab.benchmark.stream.StreamBenchmark;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "stream",
        description = "Times the whole topology, with an embedded broker, on generated streams.",
        footerHeading = "%nExamples:%n",
        footer = {"  bellwether benchmark stream throughput", "  bellwether benchmark stream paper --accounts 160000"})
final class StreamBenchmarkCommand implements Runnable {
    private static final int FEWEST_ACCOUNTS = 2000;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "SCENARIO",
            description =
                    "throughput, delay, growth, reversed, skew, paper, latency, campaigns, shards, change, tick, burst, queries or text.")
    private Scenario scenario = Scenario.THROUGHPUT;

    @Option(names = "--accounts", paramLabel = "N", description = "The size (default: the scenario's own).")
    private @Nullable Integer accounts;

    @Option(
            names = "--shards",
            paramLabel = "N",
            description = "The parts that the graph is kept in (default: 1, and 8 for shards).")
    private @Nullable String shards;

    @Option(names = "-X", paramLabel = "KEY=VALUE", description = "A Kafka property, for the baseline too.")
    private List<String> properties = new ArrayList<>();

    @Option(names = "--state-memory", paramLabel = "SIZE", description = "For the stores (default: 512MB).")
    private @Nullable String stateMemory;

    @Mixin
    private FigureFlags figures;

    @Override
    public void run() {
        int size = Objects.requireNonNullElse(accounts, scenario.accounts());
        if (size < FEWEST_ACCOUNTS) {
            throw UserException.usage("--accounts must be at least " + FEWEST_ACCOUNTS + ", not " + size);
        }
        List<Setting> flags = new ArrayList<>();
        properties.forEach(property -> KafkaFlags.add(flags, "-X", property));
        KafkaFlags.add(flags, "--state-memory", stateMemory);
        KafkaFlags.add(flags, "--shards", shards);
        // Not from a file or the environment, which could name a real cluster.
        Settings settings = Configuration.load(null, Map.of(), flags);
        Measurements findings = CtrlC.interrupting(() ->
                StreamBenchmark.run(scenario, size, settings, spec.commandLine().getErr()));
        figures.print(findings, Measurements::print);
    }
}
