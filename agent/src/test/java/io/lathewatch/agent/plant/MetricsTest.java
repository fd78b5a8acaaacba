package io.lathewatch.agent.plant;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.event.Json;
import io.lathewatch.testkit.Checkout;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetricsTest {
  @TempDir Path folder;

  private static String scrape(String machine, String toolName) {
    return new Metrics(() -> Statuses.troubled(machine, toolName)).scrape();
  }

  private void promtool(String input, String... args) throws Exception {
    List<String> command = new ArrayList<>(List.of(Checkout.program("promtool").toString()));
    command.addAll(List.of(args));
    File in = Files.writeString(folder.resolve("in"), input).toFile();
    Process process =
        new ProcessBuilder(command).redirectInput(in).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
  }

  @Test
  void figuresAreInBaseUnitsAndUnknownOnesAreLeftOut() {
    assertThat(scrape("L1", "bar").lines())
        .contains(
            "lathewatch_edge_wear_meters{machine=\"L1\",tool=\"3\"} 2.5E-4",
            "lathewatch_frames_lost_total{machine=\"L1\"} 512.0",
            "lathewatch_bore_expected_error_meters{machine=\"L1\"} 4.0E-6",
            "lathewatch_healthy{machine=\"L1\",part=\"sensor\"} 0.0",
            "lathewatch_alarms{kind=\"wear\",level=\"alarm\",machine=\"L1\"} 0.0")
        .noneMatch(line -> line.contains("part=\"cnc\""))
        .noneMatch(
            line -> line.startsWith("lathewatch_edge_wear_meters{machine=\"L1\",tool=\"4\""));
  }

  @Test
  void promtoolAcceptsTheMetricsWhateverThingsAreNamed() throws Exception {
    String text = scrape("Ø \"7\"\\", "x\"} 1\nforged 1");

    assertThat(text.lines()).allMatch(line -> line.matches("(# (HELP|TYPE) )?lathewatch_.*"));
    promtool(text, "check", "metrics");
  }

  @Test
  void promtoolAcceptsTheExampleServerWithItsRules() throws Exception {
    promtool("", "check", "config", Checkout.file("config/prometheus/prometheus.yml").toString());
  }

  @Test
  void theRulesFireOnWhatTheAgentExports() throws Exception {
    List<Map<String, String>> series =
        scrape("L1", "bar")
            .lines()
            .filter(line -> !line.startsWith("#"))
            .map(line -> line.split(" "))
            .map(
                sample ->
                    Map.of(
                        "series",
                        sample[0],
                        "values",
                        (sample[1] + " ").repeat(4).toLowerCase(Locale.ROOT).strip()))
            .toList();
    List<Map<String, Object>> firing =
        Stream.of("PartFaulty", "ToolAlarm", "EdgeNearlyWorn", "BoreOffSize")
            .map(
                name ->
                    Map.<String, Object>of(
                        "labels", "{alertname=\"Lathewatch" + name + "\"}", "value", 1))
            .toList();
    Map<String, Object> check =
        Map.of(
            "expr",
            "count by (alertname) (ALERTS{alertstate='firing'})",
            "eval_time",
            "3m",
            "exp_samples",
            firing);
    Map<String, Object> test =
        Map.of(
            "rule_files",
                List.of(Checkout.file("config/prometheus/alerts.yml").toAbsolutePath().toString()),
            "tests",
                List.of(
                    Map.of(
                        "interval",
                        "1m",
                        "input_series",
                        series,
                        "promql_expr_test",
                        List.of(check))));

    promtool(
        "",
        "test",
        "rules",
        Files.writeString(folder.resolve("test.yml"), Json.write(test)).toString());
  }

  @Test
  void everyMetricInTheRulesIsExportedAndEveryExportedOneIsDocumented() throws IOException {
    Set<String> exported = names(scrape("L1", "bar"));

    assertThat(exported)
        .containsAll(names(Files.readString(Checkout.file("config/prometheus/alerts.yml"))));
    assertThat(names(Files.readString(Checkout.file("docs/plant.md")))).isEqualTo(exported);
  }

  private static Set<String> names(String text) {
    return Pattern.compile("lathewatch_\\w+")
        .matcher(text)
        .results()
        .map(found -> found.group())
        .collect(Collectors.toSet());
  }
}
