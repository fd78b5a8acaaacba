package io.lathewatch.agent.config.devices;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.drivers.opcua.Login;
import io.lathewatch.drivers.opcua.OpcUaEndpoint;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The keys that every OPC UA connection has: address, security, login and timeout. */
public final class OpcUaKeys {
  private static final String ENCRYPTED = "encrypted";
  private static final String NONE = "none";

  private OpcUaKeys() {}

  public static OpcUaEndpoint read(Section table) {
    String url = table.text("url");
    Optional<OpcUaEndpoint> given =
        url.isEmpty() && table.faulty()
            ? Optional.empty()
            : table.attempt("url", () -> OpcUaEndpoint.unsecured(url));
    OpcUaEndpoint plain = given.orElseGet(() -> OpcUaEndpoint.unsecured("opc.tcp://localhost"));
    List<String> choices = new ArrayList<>(List.of(ENCRYPTED, NONE));
    choices.addAll(OpcUaEndpoint.policies());
    String security = table.choice("security", choices, plain.loopback() ? NONE : ENCRYPTED);
    double timeoutS = table.number("timeout_s", 0.1, 60, plain.timeout().toMillis() / 1000.0);
    return new OpcUaEndpoint(
        plain.url(),
        !security.equals(NONE),
        login(table),
        Duration.ofMillis(Math.round(timeoutS * 1000)),
        OpcUaEndpoint.policies().contains(security) ? security : null);
  }

  public static @Nullable Login login(Section table) {
    if (table.keys().contains("password")) {
      table.fault("password", "must not be in this file. Use password_file or password_env.");
    }
    boolean inFile = table.has("password_file");
    boolean inEnvironment = table.has("password_env");
    if (!table.has("user") && !inFile && !inEnvironment) {
      return null;
    }
    String user = table.text("user");
    if (inFile == inEnvironment) {
      table.fault("user", "needs either password_file or password_env.");
      return null;
    }
    return inFile
        ? new Login.FromFile(user, table.file("password_file"))
        : new Login.FromEnvironment(user, table.text("password_env"));
  }
}
