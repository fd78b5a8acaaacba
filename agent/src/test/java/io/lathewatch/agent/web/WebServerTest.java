package io.lathewatch.agent.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lathewatch.agent.api.Outcome;
import io.lathewatch.agent.config.WebKeys;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.testkit.Checkout;
import io.lathewatch.testkit.Loopback;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebServerTest {
  @TempDir Path folder;

  private static WebSettings settings(Path folder, String toml) {
    return TomlFile.parse("m.toml", toml, folder, root -> WebKeys.read(root.section("web")));
  }

  @Test
  void withNoSettingsItListensOnLoopbackOnly() {
    assertThat(settings(folder, "")).isEqualTo(new WebSettings("127.0.0.1", 8470, List.of(), null));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          host = "localhost:8470"        | no scheme or port
          host_names = ["http://a.test"] | no scheme or port
          port = 70000                   | web.port
          tls_key = "key.pem"            | web.tls_certificate is missing
          """)
  void aBadSettingIsNamed(String line, String message) {
    assertThatThrownBy(() -> settings(folder, "[web]\n" + line)).hasMessageContaining(message);
  }

  @Test
  void theTokenLastsOverARestartAndOnlyItsOwnerCanReadIt() throws IOException {
    Path file = folder.resolve("operator-token");
    String fragment;
    try (ServedAgent first = new ServedAgent(folder)) {
      fragment = first.server.operatorAddress().getFragment();
    }
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
    try (ServedAgent second = new ServedAgent(folder)) {
      assertThat(second.server.operatorAddress()).hasFragment(fragment);
    }
    assertThat(fragment).isEqualTo("token=" + Files.readString(file).strip());
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void anEmptyTokenFileStopsTheStart() throws IOException {
    Files.writeString(folder.resolve("operator-token"), "\n");
    assertThatThrownBy(() -> new ServedAgent(folder))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Delete the file");
  }

  @Test
  void aPortInUseIsExplained() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      assertThatThrownBy(() -> new ServedAgent(folder, WebSettings.loopback(taken.getLocalPort())))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("choose another web.port");
    }
  }

  @Test
  void theClientFindsTheAgentByItsDataFolderAndSaysWhenItIsGone() throws IOException {
    ApiClient client = new ApiClient(WebSettings.loopback(Loopback.freePort()), folder);
    assertThatThrownBy(() -> client.get("/health")).hasMessageContaining("No agent has run");
    try (ServedAgent served = new ServedAgent(folder)) {
      assertThat(client.get("/api/v1/status").get("machine").asText()).isEqualTo("Lathe 7");
      served.api.outcome = Outcome.refused("Line 3 is wrong.");
      assertThat(client.post("/api/v1/reload", Map.of("who", "cli")).get("message").asText())
          .isEqualTo("Line 3 is wrong.");
      assertThatThrownBy(() -> client.post("/api/v1/gauging", Map.of()))
          .hasMessageContaining("diameter_mm");
    }
    assertThatThrownBy(() -> client.get("/health")).hasMessageContaining("No agent answers");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"genrsa 2048", "genrsa -traditional 2048", "ecparam -genkey -name prime256v1"})
  void itServesTlsFromTheKeysThatOpenSslWrites(String generate) throws Exception {
    WebSettings settings = tls("own", generate);
    try (ServedAgent served = new ServedAgent(folder, settings)) {
      assertThat(served.server.address()).hasScheme("https");
      assertThat(new ApiClient(settings, folder).get("/health").get("healthy").asBoolean())
          .isTrue();
      ApiClient expectingAnother = new ApiClient(tls("other", generate), folder);
      assertThatThrownBy(() -> expectingAnother.get("/health")).hasMessageContaining("PKIX");
    }
  }

  @Test
  void unusableTlsFilesAreNamedBeforeAnythingListens() throws Exception {
    tls("a", "ecparam -genkey -name prime256v1");
    tls("b", "ecparam -genkey -name prime256v1");
    openssl("pkey -in a.key -aes128 -passout pass:secret", "locked.key");
    Files.writeString(
        folder.resolve("cut.crt"), Files.readString(folder.resolve("a.crt")).substring(0, 200));
    assertRefused("a.crt", "b.key", "not the key of");
    assertRefused("a.crt", "locked.key", "no passphrase");
    assertRefused("a.key", "a.key", "no certificate");
    assertRefused("cut.crt", "a.key", "damaged");
    assertRefused("absent.crt", "a.key", "absent.crt");
  }

  private void assertRefused(String certificate, String key, String message) {
    assertThatThrownBy(() -> WebServer.check(withFiles(certificate, key)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private WebSettings tls(String name, String generate) throws Exception {
    openssl(generate, name + ".key");
    openssl("req -x509 -subj /CN=lathe7.test -days 2 -key " + name + ".key", name + ".crt");
    return withFiles(name + ".crt", name + ".key");
  }

  private WebSettings withFiles(String certificate, String key) {
    return settings(
        folder,
        "[web]\nport = 0\ntls_certificate = '%s'\ntls_key = '%s'".formatted(certificate, key));
  }

  private void openssl(String arguments, String output) throws Exception {
    List<String> command = new ArrayList<>(List.of(Checkout.program("openssl").toString()));
    command.addAll(List.of(arguments.split(" ")));
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(folder.resolve(output).toFile())
            .start();
    assertThat(process.waitFor()).as(arguments).isZero();
  }
}
