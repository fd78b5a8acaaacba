package io.lathewatch.agent.quality.records;

import io.lathewatch.agent.event.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Adds entries to the records, and checks that none has been changed or removed. */
public final class Chain {
  private static final String HEAD = "head";
  private static final int PAGE = 2000;
  private static final int MOST_FAULTS = 100;

  /** The last entry, kept apart so that a chain which has lost its end shows. */
  record Head(long id, String hash) {}

  /**
   * The seal is that of the last entry. Faults are sentences, and so are losses: each tells of
   * damage that the agent found itself.
   */
  public record Check(long entries, String seal, List<String> faults, List<String> losses) {
    public boolean whole() {
      return faults.isEmpty() && losses.isEmpty();
    }
  }

  private final RecordFile file;

  public Chain(RecordFile file) {
    this.file = file;
  }

  /** Within a transaction, as are the other two. */
  public void add(Part part) {
    add("part", part.id(), part.id(), Objects.requireNonNullElse(part.serial(), ""), false, part);
  }

  public void add(BoreRecord bore) {
    Sizing sizing = bore.sizing();
    add("bore", bore.id(), bore.part(), sizing.feature(), sizing.measuredMm() != null, bore);
  }

  void add(long id, EdgeLife life) {
    add("edge", id, 0, "", false, life);
  }

  /** It follows the last entry that is known of, so that no number is used again. */
  void lost(Head known, String evidence) {
    if (known.id() > head().id()) {
      file.save(HEAD, known);
    }
    long id = Math.max(head().id(), lastId()) + 1;
    add(
        RecordLoss.KIND,
        id,
        0,
        "",
        false,
        new RecordLoss(id, System.currentTimeMillis(), evidence));
  }

  private void add(
      String kind, long subject, long part, String label, boolean measured, Object what) {
    Head head = head();
    long id = Math.max(head.id(), lastId()) + 1;
    long nowMs = System.currentTimeMillis();
    String body = Json.write(what);
    String hash =
        new Entry(id, nowMs, kind, subject, part, label, measured, body, head.hash(), "")
            .rightHash();
    file.execute(
        "UPDATE entries INDEXED BY by_subject SET current = 0 WHERE current AND kind = ? AND subject = ?",
        kind,
        subject);
    file.execute(
        "INSERT INTO entries VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 1)",
        id,
        nowMs,
        kind,
        subject,
        part,
        label,
        measured,
        body,
        head.hash(),
        hash);
    file.save(HEAD, new Head(id, hash));
  }

  Head head() {
    return file.load(HEAD, Head.class).orElse(new Head(0, ""));
  }

  private long lastId() {
    return file.number("SELECT max(id) FROM entries");
  }

  /** Each seal is {@code NUMBER:HASH}, from an earlier check or a printed record. */
  public Check check(List<String> seals) {
    long marked = RecordRecovery.lastEntry(file.folder());
    Head head = head();
    List<String> faults = new ArrayList<>();
    Head last = new Head(0, "");
    long count = 0;
    for (List<Entry> page = after(0); !page.isEmpty(); page = after(last.id())) {
      for (Entry entry : page) {
        fault(last, entry).filter(unused -> faults.size() < MOST_FAULTS).ifPresent(faults::add);
        last = new Head(entry.id(), entry.hash());
        count++;
      }
    }
    long stored = Math.max(marked, head.id());
    if (last.id() < stored) {
      faults.add(missing(last.id() + 1, stored));
    } else if (head.id() > 0 && !holds(head.id() + ":" + head.hash())) {
      faults.add("Entry %d is not the one that was written.".formatted(head.id()));
    }
    faults.addAll(
        file.rows(
            row -> "Entry %d has been hidden or brought back.".formatted(row.getLong(1)),
            """
            SELECT id FROM (
              SELECT id, current, id = max(id) OVER (PARTITION BY kind, subject) AS last FROM entries)
            WHERE current != last LIMIT ?""",
            MOST_FAULTS));
    seals.stream()
        .filter(seal -> !holds(seal))
        .forEach(seal -> faults.add("No entry has the seal " + seal + "."));
    List<String> losses = new Records(file).losses().stream().map(RecordLoss::sentence).toList();
    return new Check(count, last.id() + ":" + last.hash(), List.copyOf(faults), losses);
  }

  private static Optional<String> fault(Head before, Entry entry) {
    if (entry.id() != before.id() + 1) {
      return Optional.of(missing(before.id() + 1, entry.id() - 1));
    }
    if (!entry.intact()) {
      String of = entry.part() == 0 ? "" : ", of part " + entry.part() + ",";
      return Optional.of("Entry %d%s has been changed.".formatted(entry.id(), of));
    }
    return entry.previous().equals(before.hash())
        ? Optional.empty()
        : Optional.of(
            "Entry %d has been replaced: the next one does not follow from it."
                .formatted(before.id()));
  }

  private static String missing(long from, long to) {
    return from == to
        ? "Entry %d is missing.".formatted(from)
        : "Entries %d to %d are missing.".formatted(from, to);
  }

  private boolean holds(String seal) {
    String[] halves = seal.split(":", 2);
    return file.rows(row -> row.getString(1), "SELECT hash FROM entries WHERE id = ?", halves[0])
        .contains(halves[halves.length - 1]);
  }

  private List<Entry> after(long id) {
    return file.rows(
        Entry::read,
        "SELECT " + Entry.COLUMNS + " FROM entries WHERE id > ? ORDER BY id LIMIT ?",
        id,
        PAGE);
  }
}
