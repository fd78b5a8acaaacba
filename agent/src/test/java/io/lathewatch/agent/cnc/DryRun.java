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

/** A program in dry_run.py. Its variables go by the names that its profile gives. */
final class DryRun {
  private static final int MAX_EVENTS = 2000;

  enum Dialect {
    SINUMERIK("sinumerik", "R70=", "R71="),
    FANUC("fanuc-macro", "#12=", "#14="),
    RELEASED_SINUMERIK(CncTables.released("cnc/sinumerik.toml").toString(), "R70=", "R71="),
    RELEASED_FANUC(CncTables.released("cnc/fanuc.toml").toString(), "#570=", "#571=");

    private final String profile;
    private final String advise;
    private final String watch;

    Dialect(String profile, String advise, String watch) {
      this.profile = profile;
      this.advise = advise;
      this.watch = watch;
    }

    <T> T choose(T sinumerik, T fanuc) {
      return name().endsWith("FANUC") ? fanuc : sinumerik;
    }

    String bore() {
      return choose("BORE", "O7560");
    }

    private Path programs() {
      String folder = "programs/" + choose("sinumerik", "fanuc");
      return name().startsWith("RELEASED")
          ? CncTables.released(folder)
          : Checkout.file("config/" + folder);
    }
  }

  /** Each with the control's modes, position and variables at that moment. */
  final List<JsonNode> events = new ArrayList<>();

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
    this(dialect, dialect.profile, folder);
  }

  DryRun(Dialect dialect, String profile, Path folder) throws IOException {
    this.dialect = dialect;
    this.folder = folder;
    this.profile = CncTables.read(CncTables.unsecured(1, profile), folder).profile();
    try (Stream<Path> files = Files.list(dialect.programs())) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file.getFileName()));
      }
    }
  }

  /** In the place of the shipped programs. */
  DryRun load(Map<String, String> programs) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
    }
    for (Map.Entry<String, String> program : programs.entrySet()) {
      Files.writeString(folder.resolve(program.getKey()), program.getValue());
    }
    return this;
  }

  DryRun compensating() throws IOException {
    return edit(dialect.advise + "1", dialect.advise + "0");
  }

  DryRun watching() throws IOException {
    return edit(dialect.watch + "0", dialect.watch + "1");
  }

  DryRun probingEachPass() throws IOException {
    return edit("900, 0, 9)", "900, 2, 9)").edit("Q0H9.", "Q2.H9.").edit("Q0.H9.", "Q2.H9.");
  }

  DryRun edit(String old, String replacement) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.writeString(file, Files.readString(file).replace(old, replacement));
      }
    }
    return this;
  }

  List<JsonNode> events(String kind) {
    return events.stream().filter(event -> event.get("event").asText().equals(kind)).toList();
  }

  /** Grants or refuses the open request, if there is one, and tells whether there was. */
  boolean answer(int status, double offset) {
    double number = get(CncNode.REQUEST);
    boolean open = number != get(CncNode.ACKNOWLEDGED);
    if (open) {
      write(number, status, offset, number + 1000 * offset + status / 4.0);
    }
    return open;
  }

  void write(double number, int status, double offset, double check) {
    set(CncNode.ANSWER, number);
    set(CncNode.STATUS, status);
    set(CncNode.OFFSET, offset);
    set(CncNode.CHECK, check);
  }

  double get(CncNode node) {
    return variables.path(number(node)).asDouble();
  }

  void set(CncNode node, double value) {
    reply.put(number(node), value);
  }

  /** The agent has its turn at each event. The operator presses Cycle Start at three stops. */
  void run(String program, Runnable agent, String... options) throws IOException {
    Process control =
        new ProcessBuilder(
                Checkout.program("python3").toString(),
                "-B",
                Checkout.file("agent/src/test/python/dry_run.py").toString(),
                folder.toString(),
                program,
                String.join(",", options))
            .redirectErrorStream(true)
            .start();
    try (BufferedReader lines = control.inputReader(UTF_8);
        PrintWriter replies = new PrintWriter(control.outputWriter(UTF_8), true)) {
      for (int count = 0; goesOn(lines); count++) {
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

  private boolean goesOn(BufferedReader lines) throws IOException {
    String line = lines.readLine();
    assertThat(line).as(() -> lines.lines().collect(Collectors.joining("\n"))).startsWith("{");
    JsonNode event = Json.MAPPER.readTree(line);
    events.add(event);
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
