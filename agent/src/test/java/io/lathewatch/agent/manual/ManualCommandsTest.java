package io.lathewatch.agent.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.cli.Cli;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each command of the manual's sh blocks, page by page and in their order. */
class ManualCommandsTest {
  /** The kinds of command that are not run, with the reason. Their lathewatch part must parse. */
  private static final Map<String, String> NOT_RUN =
      Map.of(
          "(sudo|sudoedit|apt|systemctl|journalctl|tar) .*",
          "It installs, or needs root; .ci/packages tries the packages.",
          "(mvn|java|git|bench/run|\\.ci/[\\w-]+)( .*)?",
          "It builds or measures a checkout, which takes minutes.",
          "(python3?|pip) .*",
          "It runs on the measuring PC, with the DAQ's driver.",
          "mosquitto_sub .*|curl (?!.*http://127\\.0\\.0\\.1:8470/).*",
          "It calls another computer of the plant.",
          "\\S*lathewatch (setup|simulate .*--rehearse|\\S+ rehearsal\\.toml).*",
          "It is the set-up or its rehearsal, which have tests of their own.");

  /** The other programs that may be run. */
  private static final Set<String> PROGRAMS = Set.of("curl", "openssl", "sqlite3", "mkdir", "cp");

  @TempDir static Path scratch;
  private static ReadersLathe lathe;

  @BeforeAll
  static void makePart() throws IOException {
    lathe = new ReadersLathe(scratch);
    lathe.makePart();
  }

  @AfterAll
  static void stop() throws Exception {
    try (ReadersLathe closing = lathe) {
      assertThat(closing.stopAgent()).as("The exit code of 'run'").isZero();
    }
  }

  static Stream<Named<ManualPage>> pages() {
    return ManualPage.all().stream()
        .filter(page -> !page.commands().isEmpty())
        .map(page -> Named.of(page.name(), page));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void eachCommandEndsAsThePageSays(ManualPage page) throws Exception {
    assertThat(faults(page)).as(page.name()).isEmpty();
  }

  @Test
  void aWrongCommandIsFound() throws Exception {
    Path page =
        Files.writeString(
            scratch.resolve("wrong.md"),
            """
            ```sh
            lathewatch history lathe.toml --last 2   # right
            lathewatch history lathe.toml \\
              --lats 2
            lathewatch history lathe.toml --type alarm-risen
            lathewatch status lath.toml
            lathewatch status lath.toml              # exits with 2
            sudo -u lathewatch lathewatch status /etc/lathewatch/machine.toml --jsno
            curl http://127.0.0.1:8470/api/v1/state
            bench/rum boring
            .ci/runs
            ```
            """);

    List<String> faults = faults(ManualPage.read(page));

    List<String> causes =
        List.of("'--lats'", "alarm-risen", "lath.toml", "'--jsno'", "404", "bench/rum", ".ci/runs");
    assertThat(faults).zipSatisfy(causes, (fault, cause) -> assertThat(fault).contains(cause));
  }

  private static List<String> faults(ManualPage page) throws Exception {
    lathe.openPage();
    List<String> faults = new ArrayList<>();
    for (ShellLine line : page.commands()) {
      fault(line).ifPresent(fault -> faults.add(line.text() + "\n    " + fault + "\n"));
    }
    return faults;
  }

  private static Optional<String> fault(ShellLine line) throws Exception {
    String program = line.words().get(0);
    if (NOT_RUN.keySet().stream().anyMatch(String.join(" ", line.words())::matches)) {
      if (program.startsWith(".ci/") && !Files.exists(Checkout.file(program))) {
        return Optional.of("There is no such script.");
      }
      return line.arguments().stream()
          .flatMap(words -> Cli.usageFaults(words).stream())
          .map(Exception::toString)
          .findFirst();
    }
    Cli result;
    if (line.isLathewatch()) {
      result = lathe.lathewatch(line.arguments().orElseThrow());
    } else if (PROGRAMS.contains(program)) {
      Checkout.program(program);
      result = lathe.shell(line.text());
    } else {
      return Optional.of("This program is in neither PROGRAMS nor NOT_RUN.");
    }
    return result.exit() == line.exitCode()
        ? Optional.empty()
        : Optional.of("It exits with " + result.exit() + ": " + result.err() + result.out());
  }
}
