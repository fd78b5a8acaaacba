package io.lathewatch.agent.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PushesTest {
  private static ForceChange force(double x, double y, double z) {
    return new ForceChange(x, y, z);
  }

  private static List<ForceChange> alongX(double... newtonsForEachSecond) {
    return Arrays.stream(newtonsForEachSecond)
        .boxed()
        .flatMap(n -> Collections.nCopies(10, force(n, 0, 0)).stream())
        .toList();
  }

  @Test
  void aPushIsTakenWhereItWasHeldAndOnlyOnceItIsLetGo() {
    assertThat(Push.first(alongX(0, 20, 20, 60, 60), 0.1)).isEmpty();
    assertThat(Push.first(alongX(0, 20, 20, 60, 60, 0), 0.1)).contains(force(60, 0, 0));
  }

  @Test
  void aTapOrALightTouchIsNoPush() {
    assertThat(Push.first(alongX(0, 80, 0), 0.02)).isEmpty();
    assertThat(Push.first(alongX(0, 10, 10, 10, 0), 0.1)).isEmpty();
  }

  @Test
  void crookedPushesGiveASquareMounting() {
    Mounting mounting =
        Mounting.of(List.of(force(9, -60, 8), force(-10, 5, 50), force(70, 12, -14)), 0)
            .orElseThrow();

    assertThat(IntStream.range(0, 3).mapToObj(force -> mounting.axis(force).orElseThrow()))
        .containsExactly("-Fy", "Fz", "Fx");
  }

  @Test
  void aTurnedMountingHasTheDrawingsAngleAndNotTheHands() {
    List<ForceChange> pushes = List.of(force(3, 2, 60), force(50, -32, 4), force(27, 52, -3));

    assertThat(Mounting.of(pushes, 30).orElseThrow().rows())
        .containsExactly(
            List.of(0.0, 0.0, 1.0), List.of(0.866, -0.5, 0.0), List.of(0.5, 0.866, 0.0));
    assertThat(Mounting.of(pushes, 0)).as("taken for square").isEmpty();
  }

  @Test
  void twoPushesAlongOneAxisOrPushesThatFitTwoWaysGiveNoMounting() {
    assertThat(Mounting.of(List.of(force(0, 0, 60), force(50, 0, 0), force(-50, 5, 0)), 0))
        .isEmpty();
    assertThat(Mounting.of(List.of(force(0, 0, 60), force(50, 0, 0), force(0, 50, 0)), 10))
        .isEmpty();
  }
}
