package io.lathewatch.agent.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class DemoCommandTest {
  @Test
  void overSocketsItLosesNoFrameRaisesAWearAlarmAndBoresToSize() {
    Cli run = Cli.run("demo", "--headless", "--json");
    JsonNode result = run.json();
    assertThat(result.get("frames_lost").asLong()).isZero();
    assertThat(result.get("alarms").findValuesAsText("kind")).containsOnly("wear");
    assertThat(result.get("bores")).hasSize(6).allSatisfy(DemoCommandTest::isWithinAFifth);
    assertThat(run.err()).contains("pass 3", "predicted", "offset", "uncompensated");
  }

  @Test
  void theWholeShopRunsOverSockets() {
    JsonNode result = Cli.run("demo", "--shop", "--headless", "--json", "--bores", 6).json();

    assertThat(result.get("stops")).isEmpty();
    assertThat(result.get("alarms")).isEmpty();
    assertThat(result.get("bores").findValuesAsText("feature"))
        .hasSize(6)
        .containsOnly("seat", "lead-in", "recess");
    assertThat(result.get("bores"))
        .allSatisfy(
            bore ->
                assertThat(bore.get("error_um").asDouble())
                    .isCloseTo(
                        bore.get("expected_error_um").asDouble(),
                        within(4 * bore.get("error_sigma_um").asDouble())));
  }

  @Test
  void theChatterJobRunsWithAndWithoutItsActionOnOneSeed() {
    JsonNode aided = Cli.run("demo", "--job", "chatter", "--in-process", "--json").json();
    JsonNode unaided =
        Cli.run("demo", "--job", "chatter", "--in-process", "--json", "--unaided").json();

    double unaidedS = unaided.at("/chatter/time_s").asDouble();
    assertThat(aided.at("/chatter/unaided_time_s").asDouble())
        .isEqualTo(unaidedS)
        .isGreaterThan(15);
    assertThat(aided.at("/chatter/time_s").asDouble()).isPositive().isLessThan(unaidedS / 5);
    assertThat(aided.get("alarms")).isEmpty();
    assertThat(unaided.get("alarms").findValuesAsText("kind")).containsExactly("chatter");
  }

  @Test
  void theRoughingJobGivesItsTimesAndForces() {
    JsonNode job =
        Cli.run("demo", "--job", "roughing", "--in-process", "--json").json().get("roughing");

    assertThat(job.get("fixed_feed_time_s").asDouble())
        .isCloseTo(324 / (0.3 * 640 / 60), within(0.02));
    assertThat(job.get("time_s").asDouble())
        .isLessThan(0.8 * job.get("fixed_feed_time_s").asDouble());
    assertThat(job.get("peak_force_n").asDouble())
        .isLessThan(1.15 * job.get("force_limit_n").asDouble());
  }

  @Test
  void inProcessASeedAlwaysGivesTheSameParts() {
    Function<Integer, JsonNode> bores =
        seed ->
            Cli.run("demo", "--in-process", "--json", "--bores", 3, "--seed", seed)
                .json()
                .get("bores");
    assertThat(bores.apply(5)).isEqualTo(bores.apply(5)).isNotEqualTo(bores.apply(6));
  }

  @Test
  void anInjectedBreakageEndsAnUnattendedRun() {
    JsonNode result = Cli.run("demo", "--in-process", "--json", "--fault", "breakage").json();
    assertThat(result.get("alarms").findValuesAsText("kind")).containsExactly("breakage");
    assertThat(result.get("bores")).isEmpty();
  }

  @Test
  void anUnknownFaultIsBadInput() {
    Cli run = Cli.run("demo", "--in-process", "--fault", "fire");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("breakage, collision");
  }

  @Test
  void aRunWithNoJournalTakesNoDataFolder() {
    Cli run = Cli.run("demo", "--in-process", "--data-folder", "kept");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("keeps no journal");
  }

  static void isWithinAFifth(JsonNode bore) {
    assertThat(Math.abs(bore.get("error_um").asDouble()))
        .isLessThanOrEqualTo(Math.abs(bore.get("uncompensated_error_um").asDouble()) / 5);
  }
}
