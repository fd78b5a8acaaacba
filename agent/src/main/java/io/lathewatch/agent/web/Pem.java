package io.lathewatch.agent.web;

import io.lathewatch.drivers.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;

/** Makes TLS contexts from PEM files, as OpenSSL and certificate authorities write them. */
final class Pem {
  private static final int MAX_BYTES = 1 << 18;
  private static final char[] NO_PASSWORD = {};

  private Pem() {}

  static SSLContext serverContext(WebSettings.Tls tls)
      throws GeneralSecurityException, IOException {
    Certificate[] chain = chain(tls.certificate());
    PrivateKey key = key(tls.key());
    if (!belongTogether(key, chain[0])) {
      throw new BadInputException(
          tls.key()
              + ": this is not the key of the first certificate in "
              + tls.certificate()
              + ".");
    }
    KeyStore store = emptyStore();
    store.setKeyEntry("web", key, NO_PASSWORD, chain);
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, NO_PASSWORD);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), null, null);
    return context;
  }

  static SSLContext trusting(Certificate certificate) throws GeneralSecurityException, IOException {
    KeyStore store = emptyStore();
    store.setCertificateEntry("web", certificate);
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    return context;
  }

  /** The server's own certificate comes first. */
  static Certificate[] chain(Path file) {
    List<Certificate> chain = new ArrayList<>();
    try {
      CertificateFactory factory = CertificateFactory.getInstance("X.509");
      for (Object block : blocks(file)) {
        if (block instanceof X509CertificateHolder holder) {
          chain.add(factory.generateCertificate(new ByteArrayInputStream(holder.getEncoded())));
        }
      }
    } catch (GeneralSecurityException | IOException e) {
      throw new BadInputException(file + ": the certificate is damaged. Copy it again.", e);
    }
    if (chain.isEmpty()) {
      throw new BadInputException(
          file + ": no certificate. web.tls_certificate needs a PEM file with BEGIN CERTIFICATE.");
    }
    return chain.toArray(Certificate[]::new);
  }

  private static PrivateKey key(Path file) throws IOException {
    JcaPEMKeyConverter converter =
        new JcaPEMKeyConverter().setAlgorithmMapping(X9ObjectIdentifiers.id_ecPublicKey, "EC");
    for (Object block : blocks(file)) {
      Object found = block instanceof PEMKeyPair pair ? pair.getPrivateKeyInfo() : block;
      if (found instanceof PrivateKeyInfo info) {
        return converter.getPrivateKey(info);
      }
    }
    throw new BadInputException(
        file + ": no usable key. web.tls_key needs a PEM private key with no passphrase.");
  }

  private static List<Object> blocks(Path file) {
    List<Object> blocks = new ArrayList<>();
    try (InputStream in = Files.newInputStream(file);
        PEMParser parser =
            new PEMParser(
                new StringReader(new String(in.readNBytes(MAX_BYTES), StandardCharsets.UTF_8)))) {
      for (Object block = parser.readObject(); block != null; block = parser.readObject()) {
        blocks.add(block);
      }
    } catch (IOException | IllegalStateException | IllegalArgumentException e) {
      throw new BadInputException(file + ": the PEM text is damaged. Copy it again.", e);
    }
    return blocks;
  }

  /** Without this check the server would start, and every handshake would fail. */
  private static boolean belongTogether(PrivateKey key, Certificate certificate)
      throws GeneralSecurityException {
    if (!key.getAlgorithm().equals(certificate.getPublicKey().getAlgorithm())) {
      return false;
    }
    Signature signature =
        Signature.getInstance(
            switch (key.getAlgorithm()) {
              case "RSA" -> "SHA256withRSA";
              case "EC" -> "SHA256withECDSA";
              default -> key.getAlgorithm();
            });
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certificate.getPublicKey());
    return signature.verify(signed);
  }

  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    return store;
  }
}
