package io.lathewatch.agent.setup;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.agent.service.DataFolder;
import io.lathewatch.agent.setup.dialogue.Dialogue;
import io.lathewatch.agent.setup.dialogue.Stopped;
import io.lathewatch.agent.setup.draft.Draft;
import io.lathewatch.agent.setup.draft.KeptFile;
import io.lathewatch.agent.setup.draft.Starter;
import io.lathewatch.agent.setup.session.Cues;
import io.lathewatch.agent.setup.session.Session;
import io.lathewatch.agent.setup.session.Step;
import io.lathewatch.agent.setup.steps.Steps;
import io.lathewatch.drivers.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileOwnerAttributeView;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes the steps that are open, in their order. Its notes lie in the data folder. */
public final class Commissioning {
  private static final String NOTES = "setup.toml";
  private static final String FRESH_NOTES =
      "# What 'lathewatch setup' has done so far. Without this file, it goes through each step again.\nversion = 1\n";

  /**
   * How far it came.
   *
   * @param openSteps those still to do, as far as the answers so far tell
   */
  public record Result(String file, boolean complete, List<String> openSteps) {}

  private final Dialogue dialogue;
  private final Cues cues;

  public Commissioning(Dialogue dialogue, Cues cues) {
    this.dialogue = dialogue;
    this.cues = cues;
  }

  /** The step to do again may be null, as may the data folder for a new file. */
  public Result run(Path path, @Nullable String again, @Nullable Path newDataFolder) {
    KeptFile file = new KeptFile(path, Starter.forSetup(path, newDataFolder));
    if (!file.draft().top().has("version") || !Files.isDirectory(file.folder())) {
      throw new BadInputException(
          path
              + (file.isNew()
                  ? ": its folder does not exist. Make it first."
                  : ": is no machine file, since it has no version. Name a new file, such as lathe.toml."));
    }
    if (!file.isNew() && newDataFolder != null) {
      throw new BadInputException(path + ": has its data folder already. Leave out --data-folder.");
    }
    cues.cue("tell nothing");
    Path data = dataFolder(file);
    try (DataFolder locked = DataFolder.lock(data)) {
      Session session = new Session(dialogue, file, notes(locked.path(), file), data, cues);
      try {
        lead(session, again);
      } catch (Stopped e) {
        dialogue.say(
            e.getMessage()
                + " Each step that was finished is saved. Run the same command to go on from there.");
      } finally {
        handOver(locked.path(), session.secrets());
      }
      List<String> open = Steps.ALL.stream().filter(session::open).map(Step::name).toList();
      return new Result(path.toString(), open.isEmpty(), open);
    }
  }

  private void lead(Session session, @Nullable String again) {
    for (Step step : Steps.ALL) {
      boolean asked = step.name().equals(again);
      if (asked && !step.applies(session)) {
        dialogue.say("This machine file gives the step %s nothing to do.".formatted(again));
      } else if (asked || session.open(step)) {
        session.take(
            step,
            "%d of %d: %s".formatted(Steps.ALL.indexOf(step) + 1, Steps.ALL.size(), step.title()));
      }
    }
  }

  private static Path dataFolder(KeptFile file) {
    return TomlFile.parse(
        file.path().toString(),
        file.draft().text(),
        file.folder(),
        top -> {
          top.ignoreRest();
          return MachineFile.dataFolder(top);
        });
  }

  /** Those of another machine file, or damaged ones, prove nothing. */
  private KeptFile notes(Path data, KeptFile file) {
    Path path = data.resolve(NOTES);
    String name = String.valueOf(file.path().getFileName());
    try {
      Draft.Table old = new KeptFile(path, FRESH_NOTES).draft().top();
      if (!old.text("version").equals("1") || file.isNew() || !old.text("file").equals(name)) {
        setAside(path, data);
      }
    } catch (BadInputException damaged) {
      setAside(path, data);
    }
    KeptFile notes = new KeptFile(path, FRESH_NOTES);
    notes.draft().top().set("file", name, "");
    return notes;
  }

  private void setAside(Path notes, Path data) {
    try {
      if (Files.exists(notes)) {
        Files.move(notes, data.resolve("setup-before.toml"), StandardCopyOption.REPLACE_EXISTING);
        dialogue.say(
            "The notes in %s are not of this machine file, or are damaged, so each step is open."
                .formatted(notes));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(notes + " cannot be set aside: " + e.getMessage(), e);
    }
  }

  /** Where root sets up for the service, the service's user must be able to read what it left. */
  private void handOver(Path data, List<Path> secrets) {
    try (Stream<Path> inside = Files.walk(data)) {
      UserPrincipal owner = Files.getOwner(data);
      for (Path one : Stream.concat(inside, secrets.stream()).toList()) {
        FileOwnerAttributeView view =
            Files.getFileAttributeView(
                one, FileOwnerAttributeView.class, LinkOption.NOFOLLOW_LINKS);
        if (view.getOwner().getName().equals("root") && !owner.getName().equals("root")) {
          view.setOwner(owner);
        }
      }
    } catch (IOException | UncheckedIOException e) {
      dialogue.say(
          "WARNING: the files in %s could not all be given to its owner: %s"
              .formatted(data, e.getMessage()));
    }
  }
}
