package io.lathewatch.agent.web;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.cli.Cli;
import io.lathewatch.testkit.Await;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Chromium against the demo as a process: real sockets, pipeline and journal. */
class PageDemoTest {
  private static final String TOOL = "<img src=x onerror=alert(1)> \"long\", bar";
  private static final Pattern ADDRESS = Pattern.compile("Operator page: (\\S+) ");

  @TempDir private Path folder;

  @Test
  void anOperatorGaugesBreaksAnEdgeAcknowledgesAndSeesTheAgentStop() throws Exception {
    Checkout.program("chromium");
    Checkout.nodeModules();
    Process demo = startDemo();
    try {
      Path done = folder.resolve("done");
      Future<?> browser = browse(address(demo), done);
      while (!Files.exists(done) && !browser.isDone()) {
        Thread.sleep(50);
      }
      Cli export = Cli.run("history", dataFolder(), "--csv");
      demo.destroy();
      browser.get();

      assertThat(demo.waitFor()).as(output()).isZero();
      assertThat(export.out()).contains("<img src=x onerror=alert(1)> \"\"long\"\", bar");
      assertThat(export.out().lines().filter(row -> row.contains("night shift (127.0.0.1)")))
          .anyMatch(row -> row.contains("gauged") && row.contains("49.97"))
          .anyMatch(row -> row.contains("alarm-acknowledged"));
    } finally {
      demo.destroyForcibly().waitFor();
    }
  }

  private Process startDemo() throws IOException {
    List<String> flags = List.of("-Djava.io.tmpdir=" + folder);
    return Cli.process(flags, "demo", "--port", 0, "--tool-name", TOOL, "--speed", 6, "--no-gauge")
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("demo.log").toFile())
        .start();
  }

  private String address(Process demo) {
    Await.until("the demo is up", () -> ADDRESS.matcher(output()).find() || !demo.isAlive());
    Matcher line = ADDRESS.matcher(output());
    assertThat(line.find()).as(output()).isTrue();
    return line.group(1);
  }

  private Future<?> browse(String address, Path done) {
    FutureTask<Boolean> browser =
        new FutureTask<>(
            () -> {
              BrowserScript.run("demo.cjs", folder, address, TOOL, done.toString());
              return true;
            });
    new Thread(browser, "browser").start();
    return browser;
  }

  private Path dataFolder() throws IOException {
    try (Stream<Path> journals =
        Files.find(folder, 3, (file, kind) -> file.endsWith("journal.db"))) {
      return journals.findFirst().orElseThrow().getParent();
    }
  }

  private String output() {
    try {
      return new String(Files.readAllBytes(folder.resolve("demo.log")), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
