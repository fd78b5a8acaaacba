package io.lathewatch.agent.cli;

import io.lathewatch.agent.cli.analysis.AssessCommand;
import io.lathewatch.agent.cli.analysis.CalibrateCommand;
import io.lathewatch.agent.cli.analysis.PredictCommand;
import io.lathewatch.agent.cli.analysis.ReplayCommand;
import io.lathewatch.agent.cli.analysis.ThreePassCommand;
import io.lathewatch.agent.cli.commissioning.CheckCommand;
import io.lathewatch.agent.cli.commissioning.InitCommand;
import io.lathewatch.agent.cli.commissioning.RecordCommand;
import io.lathewatch.agent.cli.commissioning.SetupCommand;
import io.lathewatch.agent.cli.commissioning.TrustCommand;
import io.lathewatch.agent.cli.records.HistoryCommand;
import io.lathewatch.agent.cli.records.PartCommand;
import io.lathewatch.agent.cli.records.SpcCommand;
import io.lathewatch.agent.cli.records.ToolLifeCommand;
import io.lathewatch.agent.cli.records.VerifyCommand;
import io.lathewatch.agent.cli.running.LinuxCncBridgeCommand;
import io.lathewatch.agent.cli.running.ReloadCommand;
import io.lathewatch.agent.cli.running.RunCommand;
import io.lathewatch.agent.cli.running.SaveCalibrationCommand;
import io.lathewatch.agent.cli.running.StatusCommand;
import io.lathewatch.agent.cli.simulation.DemoCommand;
import io.lathewatch.agent.cli.simulation.SimulateCommand;
import io.lathewatch.agent.service.DaemonThreads;
import io.lathewatch.agent.service.Logs;
import io.lathewatch.agent.service.Resources;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.mechanics.MechanicsException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. Exits with 0 on success, 2 for bad input and 1 for any other failure. */
@Command(
    name = "lathewatch",
    description = "Watches a lathe's cutting forces, judges the tool and bores to size.",
    mixinStandardHelpOptions = true,
    versionProvider = Lathewatch.Version.class,
    scope = ScopeType.INHERIT,
    usageHelpWidth = 100,
    synopsisSubcommandLabel = "COMMAND")
public final class Lathewatch {
  private static final int BAD_INPUT = 2;
  private static final int FAILURE = 1;

  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          SetupCommand.class,
          InitCommand.class,
          CheckCommand.class,
          RunCommand.class,
          StatusCommand.class,
          ReloadCommand.class,
          HistoryCommand.class,
          PartCommand.class,
          SpcCommand.class,
          ToolLifeCommand.class,
          VerifyCommand.class,
          RecordCommand.class,
          ReplayCommand.class,
          CalibrateCommand.class,
          SaveCalibrationCommand.class,
          PredictCommand.class,
          AssessCommand.class,
          ThreePassCommand.class,
          SimulateCommand.class,
          TrustCommand.class,
          LinuxCncBridgeCommand.class);

  private Lathewatch() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    // Each takes a tenth of a second: setting up the log, and reading the command's options.
    DaemonThreads.start("log-setup", Logs::toConsole);
    CommandLine commandLine = commandLine(args);
    Logs.toConsole();
    int code = execute(commandLine, writer(System.out), writer(System.err), args);
    Logs.flush();
    System.exit(code);
  }

  /** Runs one command line, and gives its exit code. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    return execute(commandLine(args), out, err, args);
  }

  private static int execute(
      CommandLine commandLine, PrintWriter out, PrintWriter err, String[] args) {
    int code =
        commandLine
            .setOut(out)
            .setErr(err)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setParameterExceptionHandler((e, unused) -> usageFault(e, err))
            .setExecutionExceptionHandler((e, command, parsed) -> failure(e, err))
            .execute(args);
    out.flush();
    err.flush();
    return code;
  }

  /** Reading the options of every command takes a fifth of a second, so the named one is enough. */
  static CommandLine commandLine(String[] args) {
    String name = args.length == 0 ? "" : args[0];
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(type -> type.getAnnotation(Command.class).name().equals(name))
            .toList();
    CommandLine top = new CommandLine(new Lathewatch());
    (named.isEmpty() ? COMMANDS : named).forEach(top::addSubcommand);
    return top;
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }

  private static int usageFault(ParameterException e, PrintWriter err) {
    CommandLine command = e.getCommandLine();
    err.println(
        "lathewatch: "
            + String.valueOf(e.getMessage())
                .replace(
                    "is not a double",
                    "is not a number. Write it with a decimal point and no unit, as in 0.4."));
    if (!UnmatchedArgumentException.printSuggestions(e, err) && command.getParent() == null) {
      command.usage(err);
    } else {
      err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return BAD_INPUT;
  }

  private static int failure(Exception e, PrintWriter err) {
    boolean badInput = e instanceof BadInputException || e instanceof MechanicsException;
    err.println(
        badInput ? e.getMessage() : "lathewatch: " + Objects.requireNonNullElse(e.getMessage(), e));
    if (System.getenv("LATHEWATCH_DEBUG") != null) {
      e.printStackTrace(err);
    }
    return badInput ? BAD_INPUT : FAILURE;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"lathewatch " + Resources.version()};
    }
  }
}
