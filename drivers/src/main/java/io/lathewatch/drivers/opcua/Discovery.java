package io.lathewatch.drivers.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.security.cert.X509Certificate;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.eclipse.milo.opcua.sdk.client.DiscoveryClient;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.EndpointUtil;
import org.eclipse.milo.opcua.stack.transport.client.tcp.OpcTcpClientTransportConfigBuilder;

/** Finds the server's endpoint with the configured security, and never falls back to less. */
final class Discovery {
  private Discovery() {}

  static EndpointDescription find(OpcUaEndpoint wanted) throws OpcUaFault {
    List<EndpointDescription> offered =
        Reply.await(
            DiscoveryClient.getEndpoints(wanted.url(), transport(wanted)),
            OpcUaConnection.openingTime(wanted),
            failure -> Causes.ofExchange(wanted, failure));
    EndpointDescription found =
        offered.stream()
            .filter(endpoint -> matches(endpoint, wanted.encrypted()))
            .findFirst()
            .orElseThrow(() -> notOffered(wanted, offered));
    // Servers advertise host names that only they can resolve.
    return EndpointUtil.updateUrl(found, wanted.host(), wanted.port());
  }

  static X509Certificate certificate(OpcUaEndpoint server, EndpointDescription endpoint)
      throws OpcUaFault {
    try {
      return CertificateUtil.decodeCertificate(endpoint.getServerCertificate().bytesOrEmpty());
    } catch (UaException | IndexOutOfBoundsException e) {
      throw new OpcUaFault(server.url() + " sent no valid certificate. Make one on the server.");
    }
  }

  static Consumer<OpcTcpClientTransportConfigBuilder> transport(OpcUaEndpoint endpoint) {
    long timeoutMs = endpoint.timeout().toMillis();
    return tcp -> tcp.setConnectTimeout(uint(timeoutMs)).setAcknowledgeTimeout(uint(timeoutMs));
  }

  private static boolean matches(EndpointDescription endpoint, boolean encrypted) {
    SecurityPolicy policy = encrypted ? SecurityPolicy.Basic256Sha256 : SecurityPolicy.None;
    return String.valueOf(endpoint.getEndpointUrl()).startsWith("opc.tcp:")
        && policy.getUri().equals(endpoint.getSecurityPolicyUri())
        && endpoint.getSecurityMode()
            == (encrypted ? MessageSecurityMode.SignAndEncrypt : MessageSecurityMode.None);
  }

  private static OpcUaFault notOffered(OpcUaEndpoint wanted, List<EndpointDescription> offered) {
    String offers =
        offered.stream()
            .map(e -> e.getSecurityPolicyUri() + " with " + e.getSecurityMode())
            .map(text -> text.substring(text.indexOf('#') + 1))
            .distinct()
            .collect(Collectors.joining(", "));
    String fault =
        wanted.encrypted()
            ? "%s does not offer Basic256Sha256 with SignAndEncrypt, only: %s. Switch that on in the server."
            : "%s offers no unsecured link, only: %s. Set security = \"encrypted\".";
    return new OpcUaFault(fault.formatted(wanted.url(), offers));
  }
}
