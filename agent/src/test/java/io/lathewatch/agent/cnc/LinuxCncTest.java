package io.lathewatch.agent.cnc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.cli.Cli;
import io.lathewatch.agent.event.Event;
import io.lathewatch.drivers.cnc.CncLink;
import io.lathewatch.drivers.cnc.CncState;
import io.lathewatch.drivers.cnc.DiameterOffset;
import io.lathewatch.drivers.cnc.MailboxAnswer;
import io.lathewatch.drivers.cnc.MailboxRequest;
import io.lathewatch.testkit.Await;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shipped programs, HAL component and bridge on a real LinuxCNC, with shorter bores. */
class LinuxCncTest extends LinuxCncActions {
  private static final String SETTINGS = "programs/linuxcnc/lw_settings.ngc";
  private static final String BORE = "programs/linuxcnc/bore.ngc";
  private static final String CALLER = "programs/linuxcnc/caller.ngc";
  private static final int LINE_AFTER_CYCLE = 10;
  private static final String SHOW_MODES =
      "(DEBUG, modes #<_absolute> #<_lathe_diameter_mode> #<_units_per_rev> #<_feed> #<_metric>"
          + " #<_spindle_css_mode> #<_rpm> #<_spindle_on> #<_spindle_cw> #<_motion_mode> #<_current_tool>)";
  private static final int PROBE = 9;

  @TempDir static Path machineFolder;
  private static CutPart part;
  private static LinuxCnc lathe;
  private static int loadedTool;

  @BeforeAll
  static void switchOn() throws IOException, InterruptedException {
    part = new CutPart();
    lathe = new LinuxCnc(machineFolder, part.andThen(LinuxCncTest::armProbe));
  }

  private static void armProbe(LinuxCnc.Report axes) {
    if (axes.tool() != loadedTool) {
      loadedTool = axes.tool();
      lathe.press("wall " + (loadedTool == PROBE ? part.diameterMm() / 2 : 1000));
    }
  }

  @AfterAll
  static void switchOff() throws IOException, InterruptedException {
    if (lathe != null) {
      lathe.close();
    }
    part.close();
  }

  @Override
  LinuxCnc lathe() {
    return lathe;
  }

  @Override
  CutPart part() {
    return part;
  }

  @BeforeEach
  void chuckAPart() throws IOException {
    lathe.press("reset");
    lathe.awaitEnd();
    lathe.restorePrograms();
    lathe.edit(BORE, "#<depth> = 40", "#<depth> = 3");
    lathe.edit(BORE, "#<rpm> = 900", "#<rpm> = 1500");
    lathe.edit(SETTINGS, "#<_lw_advise> = 1", "#<_lw_advise> = 0");
    lathe.edit(SETTINGS, "#<_lw_timeout_s> = 10", "#<_lw_timeout_s> = 60");
    part.chuck(48.2);
  }

  @Test
  void theAxisShowsTheAgentsOffsetsAndTheProgramStopsOnceTheAgentIsKilled() throws IOException {
    lathe.edit(SETTINGS, "#<_lw_watch> = 0", "#<_lw_watch> = 1");
    try (AgentProcess agent = new AgentProcess(config(text -> text))) {
      bore(agent);

      List<Double> offsetsUm =
          agent.journal(Event.OffsetDecided.class).stream()
              .map(Event.OffsetDecided::offsetUm)
              .toList();
      // The beam formula gives 0.414 µm/N for an Fp of 69 N, and a real clamp is softer.
      assertThat(offsetsUm.get(2)).as(agent::output).isBetween(2 * 0.414 * 69, 3 * 0.414 * 69);
      assertThat(part.passesMm).hasSize(3);
      for (int pass = 0; pass < 3; pass++) {
        assertThat(part.passesMm.get(pass))
            .isCloseTo(48.8 + 0.6 * pass + offsetsUm.get(pass) / 1000, within(0.001));
      }
    }

    lathe.edit(SETTINGS, "#<_lw_timeout_s> = 60", "#<_lw_timeout_s> = 1");
    assertStopsUncut("lathewatch: no heartbeat");
    lathe.edit(SETTINGS, "#<_lw_watch> = 1", "#<_lw_watch> = 0");
    assertStopsUncut("lathewatch: no answer");
  }

