package io.lathewatch.agent.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.api.EdgeEntry;
import io.lathewatch.agent.api.Gauging;
import io.lathewatch.agent.api.Outcome;
import io.lathewatch.agent.api.Status;
import io.lathewatch.drivers.cnc.Diameter;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiTest {
  @TempDir Path folder;
  private ServedAgent served;
  private RawHttp http;

  @BeforeEach
  void serve() throws IOException {
    served = new ServedAgent(folder);
    http = served.http;
  }

  @AfterEach
  void stop() {
    served.close();
  }

  private RawHttp.Reply change(String route, String body) throws IOException {
    return http.post("/api/v1/" + route, body, served.operator);
  }

  @Test
  void eachChangeReachesTheDeskWithWhoMadeIt() throws IOException {
    change("alarms/4/acknowledge", "{\"who\": \" Früh <b> \"}");
    change("tools/2/new-edge", "");
    change("tools/2/measured-vb", "{\"vb_um\": 150, \"who\": \"lab\"}");
    change("tools/2/new-edge", "{\"edge\": 3}");
    change("tools/2/measured-vb", "{\"vb_um\": 34, \"edge\": 3, \"confirm\": true}");
    change("tools/2/entries/7/withdraw", "");
    change("gauging", "{\"diameter_mm\": 50.004, \"who\": \"lab\"}");
    change("arm", "{}");
    change("disarm", "{}");
    assertThat(served.api.changes)
        .containsExactly(
            "acknowledge 4 by Früh <b> (127.0.0.1)",
            new EdgeEntry.NewEdge(2, null) + " by api (127.0.0.1)",
            new EdgeEntry.MeasuredVb(2, null, 150, false) + " by lab (127.0.0.1)",
            new EdgeEntry.NewEdge(2, 3) + " by api (127.0.0.1)",
            new EdgeEntry.MeasuredVb(2, 3, 34, true) + " by api (127.0.0.1)",
            new EdgeEntry.Withdrawal(2, 7) + " by api (127.0.0.1)",
            "gauged 50.004 by lab (127.0.0.1)",
            "armed true by api (127.0.0.1)",
            "armed false by api (127.0.0.1)");
  }

  @Test
  void aReadingNamesItsBoreOrItsPartAndFeature() throws IOException {
    Diameter read = new Diameter(50.01);

    change("gauging", "{\"diameter_mm\": 50.01, \"bore\": 7, \"pass\": 2, \"z_mm\": -4}");
    assertThat(served.api.lastGauging)
        .isEqualTo(new Gauging(read, 7L, null, null, null, 2, -4.0, false));
    change(
        "gauging",
        "{\"diameter_mm\": 50.01, \"part\": \"A 7\", \"feature\": \"seat\", \"confirm\": true}");
    assertThat(served.api.lastGauging)
        .isEqualTo(new Gauging(read, null, null, "A 7", "seat", null, null, true));
    change("bores/7/readings/2/confirm", "");
    change("bores/7/readings/2/withdraw", "");
    change("parts", "{\"serial\": \"A 8\"}");
    assertThat(String.join(" ", served.api.changes))
        .containsSubsequence("confirm 7/2", "withdraw 7/2", "part A 8");
  }

  @Test
  void aRefusalComesWithItsReason() throws IOException {
    served.api.outcome = Outcome.refused("No pass has been cut.");
    RawHttp.Reply reply = change("gauging", "{\"diameter_mm\": 50}");
    assertThat(reply.status()).isEqualTo(409);
    assertThat(reply.body()).isEqualTo("{\"done\":false,\"message\":\"No pass has been cut.\"}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          gauging | {}                                     | diameter_mm must be a number
          gauging | {"diameter_mm": "50,004"}              | diameter_mm must be a number
          gauging | {"diameter_mm": -50}                   | A diameter in mm must be from 0 to 5000
          gauging | {"diameter_mm": 1e999}                 | A diameter in mm must be from 0 to 5000
          gauging | {"diameter_mm": NaN}                   | not valid JSON
          gauging | {"diameter_mm": 50, "diameter_mm": 51} | twice
          gauging | {"diameter_mm": 50} 1                  | not valid JSON
          gauging | {"radius_mm": 25}                      | only diameter_mm, diameter_in, bore
          gauging | {"diameter_mm": 50, "pass": 2}         | pass needs bore
          gauging | {"diameter_mm": 50, "bore": 1, "part": 1} | not both
          arm     | {"armed": false}                       | only who
          arm     | null                                   | must be a JSON object
          arm     | {"who": " "}                           | who must be a name
          arm     | {"who": 7}                             | who must be a name
          arm     | {"who": "a\\nb"}                       | who must be a name
          tools/1/measured-vb  | {"vb_um": 2001}          | VB in µm must be from 0 to 2000
          tools/1/measured-vb  | {"vb_um": 5001}          | VB in µm must be from 0 to 2000
          tools/1/new-edge     | {"edge": 1.5}            | edge must be a whole number
          tools/1/measured-vb  | {"vb_um": 9, "confirm": 1} | confirm must be true or false
          tools/4294967297/new-edge | {}                   | tool must be a whole number
          alarms/x/acknowledge      | {}                   | id must be a whole number
          """)
  void aBadRequestChangesNothing(String route, String body, String message) throws IOException {
    RawHttp.Reply reply = change(route, body);
    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.json().get("message").asText()).contains(message);
    assertThat(served.api.changes).isEmpty();
  }

  @Test
  void anUnknownRouteOrFaultIsNotFound() throws IOException {
    assertThat(change("faults/flood", "").status()).isEqualTo(404);
    assertThat(http.get("/api/v1/none").json().get("message").asText()).contains("not found");
  }

  @Test
  void aRequestOverTheSizeLimitsIsRefused() throws IOException {
    String body = "{}" + " ".repeat(Listener.MAX_BODY_BYTES - 1);
    String chunked =
        "POST /api/v1/arm HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n%s\r\nTransfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n0\r\n\r\n"
            .formatted(served.operator, body.length(), body);
    assertThat(change("arm", body).status()).isEqualTo(413);
    assertThat(http.exchange(chunked).status()).isEqualTo(413);
    assertThat(http.get("/health", "Padding: " + "x".repeat(8200)).status()).isEqualTo(431);
    assertThat(served.api.changes).isEmpty();
    assertThat(change("arm", body.substring(0, Listener.MAX_BODY_BYTES)).status()).isEqualTo(200);
  }

  @Test
  void clientsThatStallInMidRequestHoldNoThread() throws IOException {
    String half =
        "POST /api/v1/arm HTTP/1.0\r\nHost: localhost\r\nContent-Length: 2\r\n"
            + served.operator
            + "\r\n\r\n{";
    List<Socket> stalled = new ArrayList<>();
    while (stalled.size() < 3 * Listener.MAX_THREADS) {
      stalled.add(http.begin(half));
    }
    assertThat(http.get("/health").status()).isEqualTo(200);
    // Each still completes, so the answer above did not come from their being timed out.
    for (Socket socket : stalled) {
      try (socket) {
        socket.getOutputStream().write('}');
        assertThat(socket.getInputStream().readAllBytes()).asString().contains("200 OK");
      }
    }
  }

  @Test
  void statusGivesTheLatestBoresAskedFor() throws IOException {
    JsonNode status = http.get("/api/v1/status?bores=2").json();
    assertThat(status.at("/bores/0/number").asInt()).isEqualTo(2);
    assertThat(status.at("/bores/1/passes/0/measured/fp_n").asDouble()).isEqualTo(70);
    assertThat(status.at("/alarms/0/kind").asText()).isEqualTo("chatter");
    assertThat(http.get("/api/v1/status").json().get("bores")).hasSize(3);
  }

  @Test
  void traceGivesOnlyWhatIsNew() throws IOException {
    assertThat(http.get("/api/v1/trace").json().get("points")).hasSize(3);
    assertThat(http.get("/api/v1/trace?after_s=0.5").json().findValuesAsText("time_s"))
        .containsExactly("1.0");
    assertThat(http.get("/api/v1/trace?after_s=NaN").status()).isEqualTo(400);
  }

  @Test
  void healthFailsForALostSensorButNotForAnAbsentCnc() throws IOException {
    served.api.cnc = new Status.Health("off", "");
    assertThat(http.get("/health").status()).isEqualTo(200);
    served.api.sensor = new Status.Health("fault", "silent");
    assertThat(http.get("/health").body()).contains("sensor: silent");
    assertThat(http.get("/health").status()).isEqualTo(503);
    assertThat(http.send("HEAD /health", "").status()).isEqualTo(503);
  }

  @Test
  void oldFiguresAreStaleAndUnhealthy() throws IOException {
    served.api.ageMs = 5000;
    assertThat(http.get("/api/v1/status").json().get("stale").asBoolean()).isTrue();
    assertThat(http.get("/health").status()).isEqualTo(503);
  }

  @Test
  void metricsAreServedAsPrometheusText() throws IOException {
    RawHttp.Reply reply = http.get("/metrics");
    assertThat(reply.head()).contains("text/plain", "version=0.0.4");
    assertThat(reply.body()).isEqualTo("lathewatch_up 1\n");
  }
}
