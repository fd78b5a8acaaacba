package io.lathewatch.drivers.opcua;

import static org.eclipse.milo.opcua.stack.core.types.builtin.unsigned.Unsigned.uint;

import java.security.Security;
import java.security.cert.X509Certificate;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.eclipse.milo.opcua.sdk.client.OpcUaClient;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfig;
import org.eclipse.milo.opcua.sdk.client.OpcUaClientConfigBuilder;
import org.eclipse.milo.opcua.sdk.client.identity.UsernameProvider;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateValidator;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.builtin.LocalizedText;
import org.eclipse.milo.opcua.stack.core.types.enumerated.UserTokenType;
import org.eclipse.milo.opcua.stack.core.types.structured.EndpointDescription;
import org.eclipse.milo.opcua.stack.core.types.structured.UserTokenPolicy;
import org.eclipse.milo.opcua.stack.transport.client.tcp.OpcTcpClientTransportConfig;

/** Builds a Milo client. Milo's defaults trust any certificate and wait a minute for a reply. */
final class ClientSetup {
  private static final int KEEP_ALIVE_MS = 2000;

  private ClientSetup() {}

  static OpcUaClient create(OpcUaEndpoint endpoint, PkiFolder pki) throws OpcUaFault {
    EndpointDescription found = Discovery.find(endpoint);
    OpcUaClientConfigBuilder config =
        OpcUaClientConfig.builder()
            .setEndpoint(found)
            .setApplicationName(LocalizedText.english("lathewatch"))
            .setApplicationUri("urn:lathewatch")
            .setProductUri("urn:lathewatch")
            .setSessionName(() -> "lathewatch")
            .setSessionTimeout(uint(OpcUaConnection.SESSION_TIMEOUT.toMillis()))
            .setRequestTimeout(uint(endpoint.timeout().toMillis()))
            .setKeepAliveInterval(uint(KEEP_ALIVE_MS))
            .setKeepAliveTimeout(uint(endpoint.timeout().toMillis()));
    if (SecurityPolicy.Aes256_Sha256_RsaPss.getUri().equals(found.getSecurityPolicyUri())) {
      // Milo asks for this policy's signature by a name that the JDK does not know.
      Security.addProvider(new BouncyCastleProvider());
    }
    if (endpoint.encrypted()) {
      secure(config, trustedCertificate(endpoint, found, pki), pki.identity());
    }
    Login login = endpoint.login();
    requireLoginKind(endpoint, found);
    if (login != null) {
      config.setIdentityProvider(new UsernameProvider(login.user(), login.password()));
    }
    var transport = OpcTcpClientTransportConfig.newBuilder();
    Discovery.transport(endpoint).accept(transport);
    return new OpcUaClient(config.build(), new PromptWrites(transport.build()));
  }

  private static void secure(
      OpcUaClientConfigBuilder config, X509Certificate server, PkiFolder.Identity own) {
    CertificateValidator onlyPinned =
        (chain, applicationUri, hostNames) -> {
          if (chain.isEmpty() || !chain.get(0).equals(server)) {
            throw new UaException(StatusCodes.Bad_CertificateUntrusted);
          }
        };
    config
        .setApplicationUri(own.applicationUri())
        .setKeyPair(own.keys())
        .setCertificate(own.certificate())
        .setCertificateChain(new X509Certificate[] {own.certificate()})
        .setCertificateValidator(onlyPinned);
  }

  private static X509Certificate trustedCertificate(
      OpcUaEndpoint endpoint, EndpointDescription found, PkiFolder pki) throws OpcUaFault {
    X509Certificate offered = Discovery.certificate(endpoint, found);
    Optional<X509Certificate> pinned = pki.pinned(endpoint);
    if (pinned.filter(offered::equals).isPresent()) {
      return offered;
    }
    String fault =
        pinned.isEmpty()
            ? "The certificate of %s is not trusted yet. Run 'lathewatch trust CONFIG'."
            : "The certificate of %s has changed since it was trusted. If it was renewed on the server, run 'lathewatch trust CONFIG'.";
    throw new OpcUaFault(fault.formatted(endpoint.url()));
  }

  private static void requireLoginKind(OpcUaEndpoint endpoint, EndpointDescription found)
      throws OpcUaFault {
    boolean anonymous = endpoint.login() == null;
    UserTokenType kind = anonymous ? UserTokenType.Anonymous : UserTokenType.UserName;
    UserTokenPolicy[] offered = found.getUserIdentityTokens();
    if (offered != null && Stream.of(offered).noneMatch(policy -> policy.getTokenType() == kind)) {
      throw new OpcUaFault(
          endpoint.url()
              + (anonymous
                  ? " needs a login. Set user and password_file."
                  : " takes no user name. Remove user, or set up that user on the server."));
    }
  }
}
