package io.lathewatch.drivers.nodeserver;

import java.io.IOException;
import java.security.KeyPair;
import java.security.cert.X509Certificate;
import java.util.HexFormat;
import org.eclipse.milo.opcua.stack.core.StatusCodes;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.security.CertificateGroup;
import org.eclipse.milo.opcua.stack.core.security.DefaultApplicationGroup;
import org.eclipse.milo.opcua.stack.core.security.MemoryCertificateStore;
import org.eclipse.milo.opcua.stack.core.security.MemoryTrustListManager;
import org.eclipse.milo.opcua.stack.core.security.RsaSha256CertificateFactory;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;

/** A new certificate for a {@link NodeServer}, which lets no client in until it is told to. */
public final class ServerIdentity {
  private final CertificateGroup group;
  private volatile boolean admits;

  public ServerIdentity() throws IOException {
    try {
      group =
          DefaultApplicationGroup.createAndInitialize(
              new MemoryTrustListManager(),
              new MemoryCertificateStore(),
              new SelfSigned(),
              (chain, uri, hosts) -> admit());
    } catch (Exception e) {
      throw new IOException("No certificate could be made: " + e.getMessage(), e);
    }
  }

  /** The SHA-1 fingerprint, as a control's screen shows it. */
  public String fingerprint() {
    try {
      return HexFormat.of()
          .withUpperCase()
          .formatHex(CertificateUtil.thumbprint(certificate()).bytesOrEmpty());
    } catch (UaException e) {
      throw new IllegalStateException(e);
    }
  }

  public void admitClients() {
    admits = true;
  }

  CertificateGroup group() {
    return group;
  }

  X509Certificate certificate() {
    return group.getCertificateChain(group.getSupportedCertificateTypeIds().get(0))
        .orElseThrow()[0];
  }

  private void admit() throws UaException {
    if (!admits) {
      throw new UaException(StatusCodes.Bad_SecurityChecksFailed);
    }
  }

  private static final class SelfSigned extends RsaSha256CertificateFactory {
    @Override
    protected X509Certificate[] createRsaSha256CertificateChain(KeyPair keys) throws Exception {
      return new X509Certificate[] {
        new SelfSignedCertificateBuilder(keys)
            .setCommonName("lathewatch nodes")
            .setApplicationUri(NodeServer.APPLICATION_URI)
            .addIpAddress(NodeServer.LOOPBACK)
            .build()
      };
    }
  }
}
