package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.service.OneLine;
import io.lathewatch.agent.setup.dialogue.Dialogue.Choice;
import io.lathewatch.agent.setup.dialogue.Measure;
import io.lathewatch.agent.setup.dialogue.TypedNumber;
import io.lathewatch.agent.setup.draft.Draft;
import io.lathewatch.agent.setup.draft.Values;
import io.lathewatch.agent.setup.session.Form;
import io.lathewatch.agent.setup.session.Session;
import io.lathewatch.agent.setup.session.Step;
import io.lathewatch.agent.wear.WearSettings;
import io.lathewatch.mechanics.calibration.Metal;
import io.lathewatch.mechanics.geometry.InsertCode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Each tool as a catalogue gives it, and the material that it cuts. */
final class ToolStep implements Step {
  private static final List<Choice> SIZING =
      List.of(
          new Choice("boring", "Bores to size"),
          new Choice("shaft", "Turns an outside diameter to size"));
  private static final List<Choice> WATCHED =
      List.of(
          new Choice("turning", "Turns or bores, and is only watched for wear and breakage"),
          new Choice("facing", "Faces, and is only watched"),
          new Choice("grooving", "Grooves or parts off, and is only watched"));

  @Override
  public String name() {
    return "tool";
  }

  @Override
  public String title() {
    return "The tools";
  }

  @Override
  public void run(Session session) {
    session.cue("tell tool");
    List<String> numbers =
        session.top().rows("tool").stream().map(tool -> tool.text("number")).toList();
    session
        .dialogue()
        .say(
            (numbers.isEmpty()
                    ? ""
                    : "The file has tool %s. ".formatted(String.join(", ", numbers)))
                + (session.top().table("cnc").exists()
                    ? "A tool that you leave out is still watched, by the trend of its forces."
                    : "With no link to the control, the first tool is taken to be the one that cuts."));
    session
        .dialogue()
        .forEachRow("Describe a tool?", true, "Describe another tool?", () -> tool(session));
  }

  private static void tool(Session session) {
    String proposal = session.unsavedRow("tool").map(row -> row.text("number")).orElse(null);
    long number =
        session
            .dialogue()
            .ask(
                "number",
                "The control's number for it",
                proposal,
                typed -> TypedNumber.whole(typed.replaceFirst("^[Tt]", ""), 1, 99_999));
    Draft.Table table = session.row("tool", "number", number, "The control's number for it");
    Form form = session.form(table);
    form.text("name", "Its name (optional)", "");
    String use =
        session
            .dialogue()
            .choose(
                "use",
                "What it does",
                Stream.concat(
                        session.hasMailbox() ? SIZING.stream() : Stream.empty(), WATCHED.stream())
                    .toList(),
                presentUse(table));
    shape(form, use);
    material(form);
    form.measure(
        "vb_limit",
        Measure.FINE,
        "The flank wear at which its edge is worn out",
        WearSettings.DEFAULT.vbLimitUm(),
        50,
        2000);
    boolean first = session.top().rows("tool").get(0).text("number").equals(table.text("number"));
    if (!first && !table.has("operation")) {
      AxesStep.ofTool(session, table);
    }
    size(session, table, use);
    if (!session.top().table("cnc").exists()) {
      session
          .form(session.row("job", "tool", number, "With no link, this gives the feed"))
          .measure("feed", Measure.LENGTH, "Its feed for each revolution", null, 0.005, 5);
    }
    session.review(table, session.top().table("job"));
    session.save();
  }

  private static void size(Session session, Draft.Table table, String use) {
    Draft.Table compensation = table.table("compensation");
    if (SIZING.stream().map(Choice::word).anyMatch(use::equals)) {

      compensation.set(
          "mode",
          compensation.get("mode").orElse("force"),
          "The measured force tells what each pass has left");
      compensation.setWord("cut", use.equals("boring") ? "boring" : "turning", "");
      session
          .dialogue()
          .retrying(
              () -> {
                BarQuestions.ask(session, session.form(table.table("bar")));
                session.review(table.table("bar"));
              });
    } else {
      compensation.removeAll();
      table.table("bar").removeAll();
      removeFeatures(session, table.text("number"));
    }
  }

  /** The last first, since each row that goes moves up those after it. */
  private static void removeFeatures(Session session, String tool) {
    List<Draft.Table> features = new ArrayList<>(session.top().rows("feature"));
    Collections.reverse(features);
    features.stream()
        .filter(feature -> feature.text("tool").equals(tool))
        .forEach(Draft.Table::removeAll);
  }

  private static @Nullable String presentUse(Draft.Table tool) {
    if (tool.table("compensation").exists()) {
      return tool.table("compensation").word("cut").equals("boring") ? "boring" : "shaft";
    }
    return tool.has("operation")
        ? tool.word("operation").replace("parting", "grooving")
        : tool.has("insert") ? "turning" : null;
  }

  private static void shape(Form form, String use) {
    Draft.Table table = form.table();
    if (!use.equals("facing") && !use.equals("grooving")) {
      table.remove("operation");
    } else if (!use.equals(presentUse(table))) {
      table.set("operation", use, "");
    }
    if (use.equals("grooving")) {
      table.remove("insert", "entering_angle_deg");
      form.measure("width", Measure.LENGTH, "The insert's width", null, 0.3, 20);
      return;
    }
    form.remove("width", Measure.LENGTH);
    boolean described =
        !table.has("insert")
            && Stream.of("calibration", "nose_radius_mm", "round_radius_mm", "outline_mm")
                .anyMatch(table::hasInAnyUnit);
    if (described) {
      form.dialogue().spare("insert", "entering_angle_deg");
      form.dialogue().say("  The file gives its shape in another way, which stays.");
      return;
    }
    InsertCode code =
        InsertCode.parse(
            form.value(
                "insert",
                "The insert's code, such as CCMT 09T304 or CCMT 32.51",
                null,
                typed -> {
                  InsertCode.parse(typed);
                  return typed;
                }));
    form.dialogue().say("  That is: " + code.describe() + ".");
    if (!code.outline().round()) {
      form.dialogue().say("A lead angle of -5° is an entering angle of 95°.");
      double angleDeg =
          form.value(
              "entering_angle_deg",
              "The entering angle in degrees, or the holder's code, such as A25T-SCLCR",
              null,
              typed -> HolderCode.enteringDeg(typed, table.text("insert"), use.equals("facing")));
      form.dialogue().say("  That is an entering angle of %s°.".formatted(Values.typed(angleDeg)));
    }
  }

  private static void material(Form form) {
    Draft.Table table = form.table();
    if (table.has("calibration")) {
      if (form.dialogue()
          .yes(
              "keep_calibration",
              "Keep its calibration " + OneLine.of(table.text("calibration")) + "?",
              true)) {
        form.dialogue().spare("material");
        return;
      }
      table.remove("calibration");
    }
    String name =
        form.value(
            "material",
            "The material that it cuts, such as C45, 4140, 316L or 7075",
            null,
            typed -> {
              Metal.named(typed);
              return typed;
            });
    form.dialogue().say("  That is taken as " + Metal.named(name) + ".");
  }
}
