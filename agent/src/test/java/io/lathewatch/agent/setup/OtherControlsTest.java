package io.lathewatch.agent.setup;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.cli.Cli;
import io.lathewatch.drivers.nodeserver.NodeServer;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tomlj.Toml;
import org.tomlj.TomlTable;

/** The controls that the virtual lathe does not play, as nodes that stand at the air cut's end. */
class OtherControlsTest {
  private static final int BASE = 600;

  @TempDir Path folder;
  private final List<Double> written = new CopyOnWriteArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "fanuc-macro, mailbox_base = 600, lathewatch.nc, '#10=600'",
    "linuxcnc, '', lw_settings.ngc, '#<_lw_advise> = 0'"
  })
  void setupLeadsToAnArmedFileAndItsPrograms(
      String profile, String more, String settings, String setting) throws IOException {
    try (RehearsedLathe bench = new RehearsedLathe(folder);
        NodeServer control = serve(profile)) {
      bench.answer(List.of(), "profile = \"sinumerik\"", "");
      Path answers = folder.resolve("answers.toml");
      Files.writeString(
          answers,
          Files.readString(answers)
              .replaceFirst(
                  "url = .*",
                  "url = '127.0.0.1:%d'\nprofile = '%s'\n%s"
                      .formatted(control.port(), profile, more)));

      Cli run = Cli.run("setup", bench.file, "--answers", answers);

      assertThat(run.exit()).as(run.err()).isZero();
      assertThat(bench.armed()).isTrue();
      assertThat(written).isEmpty();
      assertThat(bench.machine().slips()).isEmpty();
      assertThat(folder.resolve("lathe-programs").resolve(settings)).content().contains(setting);
    }
  }

  private NodeServer serve(String profile) throws IOException {
    TomlTable file = Toml.parse(Checkout.file("config/cnc/" + profile + ".toml"));
    Map<String, Object> values =
        Map.of("program", "AIRCUT", "target_diameter", 50.0, "applied", 0.2);
    List<NodeServer.Variable> nodes = new ArrayList<>();
    for (Map.Entry<String, Object> node : file.getTable("nodes").entrySet()) {
      String id =
          Pattern.compile("\\{base\\+(\\d+)}")
              .matcher(node.getValue().toString())
              .replaceAll(found -> "" + (BASE + Integer.parseInt(found.group(1))));
      nodes.add(
          new NodeServer.Variable(id, () -> values.getOrDefault(node.getKey(), 0.0), written::add));
    }
    return new NodeServer(0, file.getString("namespace"), nodes);
  }
}
