package io.lathewatch.agent.event;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.compensation.feature.SizeLimits;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DisplayUnitsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          It gauges 50.8305 mm, and the limits are 50.8000 and 50.8254 mm. | It gauges 2.00120 in, and the limits are 2.00000 and 2.00100 in.
          It gauges 49.9999 mm, and the limits are 50.0000 and 50.0250 mm. | It gauges 1.968500 in, and the limits are 1.968504 and 1.96949 in.
          Bore 12 of 50.800 mm finished, expected error -12.7 µm (σ 2.5 µm) | Bore 12 of 2.0000 in finished, expected error -0.50 thou (σ 0.10 thou)
          flank wear is about 254 ± 51 µm (2σ); the limit is 305 µm. | flank wear is about 10.0 ± 2.0 thou (2σ); the limit is 12.0 thou.
          A reading is +1 µm from the estimate. | A reading is +0.04 thou from the estimate.
          Pass 2 and 25.400 mm | Pass 2 and 1.0000 in
          Z -19.1 mm is not in the pass, which ran from 0.0 to -12.7 mm. | Z -0.75 in is not in the pass, which ran from 0.00 to -0.50 in.
          A step of +127.0 µm is beyond max_step_um = 50.8. | A step of +5.00 thou is beyond max_step_thou = 2.00.
          A slope of +3.0 µm/mm is beyond max_slope_um_per_mm = 2.0. | A slope of +3.0 thou/in is beyond max_slope_thou_per_in = 2.0.
          It would cut 0.025 mm deep, and min_depth_mm is 0.127. | It would cut 0.0010 in deep, and min_depth_in is 0.0050.
          0.127 mm/rev at 91.44 to 152.4 m/min | 0.0050 in/rev at 300.00 to 500.0 sfm
          Gauge 'Al's 50 mm' read 50.8000 mm, and the part's edge left 25.4 µm. | Gauge 'Al's 50 mm' read 2.00000 in, and the part's edge left 1.00 thou.
          /srv/the 50 mm line/journal.db: is full. | /srv/the 50 mm line/journal.db: is full.
          It gives 0.5 µm/N over 3 mm², at 200 N. | It gives 0.5 µm/N over 3 mm², at 200 N.
          """)
  void aSentenceKeepsItsMeaningAndItsUsersText(String metric, String inches) {
    assertThat(DisplayUnits.INCH.sentence(metric)).isEqualTo(inches);
    assertThat(DisplayUnits.MM.sentence(metric)).isEqualTo(metric);
  }

  @Test
  void noSentenceOfTheCoreLeavesAFigureInMetric() throws IOException {
    Pattern literal = Pattern.compile("\"((?:[^\"\\\\\\n]|\\\\.)*)\"");
    List<String> sentences = new ArrayList<>();
    for (String folder : List.of("alarm", "compensation", "core", "signal", "steering", "wear")) {
      try (Stream<Path> files =
          Files.walk(Checkout.file("agent/src/main/java/io/lathewatch/agent/" + folder))) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          literal
              .matcher(Files.readString(file))
              .results()
              .map(found -> found.group(1))
              .filter(text -> !text.startsWith("--"))
              .filter(text -> text.matches(".*%\\S+ (mm|µm|m/min)\\b.*"))
              .forEach(text -> sentences.add(text.replaceAll("%\\+?\\.\\df|%d", "25.4")));
        }
      }
    }
    assertThat(sentences).hasSizeGreaterThan(20);
    assertThat(sentences.stream().map(DisplayUnits.INCH::sentence))
        .noneMatch(text -> text.matches(".*(\\b(mm|µm|m/min)\\b|25\\.4 (to|and|±) 1\\.0).*"));
  }

  @Test
  void aReadingTypedAtALimitIsInsideAndOneStepFurtherIsOutside() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      long low = random.nextLong(10_000, 2_000_000);
      long high = low + random.nextLong(10, 2000);
      // A limit may have come by a plain product, which is often a last bit off the decimal one.
      SizeLimits limits = new SizeLimits(low / 1e5 * 25.4, high / 1e5 * 25.4);
      assertThat(
              LongStream.of(low - 1, low, high, high + 1)
                  .mapToObj(steps -> limits.ofReading(DisplayUnits.metric(steps / 1e5), 0)))
          .containsExactly(Verdict.UNDERSIZE, Verdict.ON_SIZE, Verdict.ON_SIZE, Verdict.OVERSIZE);
      assertThat(DisplayUnits.INCH.size(DisplayUnits.metric(high / 1e5)))
          .isEqualTo(BigDecimal.valueOf(high, 5).toPlainString());
    }
  }

  @Test
  void aMetricLimitIsNotRoundedOntoAReadingThatIsOutsideIt() {
    assertThat(DisplayUnits.INCH.size(50)).isEqualTo("1.968504");
    assertThat(DisplayUnits.INCH.size(49.9999)).isEqualTo("1.96850");
  }
}
