package io.lathewatch.agent.service;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Sets up the process's log: standard error, and for an agent also its data folder. Libraries may
 * report only errors. {@code LATHEWATCH_DEBUG} adds their detail, and stack traces.
 */
public final class Logs {
  private static final boolean DEBUG = System.getenv("LATHEWATCH_DEBUG") != null;
  private static final LogQueue QUEUE = new LogQueue(Logs::write);
  private static final LogLines LINES = new LogLines(Logs::route, DEBUG);
  private static final Logger OWN = new OwnLogger();

  /** They log a taken port or a lost link as errors, which the agent explains better. */
  private static final List<Logger> SILENCED =
      List.of(Logger.getLogger("io.javalin"), Logger.getLogger("org.eclipse.milo"));

  private static volatile @Nullable LogFile file;
  private static boolean installed;

  /** The JDK takes all handlers away when the process begins to stop. This logger keeps its one. */
  private static final class OwnLogger extends Logger {
    OwnLogger() {
      super(LogLines.OWN_LOGGERS, null);
    }

    @Override
    public Handler[] getHandlers() {
      return new Handler[] {LINES};
    }
  }

  private Logs() {}

  /** Calling it again is harmless. */
  public static synchronized void toConsole() {
    if (installed) {
      return;
    }
    installed = true;
    LogManager.getLogManager().reset();
    Logger.getLogger("").addHandler(LINES);
    Logger.getLogger("").setLevel(DEBUG ? Level.INFO : Level.SEVERE);
    LogManager.getLogManager().addLogger(OWN);
    SILENCED.forEach(library -> library.setLevel(DEBUG ? Level.INFO : Level.OFF));
    OWN.setUseParentHandlers(false);
    OWN.setLevel(DEBUG ? Level.FINE : Level.INFO);
  }

  /** Also logs to logs/ in this data folder. From here on, logging never blocks its caller. */
  @SuppressWarnings("FutureReturnValueIgnored") // The timer runs for as long as the process.
  public static synchronized void toFolder(Path dataFolder) {
    toConsole();
    if (file == null) {
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("log-repeats"))
          .scheduleWithFixedDelay(LINES::tick, 1, 1, TimeUnit.MINUTES);
    }
    file = new LogFile(dataFolder.resolve("logs"));
  }

  /** Writes the counts and lines that are waiting. Call it last when the agent stops. */
  public static void flush() {
    LINES.flush();
    QUEUE.flush();
  }

  private static void route(String line) {
    if (file == null) {
      write(line);
    } else {
      QUEUE.add(line);
    }
  }

  private static void write(String line) {
    String note = "";
    LogFile target = file;
    try {
      if (target != null) {
        target.append(line);
      }
    } catch (IOException e) {
      note = " [not in the log file]";
    }
    System.err.writeBytes((line + note + System.lineSeparator()).getBytes(StandardCharsets.UTF_8));
    System.err.flush();
  }
}
