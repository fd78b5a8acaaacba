package io.lathewatch.agent.cnc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.setup.programs.Dialect;
import io.lathewatch.agent.setup.programs.FirstPart;
import io.lathewatch.agent.setup.programs.ProgramSettings;
import io.lathewatch.drivers.cnc.CncLink;
import io.lathewatch.drivers.cnc.DiameterOffset;
import io.lathewatch.drivers.cnc.MailboxAnswer;
import io.lathewatch.drivers.cnc.MailboxRequest;
import io.lathewatch.drivers.cnc.PassSpan;
import io.lathewatch.drivers.cnc.Steering;
import io.lathewatch.testkit.Await;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Form, steering and the hand gauge, on the LinuxCNC that {@link LinuxCncTest} starts. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class LinuxCncActions {
  private static final double[] FORM_MM = {0, 0.012, 0.02, 0.008, -0.01, -0.024, -0.02, 0, 0.016};
  private static final double RPM = 1000;
  private static final double SAFE_MM_REV = 0.1;

  @TempDir Path folder;
  private final LinkNews news = new LinkNews();
  private final AtomicReference<Steering> wish = new AtomicReference<>();

  abstract LinuxCnc lathe();

  abstract CutPart part();

  abstract Path config(UnaryOperator<String> change) throws IOException;

  @Test
  void theWrittenInchProgramsStopForAHandGauge() throws IOException, InterruptedException {
    LinuxCnc lathe = lathe();
    CutPart part = part();
    FirstPart first = new FirstPart(49, 50.8, 3, 0.1, 1500, 0);
    ProgramSettings settings = new ProgramSettings(true, false, true, 0.5, 60, 0, 1, first);
    for (Map.Entry<String, String> file : Dialect.LINUXCNC.programs(settings).entrySet()) {
      lathe.write(file.getKey(), file.getValue());
    }
    part.chuck(49);
    try (AgentProcess agent = new AgentProcess(config(text -> text.replace("'mm'", "'inch'")))) {
      lathe.start(Dialect.LINUXCNC.firstPart());
      for (int pass = 1; pass <= 3; pass++) {
        int stops = pass;
        lathe.until("it stops for the gauge", () -> lathe.messages.size() == stops);
        lathe.awaitPause();
        LinuxCnc.Report now = lathe.latest();
        assertThat(new double[] {now.xMm(), now.zMm(), now.spindleRpm()})
            .containsExactly(new double[3], within(1e-3));
        assertThat(
                agent.post(
                    "gauging",
                    Map.of("bore", 1, "pass", pass, "diameter_in", part.diameterMm() / 25.4)))
            .as(() -> agent.output() + agent.journal(Event.CutMeasured.class))
            .contains("is learned from");
        lathe.press("resume");
      }
      lathe.awaitEnd();

      assertThat(lathe.messages).hasSize(3).allMatch(text -> text.contains("gauge the diameter"));
      assertThat(part.entries).hasSize(3).allMatch(entry -> entry.spindleRpm() == 1500);
      assertThat(part.diameterMm()).isCloseTo(50.8, within(0.0125));
      assertThat(agent.journal(Event.Gauged.class)).as("none from the program").hasSize(3);
      assertThat(agent.journal(Event.BoreEnded.class))
          .singleElement()
          .matches(Event.BoreEnded::finished);
    }
  }

  @Test
  void actionFormIsFollowedWithinAMicrometreEvenUnderBlending() throws IOException {
    try (CncLink link = connect()) {
      MailboxRequest request = askForAForm("[0.03] [0.025]", 1);
      assertThat(request.span()).isEqualTo(new PassSpan(1, -7));
      link.answer(formed(request.number()));
      MailboxRequest finished = news.awaitRequest(2);
      assertThat(finished.span()).isNull();
      link.answer(new MailboxAnswer(finished.number(), true, DiameterOffset.ZERO));
      lathe().awaitEnd();
    }
    assertThat(lathe().messages).isEmpty();
    Set<Integer> moves = new HashSet<>();
    for (LinuxCnc.Report now : lathe().reports) {
      double alongMm = CutPart.FACE_Z_MM + 1 - now.zMm();
      if (now.feeding() && alongMm > 0 && alongMm < 7.999) {
        int move = (int) alongMm;
        double addedMm = FORM_MM[move] + (FORM_MM[move + 1] - FORM_MM[move]) * (alongMm - move);
        assertThat(2 * now.xMm()).as("%s", now).isCloseTo(50.04 + addedMm, within(0.001));
        moves.add(move);
      }
    }
    assertThat(moves).hasSize(8);
  }

  @Test
  void actionFormThatIsStaleTooLargeOrTooSteepIsNotCut() throws IOException {
    try (CncLink link = connect()) {
      link.answer(formed(askForAForm("[0.023] [0.025]", 1).number()));
      assertUncut("the form is beyond the limits");
      link.answer(formed(askForAForm("[0.03] [0.019]", 2).number()));
      assertUncut("the form is beyond the limits");
      link.answer(
          new MailboxAnswer(askForAForm("[0.03] [0.025]", 3).number(), true, DiameterOffset.ZERO));
      assertUncut("no whole form");
    }
    assertThat(news.acknowledgements).isEmpty();
  }

  @Test
  void actionFilesAreNeededOnlyByAProgramThatUsesThem() throws IOException {
    lathe().edit("programs/linuxcnc/lw_ask.ngc", "lw-z-end", "lw-not-loaded");
    lathe().edit("programs/linuxcnc/lw_unsteer.ngc", "lw-steerable", "lw-not-loaded");
    try (CncLink link = connect()) {
      link.answer(MailboxAnswer.refusal(askForAForm("", 1).number()));
      assertUncut("refused");
    }
    lathe().edit("programs/linuxcnc/form.ngc", "[9]", "[9] [0.03] [0.025]");
    lathe().start("form.ngc");
    assertUncut("needs lathewatch_form.hal");
  }

  /** Late, since an abort in a steered section leaves adaptive feed on. */
  @Test
  @Order(Integer.MAX_VALUE - 1)
  void actionOfTheAgentRaisesTheFeedUntilItIsKilledInMidCut() throws IOException {
    shortenRoughing();
    // The agent must have seen the slide stand still, so the second wait follows its first
    // heartbeat.
    lathe().edit("programs/linuxcnc/lw_settings.ngc", "#<_lw_watch> = 0", "#<_lw_watch> = 1");
    lathe()
        .edit(
            "programs/linuxcnc/rough.ngc",
            "o<lw_watch> call",
            "o<lw_watch> call\no<lw_watch> call");
    String steered = "[tool.adaptive_feed]\nforce_limit_n = 1000\n\n[tool.bar]";
    try (AgentProcess agent =
        new AgentProcess(config(text -> text.replace("[tool.bar]", steered)))) {
      lathe().start("rough.ngc");
      awaitCut();
      lathe()
          .until(
              "it steers",
              () ->
                  drivesAt(lathe().latest(), 1.5, 1)
                      || lathe().latest().zMm() < CutPart.FACE_Z_MM - 60);
      assertThat(agent.journal(Event.FeedSteeringBegan.class)).as(agent::output).isNotEmpty();
      assertThat(lathe().latest().realFeedMmMin())
          .as(agent::output)
          .isGreaterThan(1.1 * SAFE_MM_REV * RPM);
      agent.kill();
      assertSafeSoonAfterTheLastRenewal();
    }
  }

  /** Last, since the bridge does not come back. */
  @Test
  @Order(Integer.MAX_VALUE)
  void actionIsBoundedYieldsToTheOperatorAndEndsWithTheBridge() throws IOException {
    shortenRoughing();
    ScheduledExecutorService renewing = Executors.newSingleThreadScheduledExecutor();
    try (CncLink link = connect()) {
      wish.set(new Steering(0.01, 0.5));

      renewing.scheduleWithFixedDelay(() -> link.steer(wish.get()), 0, 40, TimeUnit.MILLISECONDS);
      lathe().start("rough.ngc");
      awaitCut();
      Await.until(
          "the cut is open",
          () -> news.permits.equals(Set.of(Steering.Permit.FEED, Steering.Permit.SPINDLE)));
      awaitDrives(0.5, 0.9);
      wish.set(new Steering(1.2, 1.04));
      awaitDrives(1.2, 1.04);
      wish.set(new Steering(9, 9));
      awaitDrives(1.5, 1.1);
      assertTheOperatorWins();
      assertTheNextProgramInheritsNoPermit();
      lathe().start("rough.ngc");
      awaitCut();
      awaitDrives(1.5, 1.1);
      lathe().press("kill-bridge");
      news.awaitLoss("");
      assertSafeSoonAfterTheLastRenewal();
    } finally {
      renewing.shutdownNow();
    }
  }

  private void assertTheOperatorWins() {
    lathe().press("hold");
    lathe()
        .until(
            "the slide stands",
            () -> lathe().latest().paused() && lathe().latest().realFeedMmMin() == 0);
    assertThat(next(0.3)).allMatch(now -> now.realFeedMmMin() == 0);
    lathe().press("stop-spindle");
    lathe().until("the spindle stands", () -> lathe().latest().realRpm() < 1);
    assertThat(next(0.3)).allMatch(now -> now.realRpm() < 1 && now.realFeedMmMin() == 0);
    lathe().press("reset");
    lathe().awaitEnd();
    news.awaitState(state -> !state.running());
  }

  /** Adaptive feed stays on after an abort, and holds any feed at two thirds. */
  private void assertTheNextProgramInheritsNoPermit() throws IOException {
    lathe().write("plain.ngc", "G97 S1000 M3\nG95 G1 Z-200 F0.15\nM2\n");
    lathe().start("plain.ngc");
    lathe().until("it feeds", () -> lathe().latest().feeding() || lathe().latest().idle());
    assertThat(lathe().messages).isEmpty();
    next(0.4);
    assertThat(next(0.3)).allMatch(now -> drivesAt(now, 1, 1));
    assertThat(news.permits).isEmpty();
    lathe().press("reset");
    lathe().awaitEnd();
  }

  /** On the real-time thread's clock, which a busy computer cannot falsify. */
  private void assertSafeSoonAfterTheLastRenewal() {
    next(0.8);
    List<LinuxCnc.Report> all = List.copyOf(lathe().reports);
    int last = all.size() - 1;
    while (all.get(last - 1).lease() == all.get(last).lease()) {
      last--;
    }
    double dueS = all.get(last).servoS() + 0.5;
    assertThat(all)
        .filteredOn(now -> now.servoS() >= dueS)
        .isNotEmpty()
        .allMatch(now -> drivesAt(now, 1, 1));
  }

  private void shortenRoughing() throws IOException {
    String file = "programs/linuxcnc/rough.ngc";
    lathe().edit(file, "G0 Z10\nG0 X60", "G0 Z2.2\nG0 X49");
    lathe().edit(file, "S600", "S1000");
    lathe().edit(file, "#<feed> = 0.2", "#<feed> = 0.1");
    lathe().edit(file, "#<length> = 80", "#<length> = 250");
  }

  private void awaitCut() {
    lathe()
        .until(
            "the tool cuts",
            () ->
                lathe().latest().idle()
                    || (lathe().latest().feeding()
                        && lathe().latest().zMm() < CutPart.FACE_Z_MM - 0.5));
    assertThat(lathe().messages).isEmpty();
  }

  private void awaitDrives(double feed, double spindle) {
    lathe()
        .until(
            "feed and spindle are at " + feed + " and " + spindle,
            () -> drivesAt(lathe().latest(), feed, spindle));
  }

  private static boolean drivesAt(LinuxCnc.Report now, double feed, double spindle) {
    return Math.abs(now.realRpm() / RPM - spindle) < 0.002
        && Math.abs(now.realFeedMmMin() / (SAFE_MM_REV * RPM * spindle) - feed) < 0.01;
  }

  private List<LinuxCnc.Report> next(double seconds) {
    double fromS = lathe().latest().servoS();
    lathe().until("LinuxCNC has run on", () -> lathe().latest().servoS() > fromS + seconds);
    return lathe().reports.stream().filter(now -> now.servoS() > fromS).toList();
  }

  private MailboxRequest askForAForm(String limits, int count) throws IOException {
    lathe()
        .write(
            "form.ngc",
            """
        G18 G21 G7 G40 G54 G64 P0.05 G90
        T1 M6 G43
        G97 S1500 M3
        G0 X40 Z1
        o<lw_ready> call
        o<lw_cycle> call [49.4] [50] [1] [1] [-7] [0.1] [1500] [0] [9] %s
        M2
        """
                .formatted(limits));
    lathe().start("form.ngc");
    lathe().until("it asks", () -> news.requests.size() >= count || lathe().latest().idle());
    assertThat(lathe().messages).isEmpty();
    return news.awaitRequest(count);
  }

  private static MailboxAnswer formed(int number) {
    return new MailboxAnswer(
        number,
        true,
        new DiameterOffset(0.04),
        Arrays.stream(FORM_MM).mapToObj(DiameterOffset::new).toList());
  }

  private void assertUncut(String message) {
    lathe().awaitMessage(message);
    lathe().awaitEnd();
    assertThat(lathe().reports).noneMatch(LinuxCnc.Report::feeding);
  }

  /** A bare link needs no second in air. */
  private CncLink connect() throws IOException {
    lathe().edit("programs/linuxcnc/lw_watch.ngc", "G4 P1", "G4 P0.01");
    CncLink link =
        CncTables.read(CncTables.unsecured(lathe().port, "linuxcnc"), folder).open(folder);
    link.start(news);
    news.awaitConnection();
    return link;
  }
}
