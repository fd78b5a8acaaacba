package io.lathewatch.agent.reference;

/**
 * A key of one of lathewatch's TOML files.
 *
 * @param table its path, such as {@code tool.bar}; empty at the top
 */
record Key(Kind file, String table, String name) {
  enum Kind {
    MACHINE,
    CALIBRATION,
    PROFILE
  }

  String path() {
    return table.isEmpty() ? name : table + "." + name;
  }

  @Override
  public String toString() {
    return file + " " + path();
  }
}
