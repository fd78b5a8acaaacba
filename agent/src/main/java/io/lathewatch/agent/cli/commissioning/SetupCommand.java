package io.lathewatch.agent.cli.commissioning;

import io.lathewatch.agent.cli.common.Flags;
import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.output.OutputKind;
import io.lathewatch.agent.setup.Commissioning;
import io.lathewatch.agent.setup.dialogue.AnswerFile;
import io.lathewatch.agent.setup.dialogue.Dialogue;
import io.lathewatch.agent.setup.dialogue.Terminal;
import io.lathewatch.agent.setup.session.Cues;
import io.lathewatch.agent.setup.steps.Steps;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The guided dialogue. It exits with 1 if it was left before its end. */
@Command(
    name = "setup",
    description =
        "Set a lathe up by question and answer: the machine file, the NC programs and the proofs. It can be left and taken up again.",
    footer = {
      "%nExamples:",
      "  lathewatch setup lathe.toml",
      "  lathewatch setup lathe.toml --step tool",
      "  lathewatch setup rehearsal.toml --rehearse"
    })
public final class SetupCommand implements Callable<Integer> {

  @Parameters(
      paramLabel = "FILE",
      arity = "0..1",
      description = "The machine file to write or to go on with (default: lathe.toml).")
  private Path file = Path.of("lathe.toml");

  @Option(
      names = "--step",
      paramLabel = "NAME",
      completionCandidates = Steps.Names.class,
      description =
          "Do this step again, and then whatever that leaves open: ${COMPLETION-CANDIDATES}.")
  private @Nullable String step;

  @Option(
      names = "--answers",
      paramLabel = "FILE",
      description = "Take the answers from this file, and wait for nobody.")
  private @Nullable Path answers;

  @Option(
      names = "--rehearse",
      arity = "0..1",
      fallbackValue = Flags.REHEARSAL_PORT,
      paramLabel = "PORT",
      description =
          "Have 'simulate --rehearse' do all that is done at the lathe (default port: ${FALLBACK-VALUE}).")
  private int cuePort;

  @Option(
      names = "--data-folder",
      paramLabel = "FOLDER",
      description = "For a new file: where the journal and logs go (default: beside it).")
  private @Nullable Path dataFolder;

  @Mixin private Output output;

  @Override
  public Integer call() {
    List<String> steps = Steps.names();
    Flags.require(
        step == null || steps.contains(step),
        "--step must be one of " + String.join(", ", steps) + ".");
    OutputKind.TOML.require(file);
    PrintWriter out = output.text();
    Dialogue dialogue =
        new Dialogue(
            answers == null ? Terminal.onStandardInput(out) : new AnswerFile(answers, steps, out),
            out);
    dialogue.say(
        "Setting up %s. Enter takes what stands in [brackets], and quit leaves. Each finished step is saved. Nothing is written to the control. lathewatch is not a safety-rated device: keep all guards and interlocks in use."
            .formatted(file));
    Commissioning.Result result =
        new Commissioning(dialogue, new Cues(Flags.port("--rehearse", cuePort)))
            .run(file, step, dataFolder);
    output.result(result, people -> print(result, people));
    return result.complete() ? 0 : 1;
  }

  private void print(Commissioning.Result result, PrintWriter out) {
    out.println();
    if (result.complete()) {
      out.printf("%1$s is set up. Start the agent with:%n  lathewatch run %1$s%n", file);
      out.printf(
          "To add a tool or a feature, or to change an answer:%n  lathewatch setup %s --step NAME%n",
          file);
      out.println("The steps are " + String.join(", ", Steps.names()) + ".");
    } else {
      out.println("Still to do: " + String.join(", ", result.openSteps()) + ".");
    }
  }
}
