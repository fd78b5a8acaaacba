package io.lathewatch.testkit;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;

/** The files and programs outside the class path that tests use. */
public final class Checkout {
  private Checkout() {}

  /** A file of the checkout, such as {@code config/tables/horvath-c45.csv}. */
  public static Path file(String relative) {
    return Path.of(System.getProperty("lathewatch.root", ".")).resolve(relative).normalize();
  }

  /** A real measurement, read in place from {@code LATHEWATCH_DATA} or beside the checkout. */
  public static Path measured(String relative) {
    String folder = System.getenv("LATHEWATCH_DATA");
    Path file = (folder == null ? file("../shared/data") : Path.of(folder)).resolve(relative);
    require(Files.exists(file), "the measured data " + file + " is absent");
    return file;
  }

  /** An installed program. */
  public static Path program(String name) {
    Optional<Path> found =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getenv("PATH") + File.pathSeparator + "/usr/sbin")
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), name + " is not installed; .ci/run installs it");
    return found.orElseThrow();
  }

  /** The folder that holds node-opcua and Playwright, for {@code NODE_PATH}. */
  public static Path nodeModules() {
    Path folder = file(".ci/peers/node_modules");
    require(Files.isDirectory(folder), "the Node.js peers are absent; .ci/run installs them");
    return folder;
  }

  /**
   * Skips the test with a reason, or fails it where {@code LATHEWATCH_NO_SKIP} is set, as in CI.
   */
  public static void require(boolean present, String reason) {
    if (!present && System.getenv("LATHEWATCH_NO_SKIP") != null) {
      throw new AssertionError(reason);
    }
    Assumptions.assumeTrue(present, reason);
  }
}
