package io.lathewatch.agent.service;

import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Lets a message through once, and counts how often it comes again. For one thread at a time. */
final class RepeatedMessages {
  static final int MOST_MESSAGES = 200;
  static final Duration PERIOD = Duration.ofMinutes(10);

  private static final class Tally {
    final String message;
    Instant since;
    long count;

    Tally(String message, Instant since) {
      this.message = message;
      this.since = since;
    }
  }

  private final Map<String, Tally> tallies = new LinkedHashMap<>(16, 0.75f, true);
  private final Consumer<String> out;

  RepeatedMessages(Consumer<String> out) {
    this.out = out;
  }

  /** Messages with the same key count as the same. */
  void offer(String key, String message, Instant now) {
    Tally tally = tallies.get(key);
    if (tally != null) {
      tally.count++;
      return;
    }
    if (tallies.size() == MOST_MESSAGES) {
      Iterator<Tally> leastRecent = tallies.values().iterator();
      report(leastRecent.next(), now);
      leastRecent.remove();
    }
    tallies.put(key, new Tally(message, now));
    out.accept(message);
  }

  /** Reports the counts that are a period old, and forgets messages that did not come again. */
  void tick(Instant now) {
    Predicate<Tally> due = tally -> Duration.between(tally.since, now).abs().compareTo(PERIOD) >= 0;
    tallies.values().removeIf(tally -> due.test(tally) && tally.count == 0);
    tallies.values().stream().filter(due).forEach(tally -> report(tally, now));
  }

  void reportAll(Instant now) {
    tallies.values().forEach(tally -> report(tally, now));
  }

  private void report(Tally tally, Instant now) {
    if (tally.count > 0) {
      String times = tally.count == 1 ? "once" : tally.count + " times";
      long seconds = Duration.between(tally.since, now).abs().toSeconds();
      out.accept(tally.message + " (repeated " + times + " in " + seconds + " s)");
    }
    tally.count = 0;
    tally.since = now;
  }
}
