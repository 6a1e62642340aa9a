package dev.bellwether.cli.lab;

import picocli.CommandLine.Command;

/** The home of the benchmarks, which are kept out of the tests because they measure time. */
@Command(
        name = "benchmark",
        description = "Measures speed, memory and quality, each beside a baseline from the same run.",
        synopsisSubcommandLabel = "BENCHMARK",
        subcommands = {
            // Seed selection
            SelectionBenchmarkCommand.class,
            BillionBenchmarkCommand.class,
            QualityBenchmarkCommand.class,

            // Graph files
            LoadBenchmarkCommand.class,
            ChurnBenchmarkCommand.class,

            // Text
            SentimentBenchmarkCommand.class,

            // The stream
            StreamBenchmarkCommand.class,
        },
        footer = {"", "Examples:", "  bellwether benchmark selection", "  bellwether benchmark quality $DATA/benchmarks"
        })
public final class BenchmarkCommand {}
