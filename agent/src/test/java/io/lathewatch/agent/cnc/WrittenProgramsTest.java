package io.lathewatch.agent.cnc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.setup.programs.Dialect;
import io.lathewatch.agent.setup.programs.FirstPart;
import io.lathewatch.agent.setup.programs.ProgramSettings;
import io.lathewatch.drivers.cnc.CncNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The programs that are written for one machine, run in our own interpreter. */
class WrittenProgramsTest {
  private static final int TOOL = 12;
  private static final double TENTH_UM = 1e-4;

  /** Where the interpreter changes tools. */
  private static final List<Double> HOME = List.of(400.0, 300.0);

  @TempDir Path folder;
  private DryRun nc;
  private final Set<List<Double>> requests = new LinkedHashSet<>();

  @ParameterizedTest
  @CsvSource({
    // Start, target, limit, and the clearance that must follow from it.
    "SINUMERIK, false, 48.2, 50, 0.3, 0.5",
    "SINUMERIK, true, 52.4, 50.8, 0.8, 0.8",
    "SINUMERIK, true, 6, 6.35, 2, 0.6",
    "FANUC, true, 49, 50.8, 0.8, 0.8",
    "FANUC, false, 32, 30, 1, 1",
    "FANUC, false, 3, 4, 1, 0.5"
  })
  void theFirstPartStopsForAHandGaugeAfterEachPass(
      Dialect dialect, boolean inch, double start, double target, double limit, double clearance)
      throws IOException {
    load(dialect, settings(inch, limit, new FirstPart(start, target, 38.1, 0.127, 850, 0)));
    double unitMm = inch ? 25.4 : 1;
    nc.run(dialect.firstPart(), () -> answer(0.01 * nc.get(CncNode.PASS) / unitMm));

    assertThat(nc.ended).as("%s", nc.stops).isTrue();
    double side = Math.signum(target - start);
    double zStart = inch ? 1.016 : 1;
    List<List<Double>> path = new ArrayList<>(List.of(List.of(0.0, 300.0), HOME));
    path.add(List.of(400.0, zStart));
    List<List<Double>> moves = moves();
    assertThat(side * (start - moves.get(3).get(0)))
        .as("the approach is clear")
        .isGreaterThan(clearance);
    assertThat(moves.get(3).get(0)).isPositive();
    path.add(List.of(moves.get(3).get(0), zStart));
    for (int pass = 1; pass <= 3; pass++) {
      double x = start + (target - start) * pass / 3 + 0.01 * pass;
      double back = x - side * clearance;
      path.addAll(List.of(List.of(x, zStart), List.of(x, -38.1), List.of(back, -38.1)));
      path.addAll(
          List.of(List.of(back, zStart), List.of(back, 300.0), HOME, List.of(400.0, zStart)));
    }
    path.add(HOME);
    assertThat(flat(moves)).containsExactly(flat(path), within(TENTH_UM));
    assertCutsAndStops(dialect, inch);
    assertThat(requests).hasSize(4);
    for (List<Double> request : requests) {
      assertThat(flat(List.of(request.subList(3, 9))))
          .as("passes, start, target, feed, rpm and no gauged diameter")
          .containsExactly(
              new double[] {3, start / unitMm, target / unitMm, 0.127 / unitMm, 850, 0},
              within(1e-6));
      assertThat(request.get(1)).isEqualTo(TOOL);
    }
  }

  private void assertCutsAndStops(Dialect dialect, boolean inch) {
    assertThat(nc.events("cut"))
        .hasSize(3)
        .allSatisfy(
            cut -> {
              assertThat(cut.get("feed_mm").asDouble()).isCloseTo(0.127, within(1e-9));
              assertThat(cut.at("/modes/spindle").asInt()).isEqualTo(3);
              assertThat(cut.at("/modes/speed").asInt()).isEqualTo(850);
              assertThat(cut.at("/modes/inch").asBoolean()).isEqualTo(inch);
              assertThat(cut.at("/modes/tool").asInt()).isEqualTo(toolWord(dialect));
            });
    assertThat(nc.stops).allMatch(message -> message.matches(".*gauge.*enter.*cycle start.*"));
    assertThat(nc.events("stop"))
        .hasSize(3)
        .allSatisfy(
            stop -> {
              assertThat(List.of(stop.get("x_mm").asDouble(), stop.get("z_mm").asDouble()))
                  .isEqualTo(HOME);
              assertThat(stop.at("/modes/spindle").asInt()).isEqualTo(5);
              assertThat(stop.at("/modes/tool").asInt()).isEqualTo(toolWord(dialect));
            });
  }

