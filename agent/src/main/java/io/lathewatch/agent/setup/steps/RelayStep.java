package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.config.devices.RelaySettings;
import io.lathewatch.agent.setup.dialogue.Dialogue;
import io.lathewatch.agent.setup.dialogue.Dialogue.Choice;
import io.lathewatch.agent.setup.dialogue.TrialFailed;
import io.lathewatch.agent.setup.draft.Draft;
import io.lathewatch.agent.setup.session.Form;
import io.lathewatch.agent.setup.session.Session;
import io.lathewatch.agent.setup.session.Step;
import io.lathewatch.drivers.relay.StopOutput;
import java.util.List;

/** The wired stop, and the proof that it stops the feed and lets it go again. */
final class RelayStep implements Step {
  /** The relay's thread has sent its state twice by then. */
  private static final double SWITCHED_S = 1.2;

  @Override
  public String name() {
    return "relay";
  }

  @Override
  public String title() {
    return "The wired stop";
  }

  @Override
  public String basis(Session session) {
    return session.digest("relay\\..*");
  }

  @Override
  public void run(Session session) {
    session.cue("tell relay");
    session
        .dialogue()
        .say(
            "The NC program obeys an alarm only between moves. To stop in the middle of a cut, a relay must be wired to the control's feed hold: docs/wiring.svg.");
    Form form = session.form(session.top().table("relay"));
    Draft.Table table = form.table();
    String present =
        !table.exists()
            ? null
            : table.has("local_port")
                ? "program"
                : table.has("switch_by") ? table.word("switch_by") : "bytes";
    String kind =
        form.dialogue()
            .choose(
                "type",
                "The relay",
                List.of(
                    new Choice("none", "No alarm can stop the lathe in the middle of a cut"),
                    new Choice("bytes", "A board on a serial port that takes a few bytes"),
                    new Choice("dtr", "On a serial port's DTR line"),
                    new Choice("rts", "On a serial port's RTS line"),
                    new Choice("program", "A program on this computer")),
                present);
    if (!kind.equals(present)) {
      table.removeAll();
    }
    if (!kind.equals("none")) {
      describe(form, kind);
      session.save();
      prove(session, session.machine().relay().orElseThrow());
    }
  }

  private static void describe(Form form, String kind) {
    if (kind.equals("program")) {
      form.whole("local_port", "The port on which it listens", null, 1, 65_535);
      return;
    }
    Addresses.serial(form, 9600);
    if (kind.equals("bytes")) {
      form.text("stop_bytes", "The bytes that stop the feed, in hexadecimal", null);
      form.text("run_bytes", "The bytes that let it run", null);
    } else {
      form.table().setWord("switch_by", kind, "");
      form.choice(
          "stop_level",
          "The line's level that stops the feed",
          null,
          new Choice("high", "For a relay between DTR and RTS, as docs/devices.md advises"),
          new Choice("low", ""));
    }
  }

  private static void prove(Session session, RelaySettings settings) {
    Dialogue dialogue = session.dialogue();
    dialogue.await(
        "The relay will now be set to run, which lifts any stop that it holds. Stand clear of the lathe.");
    try (StopOutput relay = settings.open()) {
      set(relay, false);
      dialogue.await(
          "Start a long, slow feed move in air, well away from the chuck. The relay will then be set to stop.");
      session.cue("feed");
      set(relay, true);
      session.cue("feed");
      if (!dialogue.confirm("stopped", "Has the slide stopped?")) {
        throw new TrialFailed(
            "Check the wiring to the feed hold, and whether stop and run are swapped.");
      }
      set(relay, false);
      session.cue("feed");
      if (!dialogue.confirm(
          "resumed", "It is set to run again. After Cycle Start, does the slide go on?")) {
        throw new TrialFailed(
            "The relay does not let go. Check its wiring, and what it is sent for run.");
      }
    }
    dialogue.say("The relay works. End that move.");
  }

  private static void set(StopOutput relay, boolean stop) {
    relay.set(stop);
    if (Listening.waitFor(() -> relay.fault().isPresent(), SWITCHED_S)) {
      throw new TrialFailed(relay.fault().orElse("The relay cannot be switched") + ".");
    }
  }
}