  @Test
  void aProbeBetweenThePassesBringsTheBoreToSize() throws IOException {
    lathe.edit(BORE, "#<probing> = 0", "#<probing> = 2");
    lathe.edit(SETTINGS, "#<_lw_watch> = 0", "#<_lw_watch> = 1");
    Path config =
        config(
            text ->
                text.replace("\"force\"", "\"gauged\"")
                    .replace("[offsets]", "[offsets]\nprobe_tool = 9"));
    try (AgentProcess agent = new AgentProcess(config)) {
      bore(agent);

      List<Event.Gauged> readings = agent.journal(Event.Gauged.class);
      assertThat(readings).hasSize(3).allMatch(Event.Gauged::accepted);
      assertThat(readings.get(2).diameterMm()).isCloseTo(part.diameterMm(), within(0.002));
      assertThat(part.diameterMm()).isCloseTo(50, within(0.0125));
    }
  }

  @Test
  void theProgramTakesNoAnswerThatIsStaleRefusedOrBeyondItsLimit() {
    LinkNews news = new LinkNews();
    try (CncLink link =
        CncTables.read(CncTables.unsecured(lathe.port, "linuxcnc"), folder).open(folder)) {
      link.start(news);
      news.awaitConnection();
      lathe.start("bore.ngc");
      lathe.until("it asks", () -> !news.requests.isEmpty());
      int number = news.awaitRequest(1).number();
      link.answer(new MailboxAnswer(number + 1, true, new DiameterOffset(0.1)));
      lathe.letRun(0.3); // The program looks every 0.05 s.

      link.answer(new MailboxAnswer(number, true, new DiameterOffset(-0.501)));
      lathe.awaitMessage("beyond the limit");
      lathe.awaitEnd();

      lathe.start("bore.ngc");
      link.answer(MailboxAnswer.refusal(news.awaitRequest(2).number()));
      lathe.awaitMessage("the offset was refused");
      lathe.awaitEnd();
    }
    assertThat(part.passesMm).isEmpty();
    assertThat(news.acknowledgements).isEmpty();
  }

  @Test
  void theAirCutMovesTheToolAsCheckForetells() throws IOException {
    lathe.start("aircut.ngc");
    lathe.awaitMessage("Zero a dial gauge");
    lathe.awaitPause();
    double zeroMm = lathe.latest().xMm();
    lathe.press("resume");
    lathe.awaitMessage("Compare the dial gauge");
    lathe.awaitPause();

    JsonNode cnc =
        Cli.run("check", config(text -> text), "--connect", "--seconds", "0.5", "--json")
            .json()
            .get("cnc");

    assertThat(lathe.latest().xMm() - zeroMm).isCloseTo(0.1, within(0.0005));
    assertThat(cnc.at("/last_pass/radial_move_mm").asDouble()).isCloseTo(0.1, within(1e-9));
    assertThat(cnc.at("/last_pass/target_mm").asDouble()).isEqualTo(50);
    assertThat(cnc.get("can_arm").asBoolean()).isTrue();
  }

