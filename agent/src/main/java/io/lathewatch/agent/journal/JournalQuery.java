package io.lathewatch.agent.journal;

import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which entries are wanted. Each condition that is set narrows the choice.
 *
 * @param types names of {@link EventTypes}; empty for all
 * @param bore that bore's own entries, and whatever else happened while it was in work
 * @param since inclusive
 * @param until exclusive
 */
public record JournalQuery(
    Set<String> types,
    @Nullable Integer tool,
    @Nullable Long bore,
    @Nullable Long alarm,
    @Nullable Instant since,
    @Nullable Instant until) {
  public static final JournalQuery ALL = ofTypes(Set.of());

  public static JournalQuery ofTypes(Set<String> types) {
    return new JournalQuery(types, null, null, null, null, null);
  }

  public static JournalQuery ofBore(long bore) {
    return new JournalQuery(Set.of(), null, bore, null, null, null);
  }
}
