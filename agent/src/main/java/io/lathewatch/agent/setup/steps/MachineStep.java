package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.setup.dialogue.Dialogue.Choice;
import io.lathewatch.agent.setup.session.Form;
import io.lathewatch.agent.setup.session.Session;
import io.lathewatch.agent.setup.session.Step;
import java.util.List;

/** The lathe's name, and the units that its people use. */
final class MachineStep implements Step {
  @Override
  public String name() {
    return "machine";
  }

  @Override
  public String title() {
    return "The lathe";
  }

  @Override
  public void run(Session session) {
    Form form = session.form(session.top());
    form.text("name", "The lathe's name", null);
    String units =
        session
            .dialogue()
            .choose(
                "units",
                "The units of its drawings and programs",
                List.of(new Choice("mm", ""), new Choice("inch", "")),
                session.top().text("display_units"));
    session.top().setWord("display_units", units, "For the page and the records");
    session
        .form(session.top().table("web"))
        .whole("port", "The port of its operator page", "8470", 0, 65_535);
  }
}
