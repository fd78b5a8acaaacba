package io.lathewatch.drivers.opcua;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.text.TextFile;
import java.nio.file.Path;

/** A user name, and where its password is kept. The password is read anew for each connection. */
public sealed interface Login {
  String user();

  String password() throws OpcUaFault;

  /** The password is the first line of a file. */
  record FromFile(String user, Path file) implements Login {
    private static final int MAX_BYTES = 4096;

    @Override
    public String password() throws OpcUaFault {
      try {
        return TextFile.read(file, MAX_BYTES)
            .lines()
            .findFirst()
            .filter(line -> !line.isEmpty())
            .orElseThrow(() -> new BadInputException(file + ": the first line is empty."));
      } catch (BadInputException e) {
        throw new OpcUaFault("No password for " + user + " in password_file. " + e.getMessage());
      }
    }
  }

  /** The password is the value of an environment variable. */
  record FromEnvironment(String user, String variable) implements Login {
    @Override
    public String password() throws OpcUaFault {
      String password = System.getenv(variable);
      if (password == null) {
        throw new OpcUaFault(
            "No password for %s: set the environment variable %s.".formatted(user, variable));
      }
      return password;
    }
  }
}
