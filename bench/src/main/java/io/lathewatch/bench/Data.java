package io.lathewatch.bench;

import java.nio.file.Path;

/** Where the benches find their input. */
public final class Data {
  private Data() {}

  /** A file of the checkout. */
  public static Path checkout(String relative) {
    return Path.of(System.getProperty("lathewatch.root", ".")).resolve(relative).normalize();
  }

  /** A real measurement, read in place from {@code LATHEWATCH_DATA} or beside the checkout. */
  public static Path measured(String relative) {
    String folder = System.getenv("LATHEWATCH_DATA");
    return (folder == null ? checkout("../shared/data") : Path.of(folder)).resolve(relative);
  }
}
