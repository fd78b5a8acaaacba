package io.lathewatch.agent.cnc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.event.Json;
import io.lathewatch.drivers.cnc.CncNode;
import io.lathewatch.drivers.cnc.CncProfile;
import io.lathewatch.testkit.Checkout;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A shipped program in dry_run.py. Its variables go by the names that the shipped profile gives.
 */
final class DryRun {
  private static final int MAX_EVENTS = 2000;

  enum Dialect {
    SINUMERIK("BORE", "AIRCUT", "R", "0.1, 900, %d, 9)"),
    FANUC("O7560", "O7561", "#5", "S900.Q%dH9.");

    final String bore;
    final String airCut;
    private final String variable;
    private final String probing;

    Dialect(String bore, String airCut, String variable, String probing) {
      this.bore = bore;
      this.airCut = airCut;
      this.variable = variable;
      this.probing = probing;
    }
  }

  final List<Double> cutsMm = new ArrayList<>();
  final List<Double> sections = new ArrayList<>();
  final List<String> stops = new ArrayList<>();
  boolean ended;
  double wallMm;

  private final Dialect dialect;
  private final Path folder;
  private final CncProfile profile;
  private final Map<String, Double> reply = new HashMap<>();
  private JsonNode variables;

  DryRun(Dialect dialect, Path folder) throws IOException {
    this.dialect = dialect;
    this.folder = folder;
    profile = CncTables.read(CncTables.unsecured(1, Json.label(dialect)), folder).profile();
    try (Stream<Path> files = Files.list(Checkout.file("config/programs/" + Json.label(dialect)))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
  }

  DryRun compensating() throws IOException {
    return edit(dialect.variable + "70=1", dialect.variable + "70=0");
  }

  DryRun watching() throws IOException {
    return edit(dialect.variable + "71=0", dialect.variable + "71=1");
  }

  DryRun probingEachPass() throws IOException {
    return edit(dialect.probing.formatted(0), dialect.probing.formatted(2));
  }

  DryRun edit(String old, String replacement) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.writeString(file, Files.readString(file).replace(old, replacement));
      }
    }
    return this;
  }

  double get(CncNode node) {
    return variables.path(number(node)).asDouble();
  }

  void set(CncNode node, double value) {
    reply.put(number(node), value);
  }

  /** The agent has its turn at each event. The operator presses Cycle Start at three stops. */
  void run(String program, Runnable agent) throws IOException {
    Process control =
        new ProcessBuilder(
                Checkout.program("python3").toString(),
                Checkout.file("agent/src/test/python/dry_run.py").toString(),
                folder.toString(),
                program)
            .redirectErrorStream(true)
            .start();
    try (BufferedReader events = control.inputReader(UTF_8);
        PrintWriter replies = new PrintWriter(control.outputWriter(UTF_8), true)) {
      for (int count = 0; goesOn(events); count++) {
        assertThat(count).isLessThan(MAX_EVENTS);
        agent.run();
        reply.put("wall", wallMm);
        replies.println(Json.write(reply));
        reply.clear();
      }
    } finally {
      control.destroy();
    }
  }

  private boolean goesOn(BufferedReader events) throws IOException {
    String line = events.readLine();
    assertThat(line).as(() -> events.lines().collect(Collectors.joining("\n"))).startsWith("{");
    JsonNode event = Json.MAPPER.readTree(line);
    variables = event.get("variables");
    String kind = event.get("event").asText();
    if (kind.equals("cut")) {
      cutsMm.add(event.get("x_mm").asDouble());
      sections.add(get(CncNode.SECTION));
    } else if (kind.equals("stop") || kind.equals("alarm")) {
      stops.add(event.get("message").asText().toLowerCase(Locale.ROOT));
    }
    ended = kind.equals("end");
    return !ended && !kind.equals("alarm") && stops.size() <= 3;
  }

  private String number(CncNode node) {
    return profile.nodes().get(node).identifier().replaceAll(".*?(\\d+)]?$", "$1");
  }
}
