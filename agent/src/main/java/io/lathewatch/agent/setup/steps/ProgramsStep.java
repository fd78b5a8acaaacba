package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.compensation.CompensationSettings;
import io.lathewatch.agent.compensation.feature.Feature;
import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.core.settings.OffsetSettings;
import io.lathewatch.agent.core.settings.ToolSettings;
import io.lathewatch.agent.setup.dialogue.Dialogue.Choice;
import io.lathewatch.agent.setup.dialogue.Measure;
import io.lathewatch.agent.setup.draft.Draft;
import io.lathewatch.agent.setup.draft.Values;
import io.lathewatch.agent.setup.programs.Dialect;
import io.lathewatch.agent.setup.programs.FirstPart;
import io.lathewatch.agent.setup.programs.ProgramSettings;
import io.lathewatch.agent.setup.session.Form;
import io.lathewatch.agent.setup.session.Session;
import io.lathewatch.agent.setup.session.Step;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.text.PendingFile;
import io.lathewatch.drivers.text.TextFile;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Writes the NC programs with this machine's settings, and a part program for the first bore. */
final class ProgramsStep implements Step {
  static final int FANUC_BASE = 800;
  private static final int FIRST_FANUC_BASE = 550;
  private static final double TIMEOUT_S = 10;

  /** The program's own limit is a second guard, so it lies a little above the agent's. */
  private static final double LIMIT_MARGIN = 1.1;

  private static final int MOST_BYTES = 1 << 20;

  @Override
  public String name() {
    return "programs";
  }

  @Override
  public String title() {
    return "The NC programs";
  }

  @Override
  public boolean applies(Session session) {
    return session.sizes() && dialect(session).isPresent();
  }

  @Override
  public String basis(Session session) {
    return session.digest("cnc\\.(profile|units|mailbox_base)|offsets\\.max_total_.*");
  }

  static Optional<Dialect> dialect(Session session) {
    return Dialect.ofProfile(session.top().table("cnc").word("profile"));
  }

  static Path folder(Session session) {
    return session.beside("-programs");
  }

  /** The virtual control forgets its programs when it is started anew. */
  static void loadInRehearsal(Session session) {
    session.cue("load " + folder(session).toAbsolutePath());
  }

  @Override
  public void run(Session session) {
    MachineFile machine = session.machine();
    OffsetSettings offsets = machine.offsets().orElseThrow();
    Draft.Table cnc = session.top().table("cnc");
    Feature feature = feature(session, offsets.features());
    boolean bore =
        machine.tools().stream()
            .filter(tool -> tool.number() == feature.tool())
            .map(ToolSettings::compensation)
            .anyMatch(size -> size != null && size.side() == CompensationSettings.Side.BORING);
    int base =
        cnc.get("mailbox_base").orElse(null) instanceof Long given
            ? given.intValue()
            : cnc.word("profile").equals("fanuc") ? FIRST_FANUC_BASE : FANUC_BASE;
    Dialect dialect = dialect(session).orElseThrow();
    Map<String, String> programs;
    try {
      FirstPart part = firstPart(session, feature, bore);
      programs =
          dialect.programs(
              new ProgramSettings(
                  cnc.word("units").equals("inch"),
                  false,
                  true,
                  LIMIT_MARGIN * offsets.guard().maxTotalUm() / 1000,
                  TIMEOUT_S,
                  base,
                  feature.tool(),
                  part));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
    write(session, programs);
    session
        .dialogue()
        .await(
            "Wrote the programs to %s, set to compensate (Advise 0) and to obey the agent's alarms (Watch 1). Load them all into the control. %s makes the first part, with Z0 at its face: read it, and adapt its tool change and its safe place to your lathe."
                .formatted(folder(session), dialect.firstPart()));
    loadInRehearsal(session);
  }

  private static Feature feature(Session session, List<Feature> features) {
    session.dialogue().spare("feature");
    if (features.isEmpty()) {
      throw new BadInputException(
          "The first part needs a feature. Leave, and run setup with --step feature.");
    }
    List<String> names = features.stream().map(Feature::name).toList();
    return features.size() == 1
        ? features.get(0)
        : features.get(
            names.indexOf(
                session
                    .dialogue()
                    .choose(
                        "feature",
                        "The feature to make first",
                        names.stream().map(name -> new Choice(name, "")).toList(),
                        names.get(0))));
  }

  private static FirstPart firstPart(Session session, Feature feature, boolean bore) {
    session.cue("tell feature");
    Form form = session.form(session.notes("first_part"));
    double targetMm = feature.nominalMm();
    form.dialogue()
        .say(
            "The cycle takes %s to %s in three passes."
                .formatted(feature.name(), Measure.LENGTH.show(targetMm, form.units(), 7)));
    double side = bore ? -1 : 1;
    double nearMm = targetMm + side * 0.3;
    double farMm = Math.max(1, targetMm + side * 12);
    double startMm =
        form.measure(
            "start",
            Measure.LENGTH,
            "The diameter before the first pass",
            null,
            Math.min(nearMm, farMm),
            Math.max(nearMm, farMm));
    double lengthMm =
        form.measure("length", Measure.LENGTH, "The length of the cut", null, 2, 5000);
    double feedMm =
        form.measure("feed", Measure.LENGTH, "The feed for each revolution", null, 0.01, 1);
    double speed = form.measure("speed", Measure.SPEED, "The cutting speed", null, 5, 2000);
    double rpm = 10 * Math.max(1, Math.rint(100 * speed / (Math.PI * targetMm)));
    form.dialogue()
        .say(
            "  That is %.0f rpm. Each pass of a tool's first part is gauged, by a probe or by hand."
                .formatted(rpm));
    int probe =
        (int) form.whole("probe", "The probe's tool number, or 0 to gauge by hand", "0", 0, 99_999);
    Draft.Table offsets = session.top().table("offsets");
    if (probe > 0) {
      offsets.set("probe_tool", (long) probe, "Its use does not end a bore");
    }
    return new FirstPart(startMm, targetMm, lengthMm, feedMm, rpm, probe);
  }

  /** A program that somebody has changed is replaced only on their word. */
  private static void write(Session session, Map<String, String> programs) {
    Path folder = folder(session);
    Draft.Table written = session.notes("written");
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException(
          folder + ": cannot be made. Run setup as a user who may write there.", e);
    }
    session.dialogue().spare("replace");
    programs.forEach(
        (name, text) -> {
          Path file = folder.resolve(name);
          String found =
              Files.exists(file)
                  ? new String(TextFile.bytes(file, MOST_BYTES), StandardCharsets.UTF_8)
                  : text;
          boolean edited = !found.equals(text) && !Values.digest(found).equals(written.text(name));
          boolean outdated = !Values.digest(text).equals(written.text(name));
          if (!edited
              || (outdated
                  && session
                      .dialogue()
                      .yes("replace", "You have changed " + file + ". Replace it?", false))) {
            PendingFile.write(file, text);
          } else if (outdated) {
            Path other = folder.resolve(name + ".new");
            PendingFile.write(other, text);
            session.dialogue().say("It stays. Carry the new settings over from " + other + ".");
          }
          written.set(name, Values.digest(text), "");
        });
  }
}
