package io.lathewatch.agent.setup.session;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.config.devices.SensorSettings;
import io.lathewatch.agent.config.toml.Slip;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.setup.dialogue.Dialogue;
import io.lathewatch.agent.setup.dialogue.TrialFailed;
import io.lathewatch.agent.setup.draft.Draft;
import io.lathewatch.agent.setup.draft.KeptFile;
import io.lathewatch.agent.setup.draft.Starter;
import io.lathewatch.agent.setup.draft.Values;
import io.lathewatch.drivers.BadInputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What the steps share: the dialogue, the machine file as it stands, and the notes beside it. */
public final class Session {
  /** The keys that say which of the sensor's axes is which force. */
  public static final List<String> AXES = List.of("fc", "ff", "fp", "matrix");

  /** The step that is open again once the file has been disarmed. */
  public static final String ARMING = "arming";

  private final Dialogue dialogue;
  private final KeptFile file;
  private final KeptFile notes;
  private final Path dataFolder;
  private final Cues cues;
  private final List<Path> secrets = new ArrayList<>();
  private Draft saved;

  public Session(Dialogue dialogue, KeptFile file, KeptFile notes, Path dataFolder, Cues cues) {
    this.dialogue = dialogue;
    this.file = file;
    this.notes = notes;
    this.dataFolder = dataFolder;
    this.cues = cues;
    saved = file.draft().copy();
  }

  public Dialogue dialogue() {
    return dialogue;
  }

  public Draft.Table top() {
    return file.draft().top();
  }

  /** What setup remembers that does not belong in the machine file. */
  public Draft.Table notes(String table) {
    return notes.draft().top().table(table);
  }

  /** For answers that are used once, and not kept. */
  public Form scratch() {
    return form(new Draft("", "").top());
  }

  public Form form(Draft.Table table) {
    return new Form(dialogue, table, units());
  }

  public DisplayUnits units() {
    return top().word("display_units").equals("inch") ? DisplayUnits.INCH : DisplayUnits.MM;
  }

  public Path file() {
    return file.path();
  }

  /** A file or folder that is named after the machine file, and lies beside it. */
  public Path beside(String ending) {
    return file().resolveSibling(Starter.stem(file()) + ending);
  }

  public Path dataFolder() {
    return dataFolder;
  }

  /** Files that only their owner may read. */
  public List<Path> secrets() {
    return secrets;
  }

  /** In a rehearsal, has the person at the virtual lathe do or read something, and says what. */
  public void cue(String cue) {
    cues.cue(cue).ifPresent(seen -> dialogue.say("  (Virtual lathe) " + seen));
  }

  public boolean rehearses() {
    return cues.present();
  }

  /** The row that a failed try has left behind, if there is one. */
  public Optional<Draft.Table> unsavedRow(String list) {
    return top().rows(list).stream().skip(saved.top().rows(list).size()).findFirst();
  }

  /** The row with that value, or else a new one that is given it. */
  public Draft.Table row(String list, String key, Object value, String comment) {
    Optional<Draft.Table> known =
        top().rows(list).stream()
            .limit(saved.top().rows(list).size())
            .filter(row -> row.text(key).equalsIgnoreCase(value.toString()))
            .findFirst();
    if (known.isPresent()) {
      unsavedRow(list).ifPresent(Draft.Table::removeAll);
      return known.get();
    }
    Draft.Table row = unsavedRow(list).orElseGet(() -> top().newRow(list));
    row.set(key, value, comment);
    return row;
  }

  public boolean hasMailbox() {
    return StandIns.hasMailbox(top());
  }

  public boolean sizes() {
    return hasMailbox() && !toolsThatSize().isEmpty();
  }

  public List<Draft.Table> toolsThatSize() {
    return top().rows("tool").stream().filter(tool -> tool.table("compensation").exists()).toList();
  }

  /** The machine file, with stand-ins for what later steps will ask. */
  public MachineFile machine() {
    return read(file.draft().copy());
  }

  /** As it was last saved, so it can be had in the middle of a step. */
  public SensorSettings sensor() {
    return read(saved.copy()).sensor();
  }

  /** The sensor, with Fx, Fy and Fz in the places of Fc, Ff and Fp. */
  public SensorSettings sensorInItsOwnAxes() {
    Draft copy = saved.copy();
    copy.top().table("sensor").remove(Session.AXES);
    return read(copy).sensor();
  }

  private MachineFile read(Draft copy) {
    StandIns.fill(copy.top());
    return TomlFile.parse(file().toString(), copy.text(), file.folder(), MachineFile::read);
  }

  /** Sums up the values whose place, such as {@code tool.bar.length_mm}, fits the pattern. */
  public String digest(String pattern) {
    return file.draft().digest(pattern);
  }

  /** Of all that an arming is given for, as the agent itself judges it. */
  public String fingerprint() {
    return fingerprint(file.draft());
  }

  private String fingerprint(Draft draft) {
    return TomlFile.parse(
        file().toString(),
        draft.textWithout("offsets.armed"),
        file.folder(),
        top -> {
          top.ignoreRest();
          return Values.digest(top.fingerprint());
        });
  }

  /** Asks about each likely slip in these tables, and those inside them. */
  public void review(Draft.Table... tables) {
    Draft copy = file.draft().copy();
    for (Slip slip : read(copy).slips()) {
      Draft.Table table = copy.tableAt(slip.line()).in(file.draft());
      if (Stream.of(tables).anyMatch(table::within) && table.has(slip.key())) {
        dialogue.say("WARNING: %s.%s %s".formatted(slip.table(), slip.key(), slip.message()));
        if (!dialogue.yes("confirmed_" + slip.key(), "Is it right as you gave it?", false)) {
          throw new BadInputException(
              "Correct %s.%s, or say that it is right.".formatted(slip.table(), slip.key()));
        }
        form(table).confirm(slip.key());
      }
    }
  }

  /** Writes the machine file if it has no fault but what later steps will fill in. */
  public void save() {
    machine();
    if (!fingerprint().equals(fingerprint(saved))) {
      disarm("The settings have changed");
    }
    file.save();
    notes.save();
    saved = file.draft().copy();
  }

  /** For a trial that speaks against settings which may be armed already. */
  public TrialFailed disproved(String whatToDo) {
    disarm("A trial has failed");
    save();
    return new TrialFailed(whatToDo);
  }

  private void disarm(String why) {
    Draft.Table offsets = top().table("offsets");
    if (offsets.text("armed").equals("true")) {
      offsets.set("armed", false, "");
      notes("done").set(ARMING, "", "");
      dialogue.say(why + ", so the file no longer arms the agent.");
    }
  }

  public boolean open(Step step) {
    return step.applies(this) && !notes("done").text(step.name()).equals(step.basis(this));
  }

  /** A step that is begun anew counts as open until it has been finished. */
  public void take(Step step, String heading) {
    dialogue.begin(step.name(), heading);
    notes("done").set(step.name(), "", "");
    dialogue.retrying(
        () -> {
          step.run(this);
          dialogue.finished(step.name());
          save();
        });
    notes("done").set(step.name(), step.basis(this), "");
    notes.save();
  }
}
