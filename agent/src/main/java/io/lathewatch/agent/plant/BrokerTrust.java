package io.lathewatch.agent.plant;

import io.lathewatch.drivers.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;

/** TLS that trusts the plant's own certificate authority. */
public final class BrokerTrust {
  private static final int MOST_BYTES = 1 << 20;

  private BrokerTrust() {}

  public static SSLSocketFactory sockets(Path caFile) {
    try {
      TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
      trust.init(certificates(caFile));
      SSLContext tls = SSLContext.getInstance("TLS");
      tls.init(null, trust.getTrustManagers(), null);
      return tls.getSocketFactory();
    } catch (IOException e) {
      throw new BadInputException(caFile + ": is missing, or cannot be read.", e);
    } catch (GeneralSecurityException e) {
      throw new BadInputException(caFile + ": holds no certificate in PEM or DER form.", e);
    }
  }

  private static KeyStore certificates(Path file) throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    try (InputStream in = Files.newInputStream(file)) {
      InputStream bounded = new ByteArrayInputStream(in.readNBytes(MOST_BYTES));
      for (Certificate found :
          CertificateFactory.getInstance("X.509").generateCertificates(bounded)) {
        store.setCertificateEntry("ca-" + store.size(), found);
      }
    }
    if (store.size() == 0) {
      throw new GeneralSecurityException("empty");
    }
    return store;
  }
}
