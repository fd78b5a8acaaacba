package io.lathewatch.agent.check;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.config.devices.DeviceSettings;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.opcua.Certificate;
import io.lathewatch.drivers.opcua.OpcUaEndpoint;
import io.lathewatch.drivers.opcua.OpcUaFault;
import io.lathewatch.drivers.opcua.ServerTrust;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The certificates of a machine file's encrypted OPC UA servers, and the agent's own.
 *
 * @param warning about the own certificate's dates
 */
public record TrustCheck(
    List<Server> servers, Certificate own, String ownFile, @Nullable String warning) {

  /** It has a certificate if it answered, and else a fault. */
  public record Server(
      String url, boolean trusted, @Nullable Certificate certificate, @Nullable String fault) {
    boolean has(String fingerprint) {
      return certificate != null && certificate.hasFingerprint(fingerprint);
    }
  }

  /**
   * Trusts the server that has the fingerprint, if one is given.
   *
   * @param renew whether to make a new certificate for the agent
   */
  public static TrustCheck run(Path file, @Nullable String fingerprint, boolean renew)
      throws OpcUaFault {
    MachineFile machine = MachineFile.read(file);
    Path data = machine.dataFolder();
    List<Server> servers =
        encrypted(file, machine).stream()
            .map(endpoint -> visit(endpoint, data, fingerprint))
            .toList();
    if (fingerprint != null
        && servers.stream()
            .noneMatch(server -> server.fault() != null || server.has(fingerprint))) {
      throw new BadInputException(
          "--fingerprint is not that of any server in "
              + file
              + ", so nothing was trusted. Check it for a typing error. If it is right, another device answers at that address.");
    }
    if (renew) {
      ServerTrust.renewOwn(data);
    }
    return new TrustCheck(
        servers,
        ServerTrust.own(data),
        ServerTrust.ownFile(data).toString(),
        ServerTrust.ownDateWarning(data).orElse(null));
  }

  private static List<OpcUaEndpoint> encrypted(Path file, MachineFile machine) {
    List<OpcUaEndpoint> endpoints = new ArrayList<>();
    machine.cnc().ifPresent(cnc -> endpoints.add(cnc.endpoint()));
    if (machine.sensor().device() instanceof DeviceSettings.OpcUa sensor) {
      endpoints.add(sensor.endpoint());
    }
    endpoints.removeIf(endpoint -> !endpoint.encrypted());
    if (endpoints.isEmpty()) {
      throw new BadInputException(
          file
              + ": no OPC UA link is encrypted, so there is nothing to trust. Set security = \"encrypted\" in [cnc].");
    }
    return endpoints;
  }

  private static Server visit(OpcUaEndpoint endpoint, Path data, @Nullable String fingerprint) {
    try {
      ServerTrust trust = ServerTrust.fetch(endpoint, data);
      if (fingerprint != null && trust.server().hasFingerprint(fingerprint)) {
        trust.accept();
      }
      return new Server(endpoint.url(), trust.trusted(), trust.server(), null);
    } catch (OpcUaFault e) {
      return new Server(endpoint.url(), false, null, e.getMessage());
    }
  }
}
