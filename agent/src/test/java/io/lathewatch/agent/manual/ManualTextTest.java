package io.lathewatch.agent.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.cli.Cli;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.MissingParameterException;

/** Holds the manual's links, its commands in prose and its quoted messages against the checkout. */
class ManualTextTest {
  private static final List<ManualPage> PAGES = ManualPage.all();
  private static final Map<Path, Set<String>> ANCHORS = new HashMap<>();
  private static final Set<String> COMMANDS = Cli.commandNames();
  private static final Pattern NAMED_PAGE =
      Pattern.compile("docs?/(?:lathewatch/)?([\\w-]+\\.md(#[\\w-]+)?)");

  /** Each text that the product ships, with Java's joined strings made one. */
  private static final List<String> SOURCES =
      ManualPage.filesIn(
              "agent/src/main",
              "drivers/src/main",
              "simulator/src/main",
              "config",
              "packaging/bin",
              "packaging/debian",
              "packaging/lib")
          .map(file -> text(file).replaceAll("\"\\s*\\+\\s*\"", ""))
          .toList();

  @TempDir Path folder;

  @Test
  void eachLinkLeadsToAFileAndAHeading() {
    assertThat(
            PAGES.stream().flatMap(page -> deadLinks(page).map(link -> page.name() + ": " + link)))
        .isEmpty();
  }

  @Test
  void eachPageThatTheProductNamesExists() {
    List<String> named =
        SOURCES.stream()
            .flatMap(text -> NAMED_PAGE.matcher(text).results())
            .map(found -> found.group(1))
            .toList();

    assertThat(named).isNotEmpty().allMatch(page -> leads(Checkout.file("docs/install.md"), page));
  }

  @Test
  void eachPageAndPictureIsLinkedFromAnother() {
    Set<Path> linked =
        PAGES.stream()
            .flatMap(
                page ->
                    page.links().stream()
                        .map(
                            link ->
                                page.file().resolveSibling(link.replaceAll("#.*", "")).normalize()))
            .collect(Collectors.toSet());

    assertThat(ManualPage.filesIn("docs").filter(file -> !linked.contains(file))).isEmpty();
  }

  @Test
  void eachCommandInProseParses() {
    assertThat(
            PAGES.stream().flatMap(page -> misspelt(page).map(span -> page.name() + ": " + span)))
        .isEmpty();
  }

  @Test
  void eachMessageThatTroubleshootingQuotesIsTheProducts() {
    List<String> quoted =
        text(Checkout.file("docs/troubleshooting.md"))
            .lines()
            .filter(line -> line.startsWith("| `"))
            .flatMap(row -> Pattern.compile("`([^`]+)`").matcher(row.split("\\|", 3)[1]).results())
            .map(found -> found.group(1))
            .toList();

    assertThat(quoted).isNotEmpty().allMatch(ManualTextTest::isSaid);
  }

  @Test
  void aDeadLinkAMisspeltCommandAndAnInventedMessageAreFound() throws IOException {
    String text =
        """
        # The `run` command's σ
        [a](#the-run-commands-σ) [b](page.md#run) [c](gone.md) ![d](gone.svg) [e](https://example.org)
        `lathewatch spc`, `lathewatch demo --seed N [--shop EFFECT,...]`, `lathewatch demo --sede N`,
        `lathewatch chek CONFIG`, `check --conect` and `sudo systemctl reload lathewatch`
        """;
    ManualPage page = ManualPage.read(Files.writeString(folder.resolve("page.md"), text));

    assertThat(deadLinks(page)).containsExactly("page.md#run", "gone.md", "gone.svg");
    assertThat(misspelt(page))
        .containsExactly("lathewatch demo --sede N", "lathewatch chek CONFIG", "check --conect");
    assertThat(isSaid("No agent answers at … of the moon")).isFalse();
  }

  private static Stream<String> deadLinks(ManualPage page) {
    return page.links().stream()
        .filter(link -> !link.matches("[a-z]+:.*") && !leads(page.file(), link));
  }

  private static boolean leads(Path from, String link) {
    String[] parts = link.split("#", 2);
    Path target = parts[0].isEmpty() ? from : from.resolveSibling(parts[0]);
    return Files.exists(target)
        && (parts.length == 1
            || ANCHORS
                .computeIfAbsent(target, file -> ManualPage.read(file).anchors())
                .contains(parts[1]));
  }

  /** Prose may leave out what a command requires, and may put a name in capitals for a value. */
  private static Stream<String> misspelt(ManualPage page) {
    return page.codeSpans().stream()
        .filter(
            span ->
                inProse(span).map(Cli::usageFaults).orElse(List.of()).stream()
                    .anyMatch(fault -> !(fault instanceof MissingParameterException)));
  }

  private static Optional<List<String>> inProse(String span) {
    boolean bare = span.matches("[a-z-]+ --.*") && COMMANDS.contains(span.split(" ", 2)[0]);
    String filledIn = span.replaceAll("[\\[\\]]", "").replaceAll("(?<= )[A-Z][A-Z_]*(?= |$)", "1");
    // The launcher takes --prepare-start itself, and ARGS stands for any command.
    return new ShellLine((bare ? "lathewatch " : "") + filledIn)
        .arguments()
        .filter(words -> !words.contains("--prepare-start") && !span.endsWith(" ARGS"));
  }

  /** An ellipsis stands for a name or a figure, so the pieces need only be in one file. */
  private static boolean isSaid(String message) {
    return SOURCES.stream()
        .anyMatch(
            text -> Stream.of(message.split("…")).map(String::strip).allMatch(text::contains));
  }

  private static String text(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
