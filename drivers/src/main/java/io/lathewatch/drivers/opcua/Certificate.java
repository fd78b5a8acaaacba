package io.lathewatch.drivers.opcua;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.util.HexFormat;

/** What a person compares before trusting a certificate. */
public record Certificate(
    String subject, String validFrom, String validUntil, String sha1, String sha256) {

  static Certificate of(X509Certificate certificate) {
    return new Certificate(
        certificate.getSubjectX500Principal().getName().replaceAll("\\p{Cntrl}", " "),
        certificate.getNotBefore().toInstant().toString(),
        certificate.getNotAfter().toInstant().toString(),
        fingerprint(certificate, "SHA-1"),
        fingerprint(certificate, "SHA-256"));
  }

  /** Either fingerprint, in any letter case, with or without colons and spaces. */
  public boolean hasFingerprint(String typed) {
    String digits = typed.replaceAll("[:\\s-]", "");
    return digits.equalsIgnoreCase(sha1) || digits.equalsIgnoreCase(sha256);
  }

  private static String fingerprint(X509Certificate certificate, String algorithm) {
    try {
      byte[] digest = MessageDigest.getInstance(algorithm).digest(certificate.getEncoded());
      return HexFormat.of().withUpperCase().formatHex(digest);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
