package io.lathewatch.mechanics.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.mechanics.MechanicsException;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ToolTest {
  @ParameterizedTest
  @CsvSource({
    "TNMG 16 04 04, 60, 0.4", "tnmg160408-mm, 60, 0.8", "DCMW 11 T3 04, 55, 0.4",
        "CNMG120412, 80, 1.2",
    "VBMT 16 04 02-PF, 35, 0.2", "WNMG 08 04 08, 80, 0.8", "SNMG 19 06 16, 90, 1.6",
        "CCMT09T304EN, 80, 0.4",
    "RCMT 12 04 M0, 0, 6", "RNMG 12 04 00, 0, 6.35",
  })
  void anIsoCodeGivesTheNose(String code, double noseAngleDeg, double radiusMm) {
    IsoInsert insert = IsoInsert.parse(code);
    assertThat(insert.noseAngleDeg()).isEqualTo(noseAngleDeg);
    assertThat(insert.noseRadiusMm()).isCloseTo(radiusMm, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "TNMG", "CNMG 43", "XNMG 16 04 04", "TNMG 16 04 00", "TNMG 16 04 M0"})
  void aCodeThatGivesNoNoseIsRefused(String code) {
    refused(() -> IsoInsert.parse(code), "the nose radius and the angles");
  }

  @Test
  void atAnEnteringAngleOf90TheHoldersRakeIsTheSideRake() {
    Tool tool = Tool.nosed(0.4, 90, 60).rakedAsHolder(-6, -7);
    assertThat(tool.sideRakeDeg()).isCloseTo(-6, within(1e-9));
    assertThat(tool.backRakeDeg()).isCloseTo(-7, within(1e-9));
  }

  @Test
  void impossibleToolsAreRefused() {
    refused(() -> Tool.nosed(-0.4, 90, 60), "nose radius");
    refused(() -> Tool.nosed(Double.NaN, 90, 60), "nose radius");
    refused(() -> Tool.nosed(0.4, 0, 60), "entering angle");
    refused(() -> Tool.nosed(0.4, 120, 80), "more than 180 degrees");
    refused(() -> new Tool(new Profile.Round(6), 60, 0, 25), "side rake");
    refused(() -> new Tool(new Profile.Round(6)).rakedAsHolder(5, 0), "straight main edge");
  }

  @Test
  void impossibleCutsAreRefused() {
    Tool tool = Tool.nosed(0.4, 62.5, 55);
    refused(() -> tool.chip(0, 0.1), "depth of cut");
    refused(() -> tool.chip(1, Double.POSITIVE_INFINITY), "feed");
    refused(() -> tool.requireTurnable(0.4, 0.91), "largest feed at this depth, 0.90");
    refused(() -> new Tool(new Profile.Round(6)).requireTurnable(7, 0.2), "runs off");
    refused(() -> tool.threadingChip(0.2, 0.3), "infeed");
    refused(() -> Tool.nosed(0.4, 95, 80).threadingChip(1, 0.1), "overhangs");
  }

  @Test
  void impossibleOutlinesAreRefused() {
    refused(() -> drawn(0, 1, 1, 0), "3 to 200 points");
    refused(() -> drawn(0, 0, 1, 1, 2, 2), "lowest point is at one of its ends");
    refused(() -> drawn(0, 2, 1, 0, 2, 1, 3, 0.5, 4, 2), "Point 4");
    refused(() -> drawn(1, 1, 0, 0, -1, 1), "crosses itself");
  }

  private static Profile drawn(double... zx) {
    return new Profile.Drawn(
        IntStream.range(0, zx.length / 2)
            .mapToObj(i -> new Point(zx[2 * i], zx[2 * i + 1]))
            .toList());
  }

  private static void refused(ThrowingCallable call, String words) {
    assertThatThrownBy(call).isInstanceOf(MechanicsException.class).hasMessageContaining(words);
  }
}
