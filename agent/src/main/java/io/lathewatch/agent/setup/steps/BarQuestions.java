package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.config.devices.SensorSettings;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.setup.dialogue.Dialogue;
import io.lathewatch.agent.setup.dialogue.Dialogue.Choice;
import io.lathewatch.agent.setup.dialogue.Measure;
import io.lathewatch.agent.setup.dialogue.TrialFailed;
import io.lathewatch.agent.setup.draft.Draft;
import io.lathewatch.agent.setup.draft.Values;
import io.lathewatch.agent.setup.session.Form;
import io.lathewatch.agent.setup.session.Session;
import io.lathewatch.agent.survey.Push;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How much a tool gives: from its size and material, or from a stiffness that is measured. */
final class BarQuestions {
  private static final double CARBIDE_GPA = 580;
  private static final int PUSHES = 3;

  /** Pushes that differ by more than this share show a slack gauge or a loose clamp. */
  private static final double MOST_SPREAD = 0.25;

  private BarQuestions() {}

  static void ask(Session session, Form form) {
    Draft.Table table = form.table();
    List<Choice> kinds =
        new ArrayList<>(
            List.of(
                new Choice("steel", "A plain bar, or a turning holder"),
                new Choice("carbide", "A solid carbide bar"),
                new Choice("damped", "A damped, stepped or any other bar, by its stiffness")));
    String present = present(form);
    if ("keep".equals(present)) {
      kinds.add(new Choice("keep", "As the file describes it"));
    }
    String kind = form.dialogue().choose("bar", "The bar", kinds, present);
    if (table.exists() && !kind.equals(present)) {
      table.removeAll();
    }
    if (kind.equals("damped")) {
      damped(session, form);
    } else if (!kind.equals("keep")) {
      form.measure(
          "diameter", Measure.LENGTH, "Its diameter, or a holder's width", null, 0.5, 1000);
      form.measure(
          "length", Measure.LENGTH, "Its overhang, from the clamp to the tip", null, 1, 10_000);
      if (kind.equals("carbide") && !kind.equals(present)) {
        table.set("modulus_gpa", CARBIDE_GPA, "Carbide");
      }
    }
  }

  private static @Nullable String present(Form form) {
    Draft.Table table = form.table();
    if (form.present("stiffness", Measure.STIFFNESS).isPresent()) {
      return "damped";
    }
    if (form.present("diameter", Measure.LENGTH).isEmpty() || table.has("modulus_mpsi")) {
      return table.exists() ? "keep" : null;
    }
    return !table.has("modulus_gpa")
        ? "steel"
        : table.text("modulus_gpa").equals(Values.typed(CARBIDE_GPA)) ? "carbide" : "keep";
  }

  private static void damped(Session session, Form form) {
    String what = "Its radial stiffness at the tip";
    if (form.dialogue()
        .yes(
            "measure",
            "Measure its stiffness now, with a dial gauge?",
            form.present("stiffness", Measure.STIFFNESS).isEmpty())) {
      double nPerUm = measure(session);
      form.set(
          "stiffness",
          Measure.STIFFNESS,
          new BigDecimal(nPerUm).round(new MathContext(3)).doubleValue(),
          what + ", as measured");
      form.dialogue()
          .say("Its stiffness is %s.".formatted(Measure.STIFFNESS.show(nPerUm, form.units(), 3)));
    } else {
      form.measure("stiffness", Measure.STIFFNESS, what, null, 0.01, 10_000);
    }
  }

  /** The dynamometer gives the force, and the dial gauge the way. */
  private static double measure(Session session) {
    Dialogue dialogue = session.dialogue();
    dialogue.say(
        "Stop the spindle, with this tool where it cuts. Stand a dial gauge on the chuck or the bed, with its tip on the bar at the insert, along X. You will bend the bar by hand, away from the surface that it cuts.");
    double bendUm =
        session
            .scratch()
            .measure(
                "bend",
                Measure.FINE,
                "How far you can bend it and hold it still",
                session.units() == DisplayUnits.INCH ? 25.4 : 25,
                5,
                500);
    dialogue.await("Zero the dial gauge.");
    SensorSettings sensor = session.sensor();
    double[] forcesN =
        IntStream.rangeClosed(1, PUSHES)
            .mapToDouble(
                push -> {
                  double fpN =
                      Math.abs(
                          Listening.push(
                                  session,
                                  sensor,
                                  "Push %d of %d, now: bend it until the dial shows %s, hold for 3 s, and let go."
                                      .formatted(
                                          push,
                                          PUSHES,
                                          Measure.FINE.show(bendUm, session.units(), 3)),
                                  "bend " + String.format(Locale.ROOT, "%.5f", bendUm / 1000))
                              .fpN());
                  dialogue.say("  %.1f N along X.".formatted(fpN));
                  return fpN;
                })
            .sorted()
            .toArray();
    if (forcesN[0] < Push.LEAST_N / 2
        || forcesN[PUSHES - 1] - forcesN[0] > MOST_SPREAD * forcesN[PUSHES / 2]) {
      throw new TrialFailed(
          "The three forces must lie along X, and agree within %.0f %%. Check the direction, the gauge's stand and the bar's clamp."
              .formatted(100 * MOST_SPREAD));
    }
    return forcesN[PUSHES / 2] / bendUm;
  }
}
