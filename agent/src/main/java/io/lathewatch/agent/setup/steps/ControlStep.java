package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.check.CncCheck;
import io.lathewatch.agent.config.devices.CncSettings;
import io.lathewatch.agent.setup.dialogue.Dialogue;
import io.lathewatch.agent.setup.dialogue.Dialogue.Choice;
import io.lathewatch.agent.setup.dialogue.TrialFailed;
import io.lathewatch.agent.setup.draft.Draft;
import io.lathewatch.agent.setup.session.Form;
import io.lathewatch.agent.setup.session.Session;
import io.lathewatch.agent.setup.session.Step;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.cnc.CncSurvey;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The link to the control, and what a number in its mailbox means. */
final class ControlStep implements Step {
  @Override
  public String name() {
    return "control";
  }

  @Override
  public String title() {
    return "The control";
  }

  @Override
  public void run(Session session) {
    session.cue("tell control");
    Dialogue dialogue = session.dialogue();
    Form form = session.form(session.top().table("cnc"));
    Draft.Table table = form.table();
    if (session.machine().cncAgent().isPresent()) {
      dialogue.say("The file reads the control through MTConnect, and that stays as it is.");
      return;
    }
    String profile = profile(dialogue, table.text("profile"));
    if (profile.equals("none")) {
      table.removeAll();
      onlyWatch(session);
      return;
    }
    table.setWord("profile", profile, "The control: docs/cnc.md");
    OpcUaAccess.ask(session, form, profile.equals("linuxcnc") ? "opc.tcp://127.0.0.1:4840" : null);
    if (dialogue.yes(
        "sizes",
        "Should lathewatch correct sizes, and not only watch the tools?",
        session.hasMailbox())) {
      table.remove("mailbox");
      mailbox(form, profile);
    } else {
      table.set("mailbox", false, "The control is only watched");
      onlyWatch(session);
    }
    conventions(session, form);
    session.review(table);
    session.save();
    tryLink(session, session.machine().cnc().orElseThrow());
  }

  private static String profile(Dialogue dialogue, String present) {
    List<Choice> choices =
        new ArrayList<>(
            List.of(
                new Choice("sinumerik", "An 828D or 840D sl with its OPC UA server"),
                new Choice("fanuc-macro", "FANUC or Haas, through an OPC UA gateway"),
                new Choice("linuxcnc", "With the bridge of docs/cnc.md running"),
                new Choice("none", "No link: only watch the forces of one tool")));
    if (!present.isEmpty()
        && choices.stream().map(Choice::word).noneMatch(present::equalsIgnoreCase)) {
      choices.add(new Choice(present, "As the file has it"));
    }
    return dialogue.choose("profile", "The control", choices, present);
  }

  private static void onlyWatch(Session session) {
    if (!session.toolsThatSize().isEmpty()) {
      throw new BadInputException(
          "The file has a tool that cuts to size, which needs the control's mailbox. Change that tool first, with --step tool.");
    }
    session.top().table("offsets").removeAll();
  }

  private static void mailbox(Form form, String profile) {
    if (profile.equals("fanuc-macro")) {
      form.whole(
          "mailbox_base",
          "The first of 20 free common variables",
          String.valueOf(ProgramsStep.FANUC_BASE),
          100,
          99_980);
    } else {
      form.table().remove("mailbox_base");
    }
    if (profile.equals("sinumerik")) {
      form.dialogue().say("The programs will use R50 to R94. Make sure that nothing else does.");
    }
  }

  /** Safety: these have no default, so a person vouches for them. */
  private static void conventions(Session session, Form form) {
    Draft.Table table = form.table();
    String units = table.has("units") ? table.word("units") : session.units().toString();
    String offsetAs = table.has("offset_as") ? table.word("offset_as") : "diameter";
    String sign = table.has("offset_sign") ? table.word("offset_sign") : "plus-enlarges";
    form.dialogue()
        .say(
            "Proposed: the NC programs count in %s.".formatted(units)
                + (session.hasMailbox()
                    ? " They add an offset to the %s, and a positive one makes the diameter %s. The air cut will prove this."
                        .formatted(offsetAs, sign.equals("plus-enlarges") ? "larger" : "smaller")
                    : ""));
    if (!form.dialogue().confirm("conventions", "Is that so on this lathe?")) {
      Form anew = session.scratch();
      units =
          anew.choice(
              "units",
              "What the NC programs count in",
              null,
              new Choice("mm", ""),
              new Choice("inch", ""));
      offsetAs =
          anew.choice(
              "offset_as",
              "What they add an offset to",
              null,
              new Choice("diameter", "As the programs that setup writes do"),
              new Choice("radius", ""));
      sign =
          anew.choice(
              "offset_sign",
              "What a positive offset does",
              null,
              new Choice("plus-enlarges", "As in the programs that setup writes"),
              new Choice("plus-shrinks", ""));
    }
    table.setWord("units", units, "What the NC programs count in");
    table.setWord("offset_as", offsetAs, "What they add an offset to");
    table.setWord("offset_sign", sign, "What a positive offset does to the diameter");
  }

  private static void tryLink(Session session, CncSettings cnc) {
    OpcUaAccess.trust(session, cnc.endpoint());
    CncCheck check = link(session, cnc);
    session
        .dialogue()
        .say(
            "The link works%s. Nothing was written."
                .formatted(check.canArm() ? ", and this user may write the mailbox" : ""));
    cnc.warning().ifPresent(warning -> session.dialogue().say("WARNING: " + warning));
  }

  /** Reads each node, and throws unless the link is fit for what the file wants of it. */
  static CncCheck link(Session session, CncSettings cnc) {
    CncCheck check = CncCheck.run(cnc, session.dataFolder(), session.hasMailbox());
    if (!check.ok()) {
      throw new TrialFailed(
          Stream.concat(
                  Stream.of(check.fault()),
                  check.nodes().stream()
                      .map(CncSurvey.Node::fault)
                      .filter(Objects::nonNull)
                      .limit(3))
              .collect(Collectors.joining("\n")));
    }
    return check;
  }
}
