package io.lathewatch.agent.quality.spc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.event.Json;
import io.lathewatch.agent.event.Verdict;
import io.lathewatch.agent.quality.records.BoreRecord;
import io.lathewatch.agent.quality.records.Chain;
import io.lathewatch.agent.quality.records.Part;
import io.lathewatch.agent.quality.records.RecordFile;
import io.lathewatch.agent.quality.records.Records;
import io.lathewatch.agent.quality.records.Sizing;
import io.lathewatch.testkit.Python;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ControlChartTest {
  @TempDir private Path folder;
  private RecordFile file;
  private Records records;
  private long made;

  @BeforeEach
  void open() {
    file = RecordFile.toWrite(folder);
    records = new Records(file);
  }

  @AfterEach
  void close() {
    file.close();
  }

  /** Each measured part is followed by one whose estimate is far off. */
  private ControlChart chart(String feature, List<Double> limits, double... sizes) {
    file.transaction(
        () -> {
          for (double size : sizes) {
            add(feature, limits, size);
            add(feature, limits, null);
          }
        });
    return ControlChart.of(records, feature, ControlChart.MOST_POINTS);
  }

  private void add(String feature, List<Double> limits, Double measuredMm) {
    made++;
    double targetMm = (limits.get(0) + limits.get(1)) / 2;
    Sizing sizing =
        new Sizing(
            feature,
            "",
            targetMm,
            limits,
            true,
            Verdict.ON_SIZE,
            "",
            measuredMm,
            1.0,
            99.0,
            2.0,
            List.of(),
            List.of());
    BoreRecord.Making making = new BoreRecord.Making(0L, 86_400_000L, null, 1, null, null, null);
    Chain chain = new Chain(file);
    chain.add(new Part(made, "lathe", 0L, "=S\r\nK0001/1 9\017" + made, null, null, List.of()));
    chain.add(new BoreRecord(made, made, 1, making, sizing, List.of()));
  }

  @Test
  void theLimitsAreThoseOfTheNistExample() {
    ControlChart.Limits limits =
        chart(
                "flow",
                List.of(40.0, 60.0),
                49.6,
                47.6,
                49.9,
                51.3,
                47.8,
                51.2,
                52.6,
                52.4,
                53.6,
                52.1)
            .control();
    assertThat(
            new double[] {limits.meanMm(), limits.meanRangeMm(), limits.lowMm(), limits.highMm()})
        .containsExactly(new double[] {50.81, 1.8778, 45.8159, 55.8041}, within(1e-4));
  }

  @Test
  void theIndicesAreThoseOfTheNistExample() {
    Status.Capability bySpread = chart("s", List.of(8.0, 20.0), 14, 14, 16, 18, 18).gauged();
    assertThat(List.of(bySpread.pp(), bySpread.ppk())).containsExactly(1.0, 2.0 / 3);
    assertThat(bySpread.note()).contains("Only 5");
    Status.Capability byRange =
        chart("r", List.of(8.0, 20.0), 14.872, 17.128, 14.872, 17.128, 14.872, 17.128).gauged();
    assertThat(byRange.cp()).isCloseTo(1.0, within(1e-9));
    assertThat(byRange.cpk()).isCloseTo(0.6667, within(1e-4));
  }

  @Test
  void eachFigureIsNumPys() throws Exception {
    Python.run("agent/src/test/python/capability.py", folder.resolve("cases.json"));
    JsonNode cases = Json.MAPPER.readTree(folder.resolve("cases.json").toFile());
    assertThat(cases).hasSize(4);
    for (JsonNode one : cases) {
      ControlChart chart = chart("f" + made, List.of(50.0, 50.025), numbers(one.get("sizes")));
      JsonNode ours = Json.MAPPER.valueToTree(chart);
      assertThat(numbers(ours.get("control")))
          .containsExactly(numbers(one.get("control")), within(1e-9));
      for (String index : List.of("cp", "cpk", "pp", "ppk")) {
        double[] interval = numbers(ours.at("/gauged/" + index + "_interval"));
        assertThat(new double[] {ours.at("/gauged/" + index).asDouble(), interval[0], interval[1]})
            .containsExactly(numbers(one.get(index)), within(1e-5));
      }
    }
  }

  private static double[] numbers(JsonNode list) {
    return list.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          BEYOND_LIMITS        | 2.9 -3 -3.1
          TWO_OF_THREE         | 2.1 -2.1 0 2.1 0 2.1
          FOUR_OF_FIVE         | 1.1 1.1 0 -1.1 1.1 1.1 0 1.1 1.1
          EIGHT_ON_ONE_SIDE    | 1 1 1 1 1 1 1 0 1 1 1 1 1 1 1 1
          SIX_TRENDING         | 1 2 3 4 5 5 4 3 2 1 0
          FOURTEEN_ALTERNATING | 0 0 1 0 1 0 1 0 1 0 1 0 1 0 1
          RANGE_BEYOND_LIMIT   | 0 3.68 -0.01
          """)
  void aRuleIsBrokenByItsLastValueAndNoSooner(RunRule rule, String values) {
    double[] z = Stream.of(values.split(" ")).mapToDouble(Double::parseDouble).toArray();
    assertThat(IntStream.range(0, z.length).filter(at -> rule.brokenAt(z, at)))
        .containsExactly(z.length - 1);
  }

  @Test
  void usersTextBreaksNoLineOrFieldOfAnExport() {
    chart("Ø\024seat", List.of(50.0, 50.025), 50.012);
    ByteArrayOutputStream dfq = new ByteArrayOutputStream();
    Exports.dfq(records, null, DisplayUnits.MM, ZoneOffset.UTC, dfq);
    assertThat(dfq.toString(StandardCharsets.ISO_8859_1).split("\r\n"))
        .containsExactly(
            "K0100 1",
            "K1001/1 lathe",
            "K1002/1 Diameters cut on lathe",
            "K2001/1 1",
            "K2002/1 Ø seat",
            "K2101/1 50.0125",
            "K2110/1 50.0",
            "K2111/1 50.025",
            "K2142/1 mm",
            "K0001/1 50.012",
            "K0004/1 02.01.1970/00:00:00",
            "K0014/1 =S  K0001/1 9 1");
    ByteArrayOutputStream csv = new ByteArrayOutputStream();
    Exports.csv(records, null, DisplayUnits.MM, csv);
    assertThat(csv.toString(StandardCharsets.UTF_8))
        .containsSubsequence(
            "\n1,1,\"'=S\r\n", ",50,50.025,50.012,99,2,on-size,", "\n2,2,", ",50,50.025,,99,2,");
  }
}