  @Test
  void theBridgeGivesTheFeedOfAnInchProgramWithItsUnit() throws IOException {
    lathe.write("inch.ngc", "G20 G54 G90 G94 G97 S400 M3\nG0 Z4\nG1 Z-8 F2\nM2\n");
    LinkNews news = new LinkNews();

    try (CncLink link =
        CncTables.read(CncTables.unsecured(lathe.port, "linuxcnc"), folder).open(folder)) {
      link.start(news);
      lathe.start("inch.ngc");

      CncState state = news.awaitState(now -> Math.abs(now.feedMmMin() - 2 * 25.4) < 0.01);

      assertThat(state.program()).isEqualTo("inch.ngc");
      assertThat(state.running()).isTrue();
      assertThat(state.spindleRpm()).isEqualTo(400);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "G91, 0, 1500",
    "G94 G1 F100, 0, 1500",
    "G96 D2000 S230, 0, 1463",
    "M4, 1, -1500",
    "G20 G8 G91 G94 | F4 G96 D2000 S750, 1, 1454"
  })
  void aCycleBoresToSizeAndRestoresTheCallersModes(String modes, int probing, double rpm)
      throws IOException {
    try (Granting agent = call(modes, probing)) {
      lathe.start("caller.ngc");
      lathe.awaitPause();

      assertThat(lathe.messages).hasSize(2).containsOnly(lathe.messages.get(0));
      assertThat(lathe.latest().spindleRpm() * rpm).isPositive();
      assertThat(lathe.latest().zMm() - CutPart.FACE_Z_MM)
          .isCloseTo(modes.contains("G91") ? 5 : 1, within(0.001));
      assertThat(part.entries).hasSize(1);
      LinuxCnc.Report entry = part.entries.get(0);
      assertThat(2 * entry.xMm()).isCloseTo(50.04, within(0.001));
      assertThat(entry.spindleRpm()).isCloseTo(rpm, within(2.0));
      assertThat(entry.feedMmMin()).isCloseTo(0.1 * Math.abs(rpm), within(20.0));
      MailboxRequest last = agent.requests.get(1);
      assertThat(last.target().mm()).isCloseTo(50, within(1e-4));
      assertThat(last.spindleRpm()).isCloseTo(Math.abs(rpm), within(2.0));
      if (probing > 0) {
        assertThat(last.gauged().mm()).isCloseTo(part.diameterMm(), within(0.002));
      }
    }
  }

  @Test
  void theLimitOfG96HoldsAfterTheCycle() throws IOException {
    try (Granting agent = call("G96 D2000 S230", 0)) {
      lathe.edit(CALLER, "M0", "G0 X10\nM0");
      lathe.start("caller.ngc");
      lathe.awaitPause();
      assertThat(agent.requests).hasSize(2);
      assertThat(lathe.latest().spindleRpm()).isCloseTo(2000, within(0.1));
    }
  }

  @Test
  void probingKeepsTheCallersOwnToolOffset() throws IOException {
    try (Granting agent = call("G43.1 X0.1 Z0.2", 1)) {
      lathe.edit(CALLER, "M0", "G0 X40 Z5\nM0");
      lathe.start("caller.ngc");
      lathe.awaitPause();

      assertThat(agent.requests).hasSize(2);
      assertThat(lathe.latest().xMm() - 20)
          .isCloseTo(part.entries.get(0).xMm() - 25.02, within(1e-3));
      assertThat(lathe.latest().zMm() - CutPart.FACE_Z_MM).isCloseTo(5.2, within(1e-3));
    }
  }

  @Test
  void aCycleUnderRadiusCompensationStopsBeforeItMoves() throws IOException {
    try (Granting agent = call("G41.1 D0.8", 0)) {
      lathe.start("caller.ngc");
      lathe.awaitMessage("cancel G41 or G42");
      lathe.awaitEnd();

      assertThat(agent.requests).isEmpty();
      assertThat(2 * lathe.latest().xMm()).isCloseTo(40, within(1e-3));
      assertThat(lathe.latest().zMm() - CutPart.FACE_Z_MM).isCloseTo(5, within(1e-3));
      assertThat(lathe.latest().spindleRpm()).isZero();
    }
  }

