package io.lathewatch.agent.journal.disk;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.sqlite.SQLiteJDBCLoader;

/**
 * Loads SQLite's native library. The driver unpacks it into the temporary folder and removes it at
 * exit, so each kill would leave a megabyte behind. Here it is removed as soon as it is loaded.
 */
final class NativeSqlite {
  private static final String UNPACK_INTO = "org.sqlite.tmpdir";
  private static boolean loaded;

  private NativeSqlite() {}

  static synchronized void load() throws SQLException {
    if (loaded) {
      return;
    }
    String parent = System.getProperty(UNPACK_INTO, System.getProperty("java.io.tmpdir"));
    try {
      loadThrough(Files.createTempDirectory(Path.of(parent), "lathewatch-sqlite"));
      loaded = true;
    } catch (Exception e) {
      throw new SQLException(
          "SQLite cannot be loaded from "
              + parent
              + " ("
              + e.getMessage()
              + "). That folder needs 2 MB free and must allow programs to run;"
              + " name another with LATHEWATCH_JAVA_OPTS=-Djava.io.tmpdir=FOLDER",
          e);
    } finally {
      System.setProperty(UNPACK_INTO, parent);
    }
  }

  private static void loadThrough(Path folder) throws Exception {
    System.setProperty(UNPACK_INTO, folder.toString());
    try {
      SQLiteJDBCLoader.initialize();
    } finally {
      // Windows refuses while the library is loaded, and the copy stays in its temporary folder.
      Stream.concat(FolderCap.files(folder), Stream.of(folder)).forEach(FolderCap::remove);
    }
  }
}
