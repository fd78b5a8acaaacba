package io.lathewatch.agent.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.javalin.Javalin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GateTest {
  @TempDir static Path folder;
  private static ServedAgent served;
  private static RawHttp http;

  @BeforeAll
  static void serve() throws IOException {
    served = new ServedAgent(folder, new WebSettings("127.0.0.1", 0, List.of("lathe7.test"), null));
    http = served.http;
  }

  @AfterAll
  static void stop() {
    served.close();
  }

  @BeforeEach
  void forgetChanges() {
    served.api.changes.clear();
  }

  @ParameterizedTest
  @ValueSource(strings = {"since=%2B999999999", "until=-999999999"})
  void aTimeBeyondAllEntriesFindsNone(String year) throws IOException {
    RawHttp.Reply reply = http.get("/api/v1/history?" + year + "-01-01T00:00:00Z");
    assertThat(reply.status()).isEqualTo(200);
    assertThat(reply.json().required("entries")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          alarms/4/acknowledge | {}
          tools/1/new-edge     | {}
          tools/1/measured-vb  | {"vb_um": 150}
          gauging              | {"diameter_mm": 50}
          arm                  | {}
          disarm               | {}
          reload               | {}
          faults/breakage      | {}
          """)
  void aChangeNeedsTheOperatorTokenAndTheAgentsOwnOriginAndHost(String route, String body)
      throws IOException {
    String path = "/api/v1/" + route;
    String token = served.operator;
    assertThat(http.post(path, body).status()).isEqualTo(401);
    assertThat(http.post(path, body, token + "x").status()).isEqualTo(401);
    assertThat(http.post(path, body, served.reader).status()).isEqualTo(403);
    assertThat(http.post(path, body, token, "Origin: http://other.test").status()).isEqualTo(403);
    assertThat(http.post(path, body, token, "Host: other.test").status()).isEqualTo(403);
    assertThat(http.get(path, token).status()).isEqualTo(405);
    assertThat(served.api.changes).isEmpty();

    String origin = "Origin: http://127.0.0.1:" + http.port();
    assertThat(http.post(path, body, token, origin).status()).isEqualTo(200);
    assertThat(served.api.changes).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Origin: http://other.test",
        "Origin: null",
        "Origin: http://127.0.0.1:1",
        "Sec-Fetch-Site: cross-site",
        "Sec-Fetch-Site: same-site",
        "Host: other.test",
        "Host: localhost.other.test",
        "Host: 127.0.0.1.other.test"
      })
  void anotherSiteCannotRead(String header) throws IOException {
    for (String path : List.of("/api/v1/status", "/api/v1/history", "/health", "/metrics")) {
      RawHttp.Reply reply = http.get(path, header);
      assertThat(reply.status()).as(path).isEqualTo(403);
      assertThat(reply.json().get("done").asBoolean(true)).isFalse();
    }
  }

  @Test
  void aReboundNameIsRefusedThoughItsOriginMatchesItsHost() throws IOException {
    String[] headers = {served.operator, "Host: other.test", "Origin: http://other.test"};
    assertThat(http.post("/api/v1/arm", "", headers).status()).isEqualTo(403);
  }

  @Test
  void aPreflightGrantsNothing() throws IOException {
    RawHttp.Reply reply =
        http.send(
            "OPTIONS /api/v1/arm",
            "",
            "Origin: http://other.test",
            "Access-Control-Request-Method: POST");
    assertThat(reply.status()).isEqualTo(403);
    assertThat(reply.head()).doesNotContainIgnoringCase("Access-Control");
  }

  @ParameterizedTest
  @ValueSource(strings = {"127.0.0.1:8470", "LOCALHOST", "[::1]:9000"})
  void loopbackReadsWithNoToken(String host) throws IOException {
    assertThat(http.get("/api/v1/status", "Host: " + host).status()).isEqualTo(200);
  }

  @Test
  void aWrongTokenIsRefusedEvenWhereNoneIsNeeded() throws IOException {
    assertThat(http.get("/api/v1/status", "Authorization: Bearer old").status()).isEqualTo(401);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Host: lathe7.test", "X-Forwarded-For: 192.0.2.1", "Forwarded: for=192.0.2.1"})
  void whatAProxyPassesOnNeedsATokenToRead(String header) throws IOException {
    assertThat(http.get("/metrics", header).status()).isEqualTo(401);
    assertThat(http.get("/metrics", header, served.reader).status()).isEqualTo(200);
    assertThat(http.get("/", header).status()).isEqualTo(200);
  }

  /** The gate is told that it is on the network; the test's socket stays on loopback. */
  @Test
  void onANetworkAddressEveryReadNeedsAToken() throws IOException {
    Token operator = Token.read(folder.resolve("operator-token"));
    Token reader = Token.read(folder.resolve("read-token"));
    Gate gate = new Gate(new WebSettings("0.0.0.0", 0, List.of(), null), false, operator, reader);
    Javalin server =
        Javalin.create(
                config -> config.routes.before(gate::admit).get("/health", r -> r.result("")))
            .start("127.0.0.1", 0);
    try {
      RawHttp network = new RawHttp(server.port());
      assertThat(network.get("/health").status()).isEqualTo(401);
      assertThat(network.get("/health", served.reader).status()).isEqualTo(200);
      assertThat(network.get("/health", served.operator).status()).isEqualTo(200);
    } finally {
      server.stop();
    }
  }

  @Test
  void thePageMayLoadNothingFromOutsideAndCannotBeFramed() throws IOException {
    RawHttp.Reply page = http.get("/", "Sec-Fetch-Site: cross-site");
    assertThat(page.head())
        .contains("default-src 'none'", "script-src 'self';", "frame-ancestors 'none'", "nosniff");
    assertThat(page.body()).contains("<title>lathewatch").doesNotContain("//", "Lathe 7");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/page/..%2FGate.class",
        "/page/../Gate.class",
        "/page/types.d.ts",
        "/page/none.js"
      })
  void onlyThePagesFilesAreServed(String path) throws IOException {
    assertThat(http.get(path).status()).isIn(400, 404);
  }

  @Test
  void theSessionSaysWhetherTheTokenAllowsChanges() throws IOException {
    assertThat(http.get("/api/v1/session", served.operator).body()).contains("\"may_change\":true");
    assertThat(http.get("/api/v1/session", served.reader).body()).contains("\"may_change\":false");
    assertThat(http.get("/api/v1/session").body()).contains("\"may_change\":false");
  }
}
