package io.lathewatch.agent.cli.records;

import io.lathewatch.agent.cli.common.Flags;
import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.config.AgentPlace;
import io.lathewatch.agent.quality.records.Chain;
import io.lathewatch.agent.quality.records.RecordFile;
import io.lathewatch.drivers.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Checks the chain of the part records. */
@Command(
    name = "verify",
    description = "Check that no entry of the part records has been changed or removed.",
    footer = {"%nExample:", "  lathewatch verify lathe.toml"})
public final class VerifyCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "CONFIG", description = Flags.PLACE_HELP)
  private Path config;

  @Mixin private Output output;

  @Option(
      names = "--seal",
      paramLabel = "N:HASH",
      description = "A seal from a printed record or an earlier check, which must be in the chain.")
  private List<String> seals = new ArrayList<>();

  @Override
  public Integer call() {
    List<String> tidy =
        seals.stream().map(seal -> seal.replaceAll("\\s", "").toLowerCase(Locale.ROOT)).toList();
    if (!tidy.stream().allMatch(seal -> seal.matches("\\d{1,18}:\\p{XDigit}{64}"))) {
      throw new BadInputException(
          "--seal must be a number, a colon and 64 letters and digits, as on a record.");
    }
    try (RecordFile file = RecordFile.toRead(AgentPlace.of(config).dataFolder())) {
      Chain.Check check = new Chain(file).check(tidy);
      output.result(
          check,
          people -> {
            check.losses().forEach(people::println);
            check.faults().forEach(people::println);
            if (check.whole()) {
              people.printf("All %d entries fit their chain.%n", check.entries());
            }
            if (check.whole() || !check.losses().isEmpty()) {
              people.println(
                  "Keep this seal elsewhere, to show later that the entries were not rewritten:");
              people.println("  " + check.seal());
            }
          });
      return check.whole() ? 0 : 1;
    }
  }
}
