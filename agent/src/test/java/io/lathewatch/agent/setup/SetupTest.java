package io.lathewatch.agent.setup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.lathewatch.agent.cli.Cli;
import io.lathewatch.testkit.Checkout;
import io.lathewatch.testkit.Loopback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tomlj.Toml;
import org.tomlj.TomlTable;

class SetupTest {
  private static final List<String> NO_FLAGS = List.of();

  @TempDir Path folder;
  private RehearsedLathe bench;

  @BeforeEach
  void start() throws IOException {
    bench = new RehearsedLathe(folder);
  }

  @AfterEach
  void stop() throws IOException {
    bench.close();
  }

  private void refused(int exit, String message, String... changes) throws IOException {
    Cli run = bench.answer(NO_FLAGS, changes);
    assertThat(run.err()).contains(message);
    assertThat(run.exit()).isEqualTo(exit);
    assertThat(bench.armed()).isFalse();
  }

  private static String conventions(String offsetAs) {
    return "conventions = false\nunits = \"mm\"\noffset_sign = \"plus-enlarges\"\noffset_as = \""
        + offsetAs
        + "\"";
  }

  /** One after another, so each run also has to take up where the last one ended. */
  @Test
  void eachWrongAnswerIsCaughtAndNothingIsArmedUntilAllIsRight() throws IOException {
    refused(2, "sensor.vots was not asked for", "n_per_v = 500", "n_per_v = 500\nvots = 5");
    refused(1, "the sensor reads 9", "n_per_v = 500", "n_per_v = 1000", "test = false", "mass = 5");
    Files.writeString(bench.file, Files.readString(bench.file).replace("[1000]", "[500]"));
    refused(2, "control.conventions is missing", "conventions = true", "");
    refused(2, "not the fingerprint", "fingerprint = \"", "fingerprint = \"0");
    assertThat(folder.resolve("lathe-data/pki/trusted")).doesNotExist();
    String[] asRadius = {
      "conventions = true", conventions("radius") + "\nconfirmed_offset_as = true"
    };
    refused(
        2,
        "tool.bar.length_mm",
        asRadius[0],
        asRadius[1],
        "diameter = 40\nlength = 320",
        "diameter = 320\nlength = 40");
    assertThat(Files.readString(bench.file)).doesNotContain("[[tool]]");
    refused(2, "limits.safe is missing", "safe = true", "");
    refused(1, "radius or diameter is wrong");

    Cli right =
        bench.answer(List.of("--step", "control"), "conventions = true", conventions("diameter"));
    assertThat(right.exit()).as(right.err()).isZero();
    assertThat(bench.armed()).isTrue();
    assertThat(bench.machine().slips()).isEmpty();
    assertThat(Files.readString(bench.file)).contains("fc = \"-Fy\"", "ff = \"Fz\"", "fp = \"Fx\"");
    assertThat(Files.readString(folder.resolve("lathe-programs/LW_SETTINGS.SPF")))
        .contains("R70=0", "R71=1", "R72=0.77");

    assertThat(bench.answer(List.of("--step", "air-cut"), "\"away\"", "\"towards\"").err())
        .contains("the sign is wrong");
    assertThat(bench.armed()).isFalse();
  }

  @Test
  void aLaterChangeKeepsOwnEditsAndDisarms() throws IOException {
    assertThat(bench.answer(List.of("--json")).json().get("complete").asBoolean()).isTrue();
    String own = "# Ask the night shift first.\n[journal]\nlogs_mb = 7\n";
    Files.writeString(bench.file, Files.readString(bench.file) + own);
    Path program = folder.resolve("lathe-programs/LW_SETTINGS.SPF");
    Files.writeString(program, "; ours\n" + Files.readString(program));
    assertThat(bench.type(null)).as("nothing is open").doesNotContain("==");

    // The tool again, with a damped bar whose stiffness is measured.
    String shown =
        bench.type("tool", "", "1", "", "", "", "", "", "", "damped", "", "", "", "", "quit");
    assertThat(shown).contains("no longer arms the agent", "The limits", "You have left");
    assertThat(bench.armed()).isFalse();
    // 1.35 times L³/3EI of the virtual bar.
    assertThat(bench.machine().tools().get(0).compensation().bar().radialUmPerN())
        .isCloseTo(0.559, withinPercentage(3));

    assertThat(bench.answer(NO_FLAGS, "max_total = 700", "max_total = 500").exit()).isZero();
    assertThat(bench.armed()).isTrue();
    assertThat(Files.readString(bench.file)).contains(own);
    assertThat(Files.readString(program)).startsWith("; ours").contains("R72=0.77");
    assertThat(Files.readString(folder.resolve("lathe-programs/LW_SETTINGS.SPF.new")))
        .contains("R72=0.55");
  }

