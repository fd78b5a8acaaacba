package io.lathewatch.agent.cli.commissioning;

import io.lathewatch.agent.check.TrustCheck;
import io.lathewatch.agent.cli.common.Output;
import io.lathewatch.agent.service.OneLine;
import io.lathewatch.drivers.opcua.Certificate;
import io.lathewatch.drivers.opcua.OpcUaFault;
import java.io.PrintWriter;
import java.nio.file.Path;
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

  @Override
  public Integer call() throws OpcUaFault {
    TrustCheck result = TrustCheck.run(config, fingerprint, renew);
    output.result(result, out -> print(result, out));
    return result.servers().stream().allMatch(TrustCheck.Server::trusted) ? 0 : 1;
  }

  private static void print(TrustCheck result, PrintWriter out) {
    for (TrustCheck.Server server : result.servers()) {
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
