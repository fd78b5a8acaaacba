package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.config.devices.SensorSettings;
import io.lathewatch.agent.setup.dialogue.Dialogue;
import io.lathewatch.agent.setup.dialogue.TrialFailed;
import io.lathewatch.agent.setup.draft.Draft;
import io.lathewatch.agent.setup.session.Session;
import io.lathewatch.agent.setup.session.Step;
import io.lathewatch.agent.survey.ForceChange;
import io.lathewatch.agent.survey.Mounting;
import io.lathewatch.drivers.dynamometer.SensorMapping;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Finds which axis of the dynamometer is which force, and its sign, from three pushes. */
final class AxesStep implements Step {

  private static final String NOTES = "mounting";
  private static final List<String> FORCES =
      List.of("The cutting force", "The feed force", "The passive force");
  private static final List<String> PUSHES =
      List.of(
          "onto the insert's rake face, as the chip does",
          "along Z, away from the chuck, against the feed",
          "along X, away from the surface that it cuts: a boring bar towards the spindle's axis, an outside tool away from it");

  @Override
  public String name() {
    return "axes";
  }

  @Override
  public String title() {
    return "The axes";
  }

  @Override
  public String basis(Session session) {
    return session.digest(SensorStep.RAW_SIGNAL);
  }

  @Override
  public void run(Session session) {
    Dialogue dialogue = session.dialogue();
    Draft.Table table = session.top().table("sensor");
    dialogue.spare("push");
    dialogue.say(
        "With several tools on the dynamometer, use the one that you will describe first.");
    if (Session.AXES.stream().anyMatch(table::has)
        && !dialogue.yes(
            "push", "The file names the axes already. Find them anew by pushing?", true)) {
      dialogue.spare("angle");
      return;
    }
    session
        .form(session.notes(NOTES))
        .number(
            "angle",
            "The angle by which the dynamometer is turned against X and Z, 0 if square",
            "0",
            0,
            90);
    write(push(session), table, dialogue);
  }

  /** For a tool that may sit otherwise than the first. It gets axes of its own only if it does. */
  static void ofTool(Session session, Draft.Table tool) {
    session
        .dialogue()
        .say(
            "A tool that sits otherwise than the first, such as an outside tool beside a boring bar, has other axes or signs.");
    if (!session
        .dialogue()
        .yes(
            "push",
            "Find this tool's axes by pushing it?",
            Session.AXES.stream().noneMatch(tool::has))) {
      return;
    }
    Mounting mounting = push(session);
    if (session.sensor().mapping() instanceof SensorMapping first
        && first.matrix().equals(mounting.rows())) {
      tool.remove(Session.AXES);
      session.dialogue().say("It sits as the first tool does.");
    } else {
      write(mounting, tool, session.dialogue());
    }
  }

  private static Mounting push(Session session) {
    Dialogue dialogue = session.dialogue();
    double angleDeg =
        session.notes(NOTES).get("angle").orElse(0) instanceof Number given
            ? given.doubleValue()
            : 0;
    dialogue.await(
        "Stop the spindle, and put the tool where it cuts, clear of the work. You will push its tip by hand three times, as docs/axes.svg shows. Mind the edge. Push firmly, hold for 3 s, and let go.");
    SensorSettings sensor = session.sensorInItsOwnAxes();
    List<ForceChange> pushes = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      ForceChange push =
          Listening.push(
              session,
              sensor,
              "Push %d of 3, now: %s.".formatted(i + 1, PUSHES.get(i)),
              "push " + Session.AXES.get(i));
      dialogue.say(
          "  Fx %+.0f N, Fy %+.0f N, Fz %+.0f N.".formatted(push.fcN(), push.ffN(), push.fpN()));
      pushes.add(push);
    }
    return Mounting.of(pushes, angleDeg)
        .orElseThrow(
            () ->
                new TrialFailed(
                    "These pushes do not clearly lie along three different axes, within %.0f°. Push straighter, and check the angle and each axis's scale."
                        .formatted(Mounting.MOST_OFF_DEG)));
  }

  private static void write(Mounting mounting, Draft.Table table, Dialogue dialogue) {
    List<String> axes =
        IntStream.range(0, 3).boxed().flatMap(force -> mounting.axis(force).stream()).toList();
    if (axes.size() < 3) {
      table.remove("fc", "ff", "fp");
      table.set("matrix", mounting.rows(), "Rows Fc, Ff and Fp; columns Fx, Fy and Fz");
      dialogue.say("The pushes fit that angle, so the file gets a matrix.");
      return;
    }
    table.remove("matrix");
    for (int i = 0; i < 3; i++) {
      table.set(Session.AXES.get(i), axes.get(i), FORCES.get(i));
    }
    dialogue.say(
        "So Fc is %s, Ff is %s and Fp is %s.".formatted(axes.get(0), axes.get(1), axes.get(2)));
  }
}
