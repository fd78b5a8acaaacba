package io.lathewatch.agent.quality.records;

import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.compensation.ledger.BoreViews;
import io.lathewatch.agent.journal.Journal;
import io.lathewatch.agent.journal.JournalEntry;
import io.lathewatch.agent.journal.JournalQuery;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Brings the records up to the journal and the ledger. It only reads those two, so whatever it
 * misses while its file is broken or the agent is off, it takes later.
 */
public final class Recorder {
  private static final int PAGE = 1000;

  /** What the agent knows now, beside its journal. */
  public interface Agent {
    String machine();

    /** The ledger's bores by number. It is the same map for as long as none changes. */
    NavigableMap<Long, BoreViews.Judged> bores();

    Optional<Status.Tool> tool(int number);

    /** Waits until the journal holds all that has happened; false if it cannot. */
    boolean flush();
  }

  private final RecordFile file;
  private final Journal journal;
  private final Agent agent;
  private final NavigableMap<Long, BoreRecord> recent = new TreeMap<>();
  private Progress progress;
  private long marked = -1;
  private Optional<Object> judged = Optional.empty();

  /** After any failure, make another. */
  public Recorder(RecordFile file, Journal journal, Agent agent) {
    this.file = file;
    this.journal = journal;
    this.agent = agent;
    progress = new Records(file).progress();
  }

  /** Takes a page of the journal, and says whether there may be more. */
  public boolean step() {
    NavigableMap<Long, BoreViews.Judged> bores = agent.bores();
    boolean news = !judged.equals(Optional.of(bores));
    if (news && !agent.flush()) {
      return false;
    }
    List<JournalEntry> entries =
        journal.reader().after(progress.place().entry(), JournalQuery.ALL, PAGE);
    boolean more = entries.size() == PAGE;
    if (news || !entries.isEmpty()) {
      file.transaction(
          () -> {
            EventBatch round = new EventBatch(progress, file, agent, journal.reader(), recent);
            entries.forEach(round::take);
            round.adopt(more ? List.of() : bores.values());
            progress = round.finish();
            file.save(Progress.KEY, progress);
          });
      mark();
      judged = more ? Optional.empty() : Optional.of(bores);
    }
    return more;
  }

  private void mark() {
    Chain.Head head = new Chain(file).head();
    if (head.id() != marked) {
      RecordRecovery.mark(file.folder(), new RecordRecovery.Reach(head, progress.place()));
      marked = head.id();
    }
  }
}
