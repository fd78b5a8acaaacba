package io.lathewatch.agent.setup;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Steps that are taken again on a file that somebody has edited by hand. */
class OwnEditsTest {
  @TempDir Path folder;
  private RehearsedLathe bench;

  @BeforeEach
  void setUpOnce() throws IOException {
    bench = new RehearsedLathe(folder);
    assertThat(bench.answer(List.of()).exit()).isZero();
  }

  @AfterEach
  void stop() throws IOException {
    bench.close();
  }

  /** Each pair is a pattern and its replacement. */
  private String edit(String... changes) throws IOException {
    String text = Files.readString(bench.file);
    for (int i = 0; i < changes.length; i += 2) {
      assertThat(text).containsPattern(changes[i]);
      text = text.replaceFirst(changes[i], changes[i + 1]);
    }
    Files.writeString(bench.file, text);
    return text;
  }

  @Test
  void inchKeysAndLetterCaseAreUnderstoodAndStay() throws IOException {
    String own =
        edit(
            "overload_n = \\d+", "overload_lbf = 450",
            "max_step_um = \\d+", "max_step_thou = 14",
            "max_total_um = \\d+", "max_total_thou = 28",
            "\"plus-enlarges\"", "\"Plus-Enlarges\"",
            "\"boring\"", "\"Boring\"");

    assertThat(bench.type("limits", "", "", "", "", "", "yes", "quit")).contains("[450 lbf]");
    assertThat(bench.type("control", "", "", "", "", "", "yes", "", "quit"))
        .contains("makes the diameter larger", "The link works");
    assertThat(bench.type("tool", "", "1", "", "", "", "", "", "", "", "", "", "no", "quit"))
        .contains("What it does [boring]", "Describe another tool?");
    assertThat(bench.file).hasContent(own);

    own = edit("n_per_v = .500.", "lbf_per_v = [112.4]", "\"bridge\"", "\"Bridge\"");
    assertThat(bench.type("sensor", "", "", "", "", "quit")).contains("The signal is whole");
    assertThat(bench.file).hasContent(own);
  }

  @Test
  void offsetsInThouStayWhereNoToolCutsToSize() throws IOException {
    edit("max_step_um = \\d+", "max_step_thou = 14", "max_total_um = \\d+", "max_total_thou = 28");

    String shown =
        bench.type("tool", "", "1", "", "turning", "", "", "", "", "no", "", "", "", "quit");

    assertThat(shown).contains("The overload");
    assertThat(bench.machine().offsets().orElseThrow().guard().maxTotalUm()).isEqualTo(711.2);
  }

  @Test
  void aConfirmedSlipDoesNotHideTheNextOne() throws IOException {
    edit("length_mm = 320", "confirmed = [\"length_mm\"]\nlength_mm = 900");

    String shown = bench.type("tool", "", "1", "", "", "", "", "", "", "", "320", "40", "quit");

    assertThat(shown).contains("the two are swapped");
  }

  @Test
  void aChangedCalibrationFileOpensTheArming() throws IOException {
    Path calibration = folder.resolve("insert.toml");
    Files.copy(Checkout.file("config/calibrations/aisi410.toml"), calibration);
    edit("material = \".*\"", "calibration = \"insert.toml\"");
    assertThat(bench.type(null, "yes")).contains("Arming");
    edit("\\[\\[tool]]", "[[tool]]\nname = \"Long bar\"");
    assertThat(bench.type(null)).doesNotContain("Arming");

    Files.writeString(calibration, Files.readString(calibration) + "# Fitted anew.\n");

    assertThat(bench.type(null)).contains("Arming");
  }
}