  @ParameterizedTest
  @EnumSource(names = {"SINUMERIK", "FANUC"})
  void aProbeGaugesEachPassOfAnInchShaft(Dialect dialect) throws IOException {
    load(dialect, settings(true, 0.5, new FirstPart(53.086, 50.8, 20, 0.1, 850, 7)));
    nc.run(
        dialect.firstPart(),
        () -> {
          nc.wallMm = nc.cutsMm.isEmpty() ? 0 : nc.cutsMm.get(nc.cutsMm.size() - 1) + 0.0254;
          answer(0);
        });

    assertThat(nc.stops).isEmpty();
    assertThat(requests.stream().map(request -> request.get(5))).as("the target").containsOnly(2.0);
    assertThat(requests.stream().mapToDouble(request -> request.get(8)).toArray())
        .containsExactly(new double[] {0, 2.061, 2.031, 2.001}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "SINUMERIK, false, 50, 0.2",
    "SINUMERIK, true, 2, 0.008",
    "FANUC, false, 50, 0.2",
    "FANUC, true, 2, 0.008"
  })
  void theAirCutIsInTheMachinesUnit(Dialect dialect, boolean inch, double diameter, double offset)
      throws IOException {
    load(dialect, settings(inch, 0.5, new FirstPart(48.2, 50, 40, 0.1, 900, 0)));
    nc.run(dialect.airCut(), () -> {});

    double unitMm = inch ? 25.4 : 1;
    assertThat(nc.ended).isTrue();
    assertThat(flat(List.of(nc.cutsMm)))
        .containsExactly(
            new double[] {diameter * unitMm, (diameter + offset) * unitMm}, within(1e-9));
    assertThat(moves()).as("far from the chuck").allMatch(place -> place.get(1) >= 50);
    for (JsonNode cut : nc.events("cut")) {
      assertThat(cut.get("z_mm").asDouble()).isCloseTo(50, within(1.0));
      assertThat(cut.get("feed_mm").asDouble()).isCloseTo(0.2, within(0.01));
      assertThat(cut.at("/modes/tool").asInt()).isEqualTo(toolWord(dialect));
    }
    assertThat(Stream.of(CncNode.TARGET_DIAMETER, CncNode.APPLIED).map(nc::get))
        .containsExactly(diameter, offset);
  }

  @ParameterizedTest
  @EnumSource(names = {"SINUMERIK", "FANUC"})
  void anInchProgramTakesItsLimitAndNoMore(Dialect dialect) throws IOException {
    load(dialect, settings(true, 0.5, new FirstPart(48.2, 50, 40, 0.1, 900, 0)));
    nc.run(dialect.firstPart(), () -> answer((nc.get(CncNode.PASS) == 1 ? 0.5 : 0.501) / 25.4));

    assertThat(nc.cutsMm).hasSize(1);
    assertThat(nc.stops.get(1)).contains("limit");
  }

  @Test
  void aFanucMovesItsMailboxAndWaitsForItsTimeout() throws IOException {
    FirstPart part = new FirstPart(48.2, 50, 40, 0.1, 900, 0);
    nc = new DryRun(DryRun.Dialect.FANUC, "fanuc", folder);
    nc.load(Dialect.FANUC.programs(new ProgramSettings(false, false, false, 0.5, 3, 550, 1, part)));
    nc.run("O7560", () -> {});

    assertThat(nc.get(CncNode.TARGET_DIAMETER)).isEqualTo(50);
    assertThat(nc.stops).containsExactly("lathewatch no answer");
    assertThat(
            nc.events("dwell").stream()
                .mapToDouble(dwell -> dwell.get("seconds").asDouble())
                .filter(seconds -> seconds == 0.05)
                .sum())
        .isCloseTo(3, within(0.06));
  }

  @Test
  void aSpindleThatWasStoppedByHandStaysSoAfterTheHandGauge() throws IOException {
    load(Dialect.SINUMERIK, settings(false, 0.5, new FirstPart(48.2, 50, 40, 0.1, 900, 0)));
    nc.edit("    G4 F1 ; Air", "    M5 ; Air").run("BORE", () -> answer(0));

    assertThat(nc.stops.get(1)).contains("stands still");
    assertThat(nc.events.subList(nc.events.indexOf(nc.events("stop").get(0)), nc.events.size()))
        .allMatch(event -> event.at("/modes/spindle").asInt() == 5);
  }

  private static ProgramSettings settings(boolean inch, double limitMm, FirstPart part) {
    return new ProgramSettings(inch, false, true, limitMm, 10, 800, TOOL, part);
  }

  private static int toolWord(Dialect dialect) {
    return dialect == Dialect.FANUC ? 1212 : 12;
  }

  private void load(Dialect dialect, ProgramSettings settings) throws IOException {
    nc =
        new DryRun(DryRun.Dialect.valueOf(dialect.name()), folder).load(dialect.programs(settings));
  }

  private void answer(double offset) {
    nc.set(CncNode.HEARTBEAT, nc.events.size());
    if (nc.answer(1, offset)) {
      requests.add(
          EnumSet.range(CncNode.REQUEST, CncNode.GAUGED_DIAMETER).stream().map(nc::get).toList());
    }
  }

  /** X and Z in mm, at the end of each move that went anywhere. */
  private List<List<Double>> moves() {
    List<List<Double>> moves = new ArrayList<>();
    for (JsonNode event : nc.events) {
      for (JsonNode end : event.get("path")) {
        List<Double> place = List.of(end.get(0).asDouble(), end.get(1).asDouble());
        if (moves.isEmpty() || !place.equals(moves.get(moves.size() - 1))) {
          moves.add(place);
        }
      }
    }
    return moves;
  }

  private static double[] flat(List<List<Double>> rows) {
    return rows.stream().flatMap(List::stream).mapToDouble(value -> value).toArray();
  }
}
