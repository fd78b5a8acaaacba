package io.lathewatch.agent.cnc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.event.Json;
import io.lathewatch.testkit.Await;
import io.lathewatch.testkit.Checkout;
import io.lathewatch.testkit.Loopback;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.BiConsumer;

/**
 * A control on node-opcua, an OPC UA stack that shares no code with Milo. It starts switched off.
 */
final class NodeOpcua implements AutoCloseable {
  static final String PASSWORD = "grün 7";

  final int port = Loopback.freePort();

  private final Process process;
  private final BlockingQueue<JsonNode> replies = new LinkedBlockingQueue<>();
  private final StringBuffer log = new StringBuffer();
  private volatile BiConsumer<String, Double> onWrite = (id, value) -> {};

  NodeOpcua(Path folder) throws IOException {
    ProcessBuilder node =
        new ProcessBuilder(
            Checkout.program("node").toString(),
            Checkout.file("agent/src/test/js/sinumerik.cjs").toString(),
            folder.toString(),
            String.valueOf(port));
    node.environment().put("NODE_PATH", Checkout.nodeModules().toAbsolutePath().toString());
    node.environment().put("HOME", folder.toString());
    process = node.redirectErrorStream(true).start();
    Thread reader = new Thread(() -> process.inputReader(UTF_8).lines().forEach(this::hear));
    reader.setDaemon(true);
    reader.start();
  }

  static String r(int number) {
    return "/Channel/Parameter/R[u1," + number + "]";
  }

  /** Starts afresh, with all parameters at 0, and gives the index of the control's namespace. */
  int switchOn(Map<String, Object> variant) {
    return ask("on", variant).asInt();
  }

  void switchOff() {
    ask("off", "");
  }

  void set(Map<String, ?> values) {
    ask("set", values);
  }

  double get(int parameter) {
    return ask("get", r(parameter)).asDouble();
  }

  /** Posts pass 2 of 3 for tool 1, as the NC program does. */
  void post(int number, double start, double target, double feed) {
    set(
        Map.of(
            r(60), 0, r(51), 1, r(52), 2, r(53), 3, r(54), start, r(55), target, r(56), feed, r(57),
            900));
    set(Map.of(r(50), number));
  }

  /** The count of {@code writes}, {@code sessions} or monitored {@code items}. */
  int count(String what) {
    return ask("load", "").get(what).asInt();
  }

  void trust(Path certificate) {
    ask("trust", Map.of("file", certificate.toString()));
  }

  byte[] certificate() {
    return Base64.getDecoder().decode(ask("certificate", "").asText());
  }

  void onWrite(BiConsumer<String, Double> listener) {
    onWrite = listener;
  }

  private synchronized JsonNode ask(String command, Object argument) {
    PrintWriter input = new PrintWriter(process.outputWriter(UTF_8), true);
    input.println(Json.write(Map.of("command", command, "argument", argument)));
    Await.until("node-opcua has done " + command, () -> !replies.isEmpty() || !process.isAlive());
    assertThat(replies).as("%s", log).isNotEmpty();
    return replies.remove();
  }

  private void hear(String line) {
    if (!line.startsWith("@")) {
      log.append(line.isEmpty() ? "" : line + "\n");
      return;
    }
    try {
      JsonNode message = Json.MAPPER.readTree(line.substring(1));
      if (message.has("done")) {
        replies.add(message.get("done"));
      } else {
        onWrite.accept(message.get("wrote").asText(), message.get("value").asDouble());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
