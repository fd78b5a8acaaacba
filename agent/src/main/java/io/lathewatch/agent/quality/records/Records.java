package io.lathewatch.agent.quality.records;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.text.TextFile;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Looks things up in the records. Each query goes by an index, so its time does not grow with them.
 */
public final class Records {
  public static final int MOST_FOUND = 50;
  public static final int MOST_EDGES = 10_000;
  private static final int PAGE = 500;

  /** A bore with the part that it is in. */
  public record Made(Part part, BoreRecord bore) {}

  private final RecordFile file;

  public Records(RecordFile file) {
    this.file = file;
  }

  public Optional<Part> part(long id) {
    return current(Part.class, "part", id);
  }

  Optional<BoreRecord> bore(long id) {
    return current(BoreRecord.class, "bore", id);
  }

  Optional<BoreRecord> lastBore() {
    return file
        .values(
            BoreRecord.class,
            "SELECT body FROM entries INDEXED BY by_subject WHERE current AND kind = 'bore' ORDER BY subject DESC LIMIT 1")
        .stream()
        .findFirst();
  }

  Optional<EdgeLife> edge(long id) {
    return current(EdgeLife.class, "edge", id);
  }

  private <T> Optional<T> current(Class<T> type, String kind, long id) {
    return file
        .values(
            type,
            "SELECT body FROM entries INDEXED BY by_subject WHERE current AND kind = ? AND subject = ?",
            kind,
            id)
        .stream()
        .findFirst();
  }

  /** Newest first. */
  List<RecordLoss> losses() {
    return file.values(
        RecordLoss.class,
        "SELECT body FROM entries INDEXED BY by_subject WHERE current AND kind = ? ORDER BY subject DESC LIMIT ?",
        RecordLoss.KIND,
        MOST_FOUND);
  }

  /**
   * To follow a sentence which says that something has no record; empty if nothing was ever lost.
   */
  public String caveat() {
    return losses().stream()
        .findFirst()
        .map(loss -> " It may have been lost. " + loss.sentence())
        .orElse("");
  }

  /** Newest first, as are the other lists of parts. */
  public List<Part> latest(int count) {
    return file.values(
        Part.class,
        "SELECT body FROM entries INDEXED BY by_subject WHERE current AND kind = 'part' ORDER BY subject DESC LIMIT ?",
        count);
  }

  /** Letter case does not count. */
  public List<Part> withSerial(String serial) {
    return serial.isEmpty() ? List.of() : parts("by_serial", "label", serial);
  }

  /**
   * The parts with this serial, then the one with this number, then those of this order or batch.
   */
  public List<Part> find(String text) {
    Optional<Part> numbered =
        text.matches("\\d{1,15}") ? part(Long.parseLong(text)) : Optional.empty();
    return Stream.of(
            withSerial(text),
            numbered.stream().toList(),
            parts("by_order", "(body ->> 'order')", text),
            parts("by_batch", "(body ->> 'batch')", text))
        .flatMap(List::stream)
        .distinct()
        .limit(MOST_FOUND)
        .toList();
  }

  private List<Part> parts(String index, String column, String text) {
    return file.values(
        Part.class,
        "SELECT body FROM entries INDEXED BY %s WHERE current AND kind = 'part' AND %s COLLATE NOCASE = ? ORDER BY subject DESC LIMIT ?"
            .formatted(index, column),
        text,
        MOST_FOUND);
  }

  /** Throws {@link BadInputException} if there is no such part. */
  public PartRecord record(long id) {
    List<Entry> entries =
        file.rows(
            Entry::read,
            "SELECT " + Entry.COLUMNS + " FROM entries WHERE part = ? ORDER BY id",
            id);
    Part part = null;
    Map<Long, BoreRecord> bores = new TreeMap<>();
    for (Entry entry : entries) {
      if (entry.kind().equals("part")) {
        part = file.parse(entry.body(), Part.class);
      } else {
        bores.put(entry.subject(), file.parse(entry.body(), BoreRecord.class));
      }
    }
    if (part == null) {
      throw new BadInputException(
          "Part %d has no record. A part gets one when its first bore has ended.".formatted(id)
              + caveat());
    }
    Long madeMs = part.madeMs();
    Optional<RecordLoss> loss =
        losses().stream()
            .findFirst()
            .filter(
                last ->
                    entries.get(0).id() < last.entry()
                        || madeMs == null
                        || madeMs <= last.timeMs());
    return new PartRecord(
        part,
        List.copyOf(bores.values()),
        entries.size(),
        entries.get(entries.size() - 1).seal(),
        entries.stream().allMatch(Entry::intact),
        loss.map(RecordLoss::sentence).orElse(null));
  }

