package io.lathewatch.agent.quality;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.cli.Cli;
import io.lathewatch.agent.web.BrowserScript;
import io.lathewatch.testkit.Await;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole agent with display_units = "inch", for a feature of 1.9680 to 1.9690 in. */
class InchCellTest {
  private static final String SEAT = "Seat 50.000 mm";
  private static final String INCH = "display_units = 'inch'\n";

  @TempDir private static Path folder;
  private static Cell cell;

  @BeforeAll
  static void start() throws IOException {
    cell =
        new Cell(
            folder,
            text -> INCH + text.replace("armed = true", "armed = false"),
            """
            [[feature]]
            name = "%1$s"
            tool = 1
            limits_in = [1.9680, 1.9690]
            [[gauge]]
            name = "Mic"
            type = "keyboard"
            feature = "%1$s"
            """
                .formatted(SEAT));
    assertThat(cell.api().status().armed()).isFalse();
    assertThat(cell.api().arm(true, "setter").done()).isTrue();
  }

  @AfterAll
  static void stop() throws IOException {
    cell.close();
  }

  @AfterEach
  void acknowledge() {
    cell.api().status().alarms().forEach(alarm -> cell.api().acknowledge(alarm.id(), "foreman"));
  }

  @Test
  void aMachinistEntersAReadingAndAVbOnThePage() throws Exception {
    Checkout.program("chromium");
    Checkout.nodeModules();
    int bore = cell.bore(1);
    BrowserScript.run("inches.cjs", folder, "" + cell.web().operatorAddress());

    assertThat(cell.api().bore(bore).readings())
        .extracting(Status.Reading::diameterMm, Status.Reading::zMm)
        .containsExactly(tuple(49.9999, -19.05), tuple(50.00244, -19.05));
    assertThat(cell.api().status().tools().get(0).edge().entries())
        .extracting("vbUm")
        .containsExactly(38.1, 50.8);
  }

  @Test
  void aFigureInTheWrongUnitIsRefusedWithWhatWasMeant() {
    int bore = cell.bore(1);
    assertThat(refusal("gauging", "bore", bore, "diameter_in", 50.001))
        .endsWith("It looks like a figure in millimetres, which would be 50.0010 mm.");
    assertThat(refusal("gauging", "bore", bore, "diameter_mm", 1.9685))
        .endsWith("It looks like a figure in inches, which would be 49.9999 mm.");
    assertThat(refusal("gauging", "diameter_mm", 50, "diameter_in", 1.9685)).contains("not both");
    Map.of(0.006, "inches. In thou, that is 6.0", 0.15, "millimetres. In thou, that is 5.9")
        .forEach(
            (vb, meant) ->
                assertThat(refusal("tools/1/measured-vb", "vb_thou", vb)).contains(meant));
    assertThat(refusal("tools/1/measured-vb", "vb_thou", 254))
        .isEqualTo("A VB of 254 looks like micrometres. In thou, that is 10.0.");
    assertThat(refusal("tools/1/measured-vb", "vb_thou", -1)).contains("from 0 to 78");
    assertThat(cell.api().bore(bore).readings()).isEmpty();

    cell.post("gauges/type", "gauge", "Mic", "bore", bore, "text", "1.9685");
    assertThat(cell.sizing(bore).path("measured_mm").asDouble()).isEqualTo(49.9999);
  }

  private static String refusal(String route, Object... fields) {
    JsonNode answer = cell.post(route, fields);
    assertThat(answer.path("done").asBoolean()).as("" + answer).isFalse();
    return answer.path("message").asText();
  }

  @Test
  void recordsAreShownInInchesAndKeptInMetric() throws IOException {
    String serial = "SN 12.7 mm";
    cell.post("parts", "serial", serial);
    int part = cell.bore(1);
    cell.post("gauging", "bore", part, "diameter_in", 1.969, "confirm", true);
    assertThat(cell.sizing(part).path("verdict").asText()).isEqualTo("on-size");
    cell.post("gauging", "bore", part, "diameter_in", 1.96901, "confirm", true);
    assertThat(cell.sizing(part).path("verdict").asText()).isEqualTo("oversize");
    Await.until("the alarm stands", () -> !cell.api().status().alarms().isEmpty());

    String why = "It gauges 1.96901 in, and the limits are 1.96800 and 1.96900 in.";
    assertThat(output("part", cell.config, serial)).contains(SEAT + ": 1.96901 in, measured");
    assertThat(output("status", cell.config)).contains(why, " thou").doesNotContain("µm", " mm");
    assertThat(output("history", cell.config, "--last", 500))
        .contains(why, "serial " + serial, "gauged 1.96900 in")
        .doesNotContain("µm");
    assertThat(output("spc", cell.config)).contains(SEAT, "thou from 1.96850 in");
    assertThat(written("a.html", "part", cell.config, serial))
        .contains(why, "<b>" + SEAT, "serial " + serial, "Limits, in", "1.96900<br>1.96800")
        .doesNotContain("µm");
    assertThat(written("a.csv", "spc", cell.config))
        .contains("low_in,high_in,measured_in,estimated_in,estimate_sigma_thou")
        .contains(SEAT + ",true,1.968,1.969,1.96901,");
    assertThat(written("a.dfq", "spc", cell.config))
        .contains("K2110/1 1.968\r", "K2142/1 inch\r", "K0001/1 1.96901\r");

    assertThat(cell.get("status").path("display_units").asText()).isEqualTo("inch");
    assertThat(cell.get("status").toString()).contains("It gauges 50.0129 mm");
    JsonNode record = cell.get("parts/" + part);
    assertThat(record.toString()).contains("gauged at 50.0129 mm").doesNotContain("thou");

    String seal = record.path("seal").asText();
    assertThat(cell.api().status().armed()).isTrue();
    restartWith(INCH, "display_units = 'mm'\n");
    try {
      assertThat(cell.api().status().armed()).isTrue();
      assertThat(cell.get("parts/" + part)).isEqualTo(record);
      assertThat(output("verify", cell.config, "--seal", seal)).contains("fit their chain");
      assertThat(output("part", cell.config, serial)).contains("50.0129 mm, measured");
    } finally {
      restartWith("display_units = 'mm'\n", INCH);
      cell.post("bores/" + part + "/readings/2/withdraw");
      cell.post("bores/" + part + "/readings/1/withdraw");
    }
  }

  private static void restartWith(String old, String next) throws IOException {
    cell.stop();
    Files.writeString(cell.config, Files.readString(cell.config).replace(old, next));
    cell.start();
    Await.until("the status is new", () -> cell.api().status().cnc().state().equals("ok"));
  }

  private static String output(Object... arguments) {
    return Cli.run(arguments).out();
  }

  private static String written(String name, Object... arguments) throws IOException {
    Path file = folder.resolve(name);
    output(Stream.concat(Stream.of(arguments), Stream.of("--out", file)).toArray());
    return Files.readString(file);
  }
}
