package io.lathewatch.agent.cli.commissioning;

import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.config.devices.DeviceSettings;
import io.lathewatch.agent.service.OneLine;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.opcua.Certificate;
import io.lathewatch.drivers.opcua.OpcUaEndpoint;
import io.lathewatch.drivers.opcua.OpcUaFault;
import io.lathewatch.drivers.opcua.ServerTrust;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Pins the certificates of a machine file's OPC UA servers, by a fingerprint that a person gives.
 */
@Command(
    name = "trust",
    description = {
      "Show the certificates of the encrypted OPC UA servers, and trust one by its fingerprint.",
      "Exits with 0 once all are trusted. Run it as the user who runs the agent."
    },
    footer = {
      "%nExamples:",
      "  lathewatch trust lathe.toml",
      "  lathewatch trust lathe.toml --fingerprint 5C0E19A4...7B"
    })
public final class TrustCommand implements Callable<Integer> {
  @Parameters(paramLabel = "CONFIG", description = "The machine file.")
  private Path config;

  @Option(
      names = "--fingerprint",
      paramLabel = "HEX",
      description = "The SHA-1 or SHA-256 fingerprint, as the server's own screen shows it.")
  private @Nullable String fingerprint;

  @Option(
      names = "--renew",
      description = "Make a new certificate for lathewatch. Each server must then trust that one.")
  private boolean renew;

  @Mixin private Output output;

  record Server(
      String url, boolean trusted, @Nullable Certificate certificate, @Nullable String fault) {
    boolean has(String fingerprint) {
      return certificate != null && certificate.hasFingerprint(fingerprint);
    }
  }

  record Result(List<Server> servers, Certificate own, String ownFile, @Nullable String warning) {}

  @Override
  public Integer call() throws OpcUaFault {
    MachineFile machine = MachineFile.read(config);
    Path data = machine.dataFolder();
    List<Server> servers =
        encrypted(machine).stream().map(endpoint -> visit(endpoint, data)).toList();
    requireMatch(servers);
    if (renew) {
      ServerTrust.renewOwn(data);
    }
    Result result =
        new Result(
            servers,
            ServerTrust.own(data),
            ServerTrust.ownFile(data).toString(),
            ServerTrust.ownDateWarning(data).orElse(null));
    output.result(result, out -> print(result, out));
    return servers.stream().allMatch(Server::trusted) ? 0 : 1;
  }

  private List<OpcUaEndpoint> encrypted(MachineFile machine) {
    List<OpcUaEndpoint> endpoints = new ArrayList<>();
    machine.cnc().ifPresent(cnc -> endpoints.add(cnc.endpoint()));
    if (machine.sensor().device() instanceof DeviceSettings.OpcUa sensor) {
      endpoints.add(sensor.endpoint());
    }
    endpoints.removeIf(endpoint -> !endpoint.encrypted());
    if (endpoints.isEmpty()) {
      throw new BadInputException(
          config
              + ": no OPC UA link is encrypted, so there is nothing to trust. Set security = \"encrypted\" in [cnc].");
    }
    return endpoints;
  }

  private Server visit(OpcUaEndpoint endpoint, Path data) {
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

  private void requireMatch(List<Server> servers) {
    String given = fingerprint;
    if (given != null
        && servers.stream().noneMatch(server -> server.fault() != null || server.has(given))) {
      throw new BadInputException(
          "--fingerprint is not that of any server in "
              + config
              + ", so nothing was trusted. Check it for a typing error. If it is right, another device answers at that address.");
    }
  }

  private static void print(Result result, PrintWriter out) {
    for (Server server : result.servers()) {
      out.println(server.url() + (server.trusted() ? " is trusted." : " is NOT trusted."));
      if (server.certificate() == null) {
        out.println("  " + OneLine.of(String.valueOf(server.fault())));
      } else {
        print(server.certificate(), out);
      }
    }
    out.println("The server must trust lathewatch in turn: " + result.ownFile());
    print(result.own(), out);
    if (result.warning() != null) {
      out.println("WARNING: " + result.warning());
    }
    if (result.servers().stream().anyMatch(server -> !server.trusted() && server.fault() == null)) {
      out.println(
          "Read the fingerprint on the server's own screen, and run this again with --fingerprint.");
    }
  }

  private static void print(Certificate certificate, PrintWriter out) {
    out.println("  Subject  " + certificate.subject());
    out.println("  Valid    " + certificate.validFrom() + " to " + certificate.validUntil());
    out.println("  SHA-1    " + certificate.sha1());
    out.println("  SHA-256  " + certificate.sha256());
  }
}
