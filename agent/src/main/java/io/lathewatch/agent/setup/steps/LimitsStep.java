package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.compensation.CompensationSettings;
import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.core.settings.ToolSettings;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.setup.dialogue.Measure;
import io.lathewatch.agent.setup.draft.Draft;
import io.lathewatch.agent.setup.session.Form;
import io.lathewatch.agent.setup.session.Session;
import io.lathewatch.agent.setup.session.Step;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.calibration.Calibration;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** The overload, and the largest offsets. It proposes figures, and a person confirms them. */
final class LimitsStep implements Step {
  /** Room for a hard part, a worn edge and the model's error. */
  private static final double FORCE_MARGIN = 2.5;

  private static final double USABLE_RANGE = 0.8;

  /** A usual finishing pass, in which a worn edge doubles Fp and the clamp adds a quarter. */
  private static final double PASS_MM = 0.4;

  private static final double PASS_FEED_MM = 0.1;
  private static final double WORN_AND_CLAMPED = 2.5;
  private static final double USUAL_FP_N = 100;
  private static final double SETTING_ERROR_UM = 60;
  private static final double ROUND_TO_UM = 50;

  @Override
  public String name() {
    return "limits";
  }

  @Override
  public String title() {
    return "The limits";
  }

  @Override
  public String basis(Session session) {
    return session.digest("tool\\.(number|bar\\.(?!confirmed).*)");
  }

  @Override
  public void run(Session session) {
    MachineFile machine = session.machine();
    overload(session, machine);
    if (session.sizes()) {
      offsets(session, machine);
    } else if (!session.top().table("offsets").hasInAnyUnit("max_step_um")) {
      session.top().table("offsets").removeAll();
    }
    session.review(session.top().table("signal"), session.top().table("offsets"));
  }

  private static void overload(Session session, MachineFile machine) {
    Draft.Table signal = session.top().table("signal");
    // Forces are in newtons in an inch shop too, unless its own file says otherwise.
    Form form =
        new Form(
            session.dialogue(),
            signal,
            signal.has("overload_lbf") ? DisplayUnits.INCH : DisplayUnits.MM);
    session
        .dialogue()
        .say(
            "A force above the overload raises an alarm, and switches the relay. It must lie above the heaviest cut of any tool on the dynamometer, and below what tool and chuck can take.");
    session.dialogue().spare("depth", "feed");
    List<Calibration> models =
        machine.tools().stream().map(ToolSettings::calibration).filter(Objects::nonNull).toList();
    Double proposal = null;
    if (!models.isEmpty()) {
      Form heaviest = session.form(session.notes("heaviest_cut"));
      double depthMm =
          heaviest.measure(
              "depth", Measure.LENGTH, "The depth of that heaviest cut", null, 0.05, 20);
      double feedMm =
          heaviest.measure("feed", Measure.LENGTH, "Its feed for each revolution", null, 0.01, 2);
      double cutN =
          models.stream()
              .mapToDouble(model -> resultantN(model.predict(depthMm, feedMm).forces()))
              .max()
              .orElseThrow();
      session.dialogue().say("  That cut takes about %.0f N.".formatted(cutN));
      proposal =
          Math.min(
              100 * Math.ceil(FORCE_MARGIN * cutN / 100), USABLE_RANGE * machine.sensor().reachN());
    }

    form.measure("overload", Measure.FORCE, "The overload", proposal, 20, 1e6);
  }

  /** Of the forces that the model has. */
  private static double resultantN(Forces forces) {
    return IntStream.range(0, 3)
        .mapToDouble(forces::component)
        .filter(Double::isFinite)
        .reduce(0, Math::hypot);
  }

  private static void offsets(Session session, MachineFile machine) {
    Form form = session.form(session.top().table("offsets"));
    double usualUm =
        machine.tools().stream().mapToDouble(LimitsStep::shortfallUm).max().orElseThrow();
    double stepUm = ROUND_TO_UM * Math.ceil(usualUm / ROUND_TO_UM);
    session
        .dialogue()
        .say(
            "An offset beyond a limit is refused, and the program stops. With a worn edge, a finishing pass of your softest tool may fall %s short on diameter."
                .formatted(Measure.FINE.show(usualUm, session.units(), 2)));
    double step =
        form.measure(
            "max_step",
            Measure.FINE,
            "The largest change from one pass to the next, on diameter",
            stepUm,
            1,
            5000);
    double total =
        form.measure(
            "max_total",
            Measure.FINE,
            "The largest offset, on diameter",
            Math.min(5000, 2 * step),
            step,
            5000);
    if (!session
        .dialogue()
        .confirm(
            "safe",
            "Is an offset of %s safe for these tools and parts?"
                .formatted(Measure.FINE.show(total, session.units(), 3)))) {
      throw new BadInputException("Give limits that are safe.");
    }
    form.table()
        .set(
            "armed",
            form.table().get("armed").orElse(false),
            "Until it is armed, the agent only advises");
  }

  private static double shortfallUm(ToolSettings tool) {
    CompensationSettings size = tool.compensation();
    Calibration model = tool.calibration();
    if (size == null) {
      return 0;
    }
    double fpN = model == null ? USUAL_FP_N : model.predict(PASS_MM, PASS_FEED_MM).forces().fpN();
    double recessionUm = tool.wear().vbLimitUm() * Math.tan(Math.toRadians(size.clearanceDeg()));
    return 2 * (WORN_AND_CLAMPED * fpN * size.bar().radialUmPerN() + recessionUm)
        + SETTING_ERROR_UM;
  }
}
