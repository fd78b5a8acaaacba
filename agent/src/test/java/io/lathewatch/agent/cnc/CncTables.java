package io.lathewatch.agent.cnc;

import io.lathewatch.agent.config.devices.CncSettings;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The [cnc] tables of the tests. */
final class CncTables {
  static final String METRIC =
      "units = 'mm'\noffset_as = 'diameter'\noffset_sign = 'plus-enlarges'\n";

  private CncTables() {}

  static String unsecured(int port, String profile) {
    return "url = 'opc.tcp://127.0.0.1:%d'\nprofile = '%s'\n".formatted(port, profile) + METRIC;
  }

  static String secured(int port, String user, String password, Path folder) throws IOException {
    Files.writeString(folder.resolve("password.txt"), password + "\n");
    return unsecured(port, "sinumerik")
        + "security = 'encrypted'\nuser = '%s'\npassword_file = 'password.txt'\n".formatted(user);
  }

  /** A profile or program of the first release. */
  static Path released(String relative) {
    return Checkout.file("agent/src/test/resources/released/1/" + relative).toAbsolutePath();
  }

  static CncSettings read(String table, Path folder) {
    return TomlFile.parse("lathe.toml", table, folder, CncSettings::read);
  }
}
