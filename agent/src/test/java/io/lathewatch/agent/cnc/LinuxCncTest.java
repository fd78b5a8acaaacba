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
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped programs, HAL component and bridge on a real LinuxCNC, with shorter bores. */
class LinuxCncTest {
  private static final String SETTINGS = "programs/linuxcnc/lw_settings.ngc";
  private static final String BORE = "programs/linuxcnc/bore.ngc";
  private static final int PROBE = 9;

  @TempDir static Path machineFolder;
  private static CutPart part;
  private static LinuxCnc lathe;
  private static int loadedTool;

  @TempDir Path folder;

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
      // Never gauged, the agent has the beam formula's 0.414 µm/N for an Fp of 69 N, on diameter.
      assertThat(offsetsUm.get(2)).isCloseTo(2 * 0.414 * 69, within(6.0));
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
  void theBridgeGivesTheFeedInTheUnitsOfTheProgram() throws IOException {
    lathe.write("inch.ngc", "G20 G54 G90 G94 G97 S400 M3\nG0 Z4\nG1 Z-8 F2\nM2\n");
    LinkNews news = new LinkNews();
    String inches = CncTables.unsecured(lathe.port, "linuxcnc").replace("'mm'", "'inch'");
    try (CncLink link = CncTables.read(inches, folder).open(folder)) {
      link.start(news);
      lathe.start("inch.ngc");

      CncState state = news.awaitState(now -> Math.abs(now.feedMmMin() - 2 * 25.4) < 0.01);

      assertThat(state.program()).isEqualTo("inch.ngc");
      assertThat(state.running()).isTrue();
      assertThat(state.spindleRpm()).isEqualTo(400);
    }
  }

  private Path config(UnaryOperator<String> change) throws IOException {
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
