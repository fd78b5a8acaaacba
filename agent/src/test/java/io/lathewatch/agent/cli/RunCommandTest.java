package io.lathewatch.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.config.calibration.CalibrationFile;
import io.lathewatch.agent.demo.DemoMachine;
import io.lathewatch.testkit.Await;
import io.lathewatch.testkit.Checkout;
import io.lathewatch.testkit.Loopback;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The daemon and the virtual lathe as two processes. */
class RunCommandTest {
  @TempDir Path folder;
  private final int bridgePort = Loopback.freePort();
  private final int opcUaPort = Loopback.freePort();
  private final DemoMachine machine =
      DemoMachine.shipped().withPorts(bridgePort, opcUaPort, Loopback.freePort());
  private final List<Process> processes = new ArrayList<>();

  @AfterEach
  void stopAll() {
    processes.forEach(process -> process.destroyForcibly().onExit().join());
  }

  @Test
  void theAgentMayStartFirstAndSavesWhatItHasLearnedFromAName() throws Exception {
    Path learned = folder.resolve("learned.toml");
    startAgent(machine.withMaterial("410"));
    assertThat(Cli.run("save-calibration", config(), "--tool", 1, "--out", learned).err())
        .contains("has learned nothing");

    boresToSize(startLathe());

    assertThat(Cli.run("save-calibration", config(), "--tool", 1, "--out", learned).out())
        .contains("with 6 cuts");
    assertThat(CalibrationFile.load("learned.toml", folder).learned()).isNotEmpty();
  }

  @Test
  void theLatheMayStartFirst() throws Exception {
    Process lathe = startLathe();
    Await.until("the lathe listens", () -> log("simulate.err").contains("Virtual lathe"));
    startAgent();
    boresToSize(lathe);
  }

  @Test
  void itReloadsOnlyAValidFileRefusesASecondAgentAndStopsCleanly() throws Exception {
    Process agent = startAgent();
    assertThat(Cli.run("run", config()).err()).containsIgnoringCase("another");

    Files.writeString(config(), machine.with("vb_limit_um = 300", "vb_limit_um = -1").text());
    assertThat(Cli.run("reload", config()).exit()).isEqualTo(2);
    Files.writeString(config(), machine.with("fp = \"Fy\"", "fp = \"-Fy\"").text());
    assertThat(Cli.run("reload", config()).err()).contains("[sensor] needs a restart");
    Files.writeString(config(), machine.with("vb_limit_um = 300", "vb_limit_um = 250").text());
    assertThat(Cli.run("reload", config(), "--json").json().get("done").asBoolean()).isTrue();
    Await.until("the reload applies", () -> log("run.out").contains("is in force"));

    agent.destroy();
    assertThat(agent.waitFor()).isZero();
    assertThat(log("run.out")).contains("Stopped.");
    assertThat(log("run.err")).doesNotContain("\tat ");
  }

  @Test
  void theFirstReleasesFileRunsThoughItHasSlips() throws Exception {
    String text =
        Files.readString(Checkout.file("agent/src/test/resources/released/1/machine.toml"))
            .replace("7410", "" + bridgePort)
            .replace("4840", "" + opcUaPort)
            .replace("8470", "" + Loopback.freePort())
            .replace("length_mm = 320", "length_mm = 3200")
            .replace("overload_n = 2000", "");
    Files.writeString(config(), text);
    Process agent = start("run", config());
    Await.until("the agent is up", () -> log("run.out").contains("Operator page"));
    Files.writeString(config(), text.replace("tolerance_um = 12.5", "tolerance_um = 0.5"));
    Cli reload = Cli.run("reload", config());
    assertThat(reload.exit()).isZero();
    assertThat(reload.err()).contains("tolerance_thou = 0.5");
    agent.destroy();
    assertThat(agent.waitFor()).isZero();
    assertThat(log("run.err"))
        .contains("tool.bar.length_mm is 3200", "overload_n is not set", "tolerance_um is 0.5");
  }

  private void boresToSize(Process lathe) throws IOException {
    Await.until("two bores are cut", () -> !lathe.isAlive());
    JsonNode bores =
        new Cli(lathe.exitValue(), log("simulate.out"), log("simulate.err")).json().get("bores");
    assertThat(bores).hasSize(2).allSatisfy(DemoCommandTest::isWithinAFifth);
  }

  private Path config() {
    return folder.resolve("lathe.toml");
  }

  private Process startAgent() throws IOException {
    return startAgent(machine);
  }

  private Process startAgent(DemoMachine file) throws IOException {
    Files.writeString(config(), file.text());
    Process agent = start("run", config());
    Await.until(
        "the agent is up", () -> log("run.out").contains("Operator page") || !agent.isAlive());
    assertThat(agent.isAlive()).as(log("run.err")).isTrue();
    return agent;
  }

  private Process startLathe() throws IOException {
    return start(
        "simulate",
        "--json",
        "--bores",
        2,
        "--speed",
        15,
        "--bridge-port",
        bridgePort,
        "--opcua-port",
        opcUaPort);
  }

  private Process start(Object... args) throws IOException {
    Process process =
        Cli.process(List.of(), args)
            .redirectOutput(folder.resolve(args[0] + ".out").toFile())
            .redirectError(folder.resolve(args[0] + ".err").toFile())
            .start();
    processes.add(process);
    return process;
  }

  private String log(String name) {
    try {
      return new String(Files.readAllBytes(folder.resolve(name)), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