  /**
   * The one finished bore of a feature among these parts, which share a serial.
   *
   * @throws BadInputException if there is none or several, or the running agent does not know it
   */
  public BoreRecord finishedBore(List<Part> parts, String feature) {
    List<BoreRecord> all =
        parts.stream()
            .flatMap(part -> record(part.id()).standing().stream())
            .filter(bore -> bore.sizing().finished())
            .toList();
    List<BoreRecord> meant =
        all.stream().filter(bore -> bore.sizing().feature().equals(feature)).toList();
    if (meant.size() == 1 && ofThisJournal(meant.get(0).id())) {
      return meant.get(0);
    }
    if (meant.isEmpty()) {
      String names =
          all.stream()
              .map(bore -> TextFile.quote(bore.sizing().feature()))
              .distinct()
              .collect(Collectors.joining(", "));
      throw new BadInputException(
          parts.isEmpty()
              ? "No part has that serial." + caveat()
              : "That part has no finished feature %s. It has: %s."
                  .formatted(TextFile.quote(feature), names.isEmpty() ? "none" : names));
    }
    throw new BadInputException(
        meant.size() == 1
            ? "That part is from before the journal was replaced, and takes no more readings."
            : "Parts %d and %d both have that serial. Give one of them another."
                .formatted(meant.get(1).part(), meant.get(0).part()));
  }

  /** The names of all features that have been cut, in alphabetical order. */
  public List<String> features() {
    List<String> names = new ArrayList<>();
    String sql =
        "SELECT label FROM entries INDEXED BY by_feature WHERE current AND kind = 'bore' AND label > ? ORDER BY label LIMIT 1";
    List<String> next = file.rows(row -> row.getString(1), sql, "");
    while (!next.isEmpty()) {
      names.addAll(next);
      next = file.rows(row -> row.getString(1), sql, next.get(0));
    }
    return names;
  }

  /** Throws {@link BadInputException} if the feature has never been cut. */
  public BoreRecord lastOf(String feature) {
    return file
        .values(
            BoreRecord.class,
            "SELECT body FROM entries INDEXED BY by_feature WHERE current AND kind = 'bore' AND label = ? ORDER BY subject DESC LIMIT 1",
            feature)
        .stream()
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    "No bore of the feature %s is in the records. They have: %s."
                        .formatted(
                            TextFile.quote(feature),
                            features().isEmpty() ? "none yet" : String.join(", ", features()))));
  }

  /** A feature's last measured bores, in the order of making. */
  public List<Made> measured(String feature, int count) {
    List<Made> found =
        made(
            "by_size",
            "b.measured AND b.label = ? ORDER BY b.subject DESC LIMIT ?",
            feature,
            count);
    Collections.reverse(found);
    return found;
  }

  /** Visits each bore in the order of making, in constant memory. */
  public void forEach(Consumer<Made> visitor) {
    String where = "b.kind = 'bore' AND b.subject > ? ORDER BY b.subject LIMIT ?";
    List<Made> page = made("by_subject", where, 0, PAGE);
    while (!page.isEmpty()) {
      page.forEach(visitor);
      page = made("by_subject", where, page.get(page.size() - 1).bore().id(), PAGE);
    }
  }

  private List<Made> made(String index, String where, Object... values) {
    return file.rows(
        row ->
            new Made(
                file.parse(row.getString(1), Part.class),
                file.parse(row.getString(2), BoreRecord.class)),
        """
        SELECT p.body, b.body FROM entries b INDEXED BY %s CROSS JOIN entries p INDEXED BY by_subject
        WHERE p.current AND p.kind = 'part' AND p.subject = b.part AND b.current AND %s"""
            .formatted(index, where),
        values);
  }

  /** The edges in use, and then the last so many that have ended, newest first. */
  public List<EdgeLife> edges(int count) {
    List<EdgeLife> lives = new ArrayList<>(progress().edges().values());
    lives.addAll(
        file.values(
            EdgeLife.class,
            "SELECT body FROM entries INDEXED BY by_subject WHERE current AND kind = 'edge' AND body ->> 'ended_ms' NOT NULL ORDER BY id DESC LIMIT ?",
            count));
    return lives;
  }

  /** What the next part will be called. */
  public Progress.Next next() {
    return progress().next();
  }

  /**
   * Whether the running agent's numbers mean this part's bores, and not those of a later journal.
   */
  public boolean ofThisJournal(long id) {
    return id / Part.IDS_OF_A_JOURNAL == progress().place().journals();
  }

  /** The id of the present journal's part with this number. */
  public long idOf(long number) {
    return progress().place().id(number);
  }

  Progress progress() {
    return file.load(Progress.KEY, Progress.class).orElse(Progress.NONE);
  }
}
