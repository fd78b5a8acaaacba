package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.config.calibration.CalibrationText;
import io.lathewatch.agent.core.settings.ToolSettings;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.setup.dialogue.Dialogue;
import io.lathewatch.agent.setup.dialogue.Measure;
import io.lathewatch.agent.setup.draft.Draft;
import io.lathewatch.agent.setup.session.Form;
import io.lathewatch.agent.setup.session.Session;
import io.lathewatch.agent.setup.session.Step;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.text.PendingFile;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.CalibrationResult;
import io.lathewatch.mechanics.calibration.Narrowing;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Narrows the handbook's force model of a tool with six test cuts. */
final class CutsStep implements Step {
  private static final List<Double> DEPTH_SHARES = List.of(0.3, 0.6, 1.0);
  private static final double COARSER = 1.5;

  @Override
  public String name() {
    return "cuts";
  }

  @Override
  public String title() {
    return "Test cuts";
  }

  @Override
  public boolean applies(Session session) {
    return !tools(session).isEmpty();
  }

  /** Those that feed along Z, in the sensor's own axes, and have only a material's name. */
  private static List<Draft.Table> tools(Session session) {
    return session.top().rows("tool").stream()
        .filter(
            tool ->
                tool.has("material")
                    && tool.has("insert")
                    && !tool.has("operation")
                    && Session.AXES.stream().noneMatch(tool::has))
        .toList();
  }

  @Override
  public void run(Session session) {
    session
        .dialogue()
        .say(
            "From a material's name, forces are known to about 30 %. That is enough to bore to size, and the agent learns as it works. Six test cuts let it judge wear better from the first part on.");
    session
        .dialogue()
        .forEachRow(
            "Make test cuts now?",
            false,
            "Make test cuts with another tool?",
            () -> calibrate(session));
  }

  private static void calibrate(Session session) {
    List<Draft.Table> tools = tools(session);
    Form form = session.scratch();
    Draft.Table tool =
        session
            .dialogue()
            .ask(
                "tool",
                "The tool",
                tools.size() == 1 ? tools.get(0).text("number") : null,
                typed ->
                    tools.stream()
                        .filter(one -> one.text("number").equals(typed))
                        .findFirst()
                        .orElseThrow(
                            () ->
                                new BadInputException(
                                    "Test cuts here are for a tool that feeds along Z, and has a material's name and no calibration.")));
    double depthMm =
        form.measure(
            "depth", Measure.LENGTH, "The deepest cut that it takes in your work", null, 0.1, 10);
    double feedMm =
        form.measure("feed", Measure.LENGTH, "Its usual feed for each revolution", null, 0.02, 0.6);
    double speed = form.measure("speed", Measure.SPEED, "Its usual cutting speed", null, 10, 2000);
    session
        .dialogue()
        .say(
            "Use a new edge, and the material of your parts. Cut for at least 3 s each time, with 2 s of air before and after. A bar bends away, so gauge the diameter before and after: half of the change is the real depth.");
    MachineFile machine = session.machine();
    List<MeasuredCut> cuts = new ArrayList<>();
    for (double share : DEPTH_SHARES) {
      for (double feed : List.of(feedMm, COARSER * feedMm)) {
        session
            .dialogue()
            .retrying(
                () ->
                    cuts.add(
                        cut(
                            session,
                            machine,
                            cuts.size() + 1,
                            rounded(session, share * depthMm),
                            rounded(session, feed),
                            speed)));
      }
    }
    Calibration start =
        machine.tools().stream()
            .filter(one -> tool.text("number").equals(String.valueOf(one.number())))
            .findFirst()
            .map(ToolSettings::calibration)
            .orElseThrow();
    keep(session, tool, Narrowing.of(start, cuts));
  }

  /** To what somebody would program. */
  private static double rounded(Session session, double mm) {
    return Measure.LENGTH.parse(Measure.LENGTH.show(mm, session.units(), 2), session.units());
  }

  private static MeasuredCut cut(
      Session session,
      MachineFile machine,
      int number,
      double depthMm,
      double feedMm,
      double speed) {
    Dialogue dialogue = session.dialogue();
    DisplayUnits units = session.units();
    dialogue.await(
        "Cut %d of %d: %s deep, %s a revolution, at %s. Bring the tool to its start, in air."
            .formatted(
                number,
                2 * DEPTH_SHARES.size(),
                Measure.LENGTH.show(depthMm, units, 3),
                Measure.LENGTH.show(feedMm, units, 3),
                Measure.SPEED.show(speed, units, 3)));
    Forces forces =
        NextCut.measure(
            machine,
            () -> {
              dialogue.say("Cut now.");
              session.cue(String.format(Locale.ROOT, "cut %.5f %.5f %.1f", depthMm, feedMm, speed));
            });
    dialogue.say(
        "  Fc %.0f N, Ff %.0f N, Fp %.0f N.".formatted(forces.fcN(), forces.ffN(), forces.fpN()));
    double realMm =
        session
            .scratch()
            .measure(
                "depth_" + number,
                Measure.LENGTH,
                "The real depth",
                depthMm,
                0.2 * depthMm,
                1.6 * depthMm);
    return new MeasuredCut(realMm, feedMm, forces, speed, null, null);
  }

  private static void keep(Session session, Draft.Table tool, CalibrationResult result) {
    Path file =
        IntStream.iterate(1, i -> i + 1)
            .mapToObj(
                i ->
                    session.beside(
                        "-tool-" + tool.text("number") + (i == 1 ? "" : "-" + i) + ".toml"))
            .filter(path -> !Files.exists(path, LinkOption.NOFOLLOW_LINKS))
            .findFirst()
            .orElseThrow();
    result.notes().forEach(session.dialogue()::say);
    session
        .dialogue()
        .say(
            "Each cut is predicted from the other five to %.0f %% on average."
                .formatted(result.meanErrorPercent()));
    if (session.dialogue().yes("use", "Use this calibration?", true)) {
      PendingFile.write(file, CalibrationText.of(result.calibration()));
      tool.remove("material");
      tool.set("calibration", String.valueOf(file.getFileName()), "From six test cuts");
      session.save();
      session.dialogue().say("Wrote " + file + ".");
    }
  }
}