  @Test
  void neitherAnAbortNorTheCycleStartsASpindleThatWasStopped() throws IOException {
    try (Granting agent = call("", 1)) {
      lathe.start("caller.ngc");
      lathe.awaitFeed();
      lathe.press("reset");
      lathe.awaitEnd();
      lathe.letRun(0.3);
      assertThat(lathe.latest().spindleRpm()).isZero();

      part.chuck(49.4);
      lathe.edit("programs/linuxcnc/lw_cycle.ngc", "G4 P0.01", "M0");
      lathe.start("caller.ngc");
      lathe.awaitPause();
      lathe.press("stop-spindle");
      Await.until("the spindle stands", () -> lathe.latest().spindleRpm() == 0);
      lathe.reports.clear();
      lathe.press("resume");
      Await.until("the cycle has probed", () -> agent.requests.size() == 3);
      lathe.awaitPause();
      lathe.press("resume");
      lathe.awaitEnd();
      assertThat(lathe.reports).allMatch(report -> report.spindleRpm() == 0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"o<lw_ready> call", "; A caller of the first release."})
  void runFromLinePastACycleMovesNothing(String lineBefore) throws IOException {
    try (Granting agent = call("", 1)) {
      lathe.edit(CALLER, "o<lw_ready> call", lineBefore);
      LinuxCnc.Report before = lathe.latest();
      lathe.start("caller.ngc", LINE_AFTER_CYCLE);
      lathe.awaitPause();

      assertThat(lathe.messages).singleElement().asString().contains("modes");
      assertThat(agent.requests).isEmpty();
      assertThat(lathe.reports)
          .allMatch(now -> now.xMm() == before.xMm() && now.zMm() == before.zMm())
          .allMatch(now -> now.spindleRpm() == 0);
    }
  }

  @Test
  void runFromTheCyclesOwnLineSaysThatTheBoreIsNotCut() throws IOException {
    try (Granting agent = call("", 0)) {
      lathe.start("caller.ngc", LINE_AFTER_CYCLE - 1);
      lathe.awaitMessage("NOT cut");
      lathe.awaitPause();
      assertThat(agent.requests).isEmpty();
    }
  }

  @Test
  void theFirstReleasesProgramsStillBoreThoughRunFromLineMovesThem() throws IOException {
    lathe.loadReleasedPrograms();
    lathe.edit(SETTINGS, "#<_lw_advise> = 1", "#<_lw_advise> = 0");
    try (Granting agent = call("", 0, CncTables.released("cnc/linuxcnc.toml").toString())) {
      lathe.edit(CALLER, "o<lw_ready> call", ";");
      lathe.start("caller.ngc");
      lathe.awaitPause();
      assertThat(part.passesMm)
          .singleElement()
          .satisfies(mm -> assertThat(mm).isCloseTo(50.04, within(0.001)));

      lathe.press("reset");
      lathe.awaitEnd();
      lathe.start("caller.ngc", LINE_AFTER_CYCLE);
      lathe.awaitFeed();
      assertThat(agent.requests).hasSize(3);
    }
  }

  private Granting call(String modes, int probing) throws IOException {
    return call(modes, probing, "linuxcnc");
  }

  /** Writes a program that bores in one short pass, shows its modes before and after, and stops. */
  private Granting call(String modes, int probing, String profile) throws IOException {
    lathe.edit("programs/linuxcnc/lw_watch.ngc", "G4 P1", "G4 P0.01");
    lathe.edit("programs/linuxcnc/lw_cycle.ngc", "G4 P1", "G4 P0.01");
    lathe.write(
        "caller.ngc",
        """
        G18 G21 G7 G40 G54 G61 G90 G95 F0.3
        T1 M6 G43
        G97 S1500 M3
        G0 X40 Z5
        #1 = %1$s
        %2$s
        %3$s
        o<lw_ready> call
        o<lw_cycle> call [49.4/#1] [50/#1] [1] [1/#1] [-1/#1] [0.1/#1] [1500] [%4$d] [9]
        %3$s
        M0
        M2
        """
            .formatted(
                modes.contains("G20") ? 25.4 : 1, modes.replace('|', '\n'), SHOW_MODES, probing));
    part.chuck(49.4);
    return new Granting(CncTables.unsecured(lathe.port, profile), folder);
  }

  @Override
  Path config(UnaryOperator<String> change) throws IOException {
    return AgentProcess.configure(
        folder, part.stream.port(), CncTables.unsecured(lathe.port, "linuxcnc"), change);
  }

  private void bore(AgentProcess agent) {
    lathe.start("bore.ngc");
    lathe.awaitEnd();
    assertThat(lathe.messages).as(agent::output).isEmpty();
    assertThat(agent.journal(Event.BoreEnded.class))
        .as(agent::output)
        .singleElement()
        .matches(Event.BoreEnded::finished);
  }

  private void assertStopsUncut(String message) {
    part.chuck(48.2);
    lathe.start("bore.ngc");
    lathe.awaitMessage(message);
    lathe.awaitEnd();
    assertThat(part.passesMm).isEmpty();
  }
}
