package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.compensation.feature.Feature;
import io.lathewatch.agent.compensation.feature.SizeLimits;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.setup.dialogue.Measure;
import io.lathewatch.agent.setup.draft.Draft;
import io.lathewatch.agent.setup.session.Form;
import io.lathewatch.agent.setup.session.Session;
import io.lathewatch.agent.setup.session.Step;
import io.lathewatch.drivers.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** Each diameter that is made to size, as the drawing has it. */
final class FeatureStep implements Step {
  @Override
  public String name() {
    return "feature";
  }

  @Override
  public String title() {
    return "The drawing";
  }

  @Override
  public boolean applies(Session session) {
    return session.sizes();
  }

  @Override
  public String basis(Session session) {
    return session.digest("tool\\.compensation\\.cut");
  }

  @Override
  public void run(Session session) {
    session.cue("tell feature");
    List<String> names =
        session.top().rows("feature").stream().map(feature -> feature.text("name")).toList();
    session
        .dialogue()
        .say(
            "A feature is one diameter of the drawing. The agent aims at the middle of its limits."
                + (names.isEmpty() ? "" : " The file has " + String.join(", ", names) + "."));
    session
        .dialogue()
        .forEachRow(
            "Describe a feature?", true, "Describe another feature?", () -> feature(session));
    if (session.top().rows("feature").isEmpty()) {
      throw new BadInputException("A tool that cuts to size needs a feature.");
    }
  }

  private static void feature(Session session) {
    String name =
        session
            .scratch()
            .text(
                "name",
                "Its name, such as Bearing seat",
                session.unsavedRow("feature").map(row -> row.text("name")).orElse(null));
    Draft.Table table = session.row("feature", "name", name, "");
    Form form = session.form(table);
    List<String> tools = session.toolsThatSize().stream().map(tool -> tool.text("number")).toList();
    form.value(
        "tool",
        "The tool that makes it",
        tools.size() == 1 ? tools.get(0) : null,
        typed -> {
          if (!tools.contains(typed)) {
            throw new BadInputException(
                "These tools cut to size: " + String.join(", ", tools) + ".");
          }
          return Long.parseLong(typed);
        });
    size(form);
    session.review(table);
    session.save();
    Feature feature =
        session.machine().offsets().orElseThrow().features().stream()
            .filter(one -> one.name().equalsIgnoreCase(name))
            .findFirst()
            .orElseThrow();
    SizeLimits limits = Objects.requireNonNull(feature.limits());
    DoubleFunction<String> shown =
        mm ->
            String.format(
                Locale.ROOT,
                session.units() == DisplayUnits.INCH ? "%.5f" : "%.4f",
                mm / Measure.LENGTH.factor(session.units()));
    session
        .dialogue()
        .say(
            "  That is from %s to %s %s."
                .formatted(
                    shown.apply(limits.lowMm()),
                    shown.apply(limits.highMm()),
                    Measure.LENGTH.unit(session.units())));
  }

  private static void size(Form form) {
    Draft.Table table = form.table();
    String key = Measure.LENGTH.key("limits", form.units());
    String present =
        table.has("size") ? table.text("size") : table.has(key) ? table.text(key) : null;
    String example =
        form.units() == DisplayUnits.INCH ? "2 in H7 or 2.0000/2.0010" : "50 H7 or 50 +0.025 -0";
    DrawnSize size =
        form.dialogue()
            .ask(
                "size",
                "Its size, such as " + example,
                present,
                typed ->
                    typed.equals(table.text("size"))
                        ? new DrawnSize(typed, List.of())
                        : DrawnSize.parse(typed, form.units()));
    String fit = size.fit();
    Stream.of("size", "limits_mm", "limits_in")
        .filter(other -> !other.equals(fit == null ? key : "size"))
        .forEach(table::remove);
    table.set(fit == null ? key : "size", fit == null ? size.limits() : fit, "As on the drawing");
  }
}