  @Test
  void aPersonIsAskedAgainAndALatheWithNoControlIsOnlyWatched() {
    String address = "127.0.0.1:" + bench.server.devices().bridgePort();
    String shown =
        bench.type(
            null,
            "",
            "",
            "furlongs",
            "inch",
            "0",
            "1",
            "127.0.0.1:" + Loopback.freePort(),
            "yes",
            "",
            address,
            "other",
            "3000",
            "500",
            "",
            "",
            "",
            "no",
            "none",
            "",
            "5",
            "Groover",
            "grooving",
            "1/8",
            "mild",
            "1018",
            "",
            ".003",
            "",
            "",
            "0.125",
            "0.003",
            "",
            "none");

    assertThat(shown)
        .contains(
            "This needs an answer", "Answer mm, inch", "cannot connect", "\"mild\" is not known");
    assertThat(shown).doesNotContain("Arming", "The input has ended");
    assertThat(bench.machine().offsets()).isEmpty();
    assertThat(bench.machine().slips()).isEmpty();
    assertThat(bench.machine().jobs())
        .singleElement()
        .satisfies(job -> assertThat(job.feedMm()).isEqualTo(0.0762));
  }

  @Test
  void aFileFromInitIsFilledInAndAToolThatSitsOtherwiseGetsItsOwnAxes() throws IOException {
    Cli.run("init", bench.file);
    List<String> comments =
        Files.readAllLines(bench.file).stream().filter(line -> line.startsWith("#")).toList();
    String outside =
        "[[tool]]\nnumber = 2\nuse = \"turning\"\ninsert = \"CNMG 432\"\nentering_angle_deg = 95\nmaterial = \"C45\"\n";

    // The starter's axes are kept, and the virtual lathe's pushes go along others.
    Cli run =
        bench.answer(
            NO_FLAGS,
            "[weight]",
            "[axes]\npush = false\n[weight]",
            "[[feature]]",
            outside + "[[feature]]");

    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(Files.readAllLines(bench.file)).containsSubsequence(comments);
    TomlTable second = Toml.parse(bench.file).getArray("tool").getTable(1);
    assertThat(Stream.of("fc", "ff", "fp").map(second::getString))
        .containsExactly("-Fy", "Fz", "Fx");
  }

  @Test
  void aPasswordStaysOutOfTheFileAndRootHandsItsFilesToTheService() throws IOException {
    Checkout.require(
        System.getProperty("user.name").equals("root"), "only root can give files away");
    Path data = Files.createDirectory(folder.resolve("lathe-data"));
    UserPrincipal service =
        folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody");
    Files.setOwner(data, service);

    String shown =
        bench.type(
            null,
            "",
            "mm",
            "0",
            "opcua",
            "127.0.0.1:" + Loopback.freePort(),
            "no",
            "gauge",
            "s3cret",
            "urn:plc",
            "s=X, s=Y, s=Z",
            "no",
            "100",
            "N");

    Path password = folder.resolve("lathe-sensor.password");
    assertThat(shown).contains("Nothing answers");
    assertThat(Files.readString(bench.file))
        .contains("lathe-sensor.password")
        .doesNotContain("s3cret");
    assertThat(password).hasContent("s3cret");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(password)))
        .isEqualTo("rw-------");
    assertThat(List.of(Files.getOwner(password), Files.getOwner(data.resolve("setup.toml"))))
        .containsOnly(service);
  }

  @Test
  void aFileThatIsNoMachineFileIsLeftAlone() throws IOException {
    Files.writeString(bench.file, "calibration_version = 2\n");

    refused(2, "is no machine file");
    assertThat(bench.file).hasContent("calibration_version = 2\n");
  }
}
