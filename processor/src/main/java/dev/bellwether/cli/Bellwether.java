package dev.bellwether.cli;

import dev.bellwether.console.UserException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The command line. Results go to standard output, and progress and warnings to standard error. */
@Command(
        name = "bellwether",
        description = "Finds the few accounts that should carry a campaign, so that most people end up in favour.",
        mixinStandardHelpOptions = true,
        versionProvider = Bellwether.Version.class,
        scope = ScopeType.INHERIT,
        usageHelpWidth = 100,
        sortOptions = false)
public final class Bellwether {
    private Bellwether() {}

    public static void main(String[] arguments) {
        System.exit(run(
                new PrintWriter(System.out, true, StandardCharsets.UTF_8),
                new PrintWriter(System.err, true, StandardCharsets.UTF_8),
                arguments));
    }

    /** Runs one command and returns its exit status: 0 done, 1 failed, 2 wrong usage. */
    static int run(PrintWriter out, PrintWriter err, String... arguments) {
        CommandLine commands = new CommandLine(new Bellwether());
        // Main job
        commands.addSubcommand(new ReplayCommand());

        // Live
        commands.addSubcommand(new RunCommand());
        commands.addSubcommand(new DemoCommand());

        // Feeding and reading topics
        commands.addSubcommand(new SendCommand());
        commands.addSubcommand(new SeedsCommand());
        commands.addSubcommand(new GenerateCommand());

        // Files
        commands.addSubcommand(new TrainCommand());
        commands.addSubcommand(new InspectCommand());

        // Graphs
        commands.addSubcommand(new RankCommand());
        commands.addSubcommand(new EvaluateCommand());

        // Studies
        commands.addSubcommand(new ValidateCommand());
        commands.addSubcommand(new CompareCommand());
        commands.addSubcommand(new ChurnCommand());

        // Measuring
        commands.addSubcommand(new BenchmarkCommand());
        commands.addSubcommand(new SoakCommand());

        int status = commands.setOut(out)
                .setErr(err)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure, err))
                .execute(arguments);
        out.flush();
        err.flush();
        return status;
    }

    private static int report(Exception failure, PrintWriter err) throws Exception {
        if (failure instanceof UserException known) {
            err.println("bellwether: " + known.getMessage());
            return known.exitStatus();
        }
        throw failure;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Bellwether.class.getPackage().getImplementationVersion();
            return new String[] {"bellwether " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}
