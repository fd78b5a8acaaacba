package io.lathewatch.agent.service;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.SimpleFormatter;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns each log record into one line, and a warning or error that repeats into a count. */
final class LogLines extends Handler {
  static final String OWN_LOGGERS = "io.lathewatch";

  private static final int MOST_CAUSES = 5;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSXXX", Locale.ROOT);

  private final Consumer<String> out;
  private final boolean stackTraces;
  private final RepeatedMessages repeats = new RepeatedMessages(this::stampAndWrite);
  private final SimpleFormatter parameters = new SimpleFormatter();

  LogLines(Consumer<String> out, boolean stackTraces) {
    this.out = out;
    this.stackTraces = stackTraces;
  }

  @Override
  public synchronized void publish(LogRecord entry) {
    String logger = String.valueOf(entry.getLoggerName());
    boolean own = logger.startsWith(OWN_LOGGERS);
    String text = (own ? "" : logger + ": ") + parameters.formatMessage(entry) + causes(entry);
    String line = label(entry.getLevel()) + " " + OneLine.of(text);
    if (entry.getLevel().intValue() < Level.WARNING.intValue()) {
      stampAndWrite(line);
    } else {
      // A library's message tends to carry a new port or request number each time.
      repeats.offer(
          own ? line : line.replaceAll("\\p{XDigit}*\\d\\p{XDigit}*", "#"),
          line,
          entry.getInstant());
    }
    if (stackTraces && entry.getThrown() != null) {
      Arrays.stream(entry.getThrown().getStackTrace())
          .forEach(frame -> out.accept("\tat " + frame));
    }
  }

  synchronized void tick() {
    repeats.tick(Instant.now());
  }

  @Override
  public synchronized void flush() {
    repeats.reportAll(Instant.now());
  }

  @Override
  public void close() {
    flush();
  }

  private void stampAndWrite(String line) {
    out.accept(TIME.format(OffsetDateTime.now(ZoneId.systemDefault())) + " " + line);
  }

  /** The chain of exceptions, and for an error the place where it began. */
  private static String causes(LogRecord entry) {
    Throwable thrown = entry.getThrown();
    String chain =
        Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
            .limit(MOST_CAUSES)
            .map(cause -> ": " + cause)
            .collect(Collectors.joining());
    boolean placed =
        thrown != null
            && entry.getLevel().equals(Level.SEVERE)
            && thrown.getStackTrace().length > 0;
    return placed ? chain + " at " + thrown.getStackTrace()[0] : chain;
  }

  private static String label(Level level) {
    if (level.intValue() >= Level.WARNING.intValue()) {
      return level.equals(Level.WARNING) ? "WARN " : "ERROR";
    }
    return level.equals(Level.INFO) ? "INFO " : "DEBUG";
  }
}
