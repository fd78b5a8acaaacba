package io.lathewatch.agent.reference;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.cli.Lathewatch;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The flags that the manual's prose and tables name, apart from any whole command line. */
class DocumentedFlagsTest {
  private static final Pattern FLAG = Pattern.compile("--[a-z][a-z0-9-]*");

  @Test
  void eachFlagIsInTheHelpOfItsCommandOrWithNoneNamedOfAny() {
    Map<String, List<String>> flags =
        Pattern.compile("(?m)^  ([a-z][a-z-]+)  ")
            .matcher(help("--help"))
            .results()
            .map(line -> line.group(1))
            .distinct()
            .collect(Collectors.toMap(name -> name, name -> flags(help(name, "--help"))));
    List<String> ofAny = flags.values().stream().flatMap(List::stream).toList();
    List<String> spans =
        DocTable.pages().stream()
            .flatMap(page -> DocTable.code(page.replaceAll("(?s)```.*?```", "")).stream())
            .filter(span -> span.startsWith("--") || flags.containsKey(command(span)))
            .toList();

    assertThat(spans)
        .contains("replay --table")
        .filteredOn(span -> !flags.getOrDefault(command(span), ofAny).containsAll(flags(span)))
        .isEmpty();
  }

  private static String command(String span) {
    return span.split("\\s", -1)[0];
  }

  private static List<String> flags(String text) {
    return FLAG.matcher(text).results().map(MatchResult::group).toList();
  }

  private static String help(String... args) {
    StringWriter text = new StringWriter();
    Lathewatch.execute(new PrintWriter(text), new PrintWriter(text), args);
    return text.toString();
  }
}
