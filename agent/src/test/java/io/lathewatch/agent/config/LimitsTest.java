package io.lathewatch.agent.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.agent.demo.DemoMachine;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tomlj.Toml;

class LimitsTest {
  private static final String DEMO = DemoMachine.shipped().text();

  private static MachineFile read(String text) {
    return new DemoMachine(text).read(Path.of(""));
  }

  private static String times(int count, String pattern) {
    return IntStream.range(2, 2 + count).mapToObj(pattern::formatted).collect(Collectors.joining());
  }

  @Test
  void theToolsAreLimitedTo256() {
    assertThat(read(DEMO + times(255, "[[tool]]\nnumber = %d\n")).tools()).hasSize(256);
    assertThatThrownBy(() -> read(DEMO + times(256, "[[tool]]\nnumber = %d\n")))
        .hasMessageContaining("tool is given 257 times, and the limit is 256");
  }

  @ParameterizedTest
  @CsvSource({"5000, and 4950 more faults", "50000, the limit is 128000"})
  void manyUnknownKeysGiveAShortMessage(int keys, String words) {
    assertThatThrownBy(() -> read(DEMO + times(keys, "k%d = 1\n")))
        .hasMessageContaining(words)
        .satisfies(e -> assertThat(e.getMessage().length()).isLessThan(10_000));
  }

  @ParameterizedTest
  @CsvSource({
    "virtual-lathe, 201, the limit is 200",
    "Boring bar 40 x 320, 201, the limit is 200",
    "lathewatch-data, 5000, the limit is 4096",
    "virtual-lathe, 900000, the limit is 128000",
    "max_step_um, 100000, is not a known key",
    "boring, 100000, it must be one of"
  })
  void aLongTextIsRefusedAndNotRepeated(String old, int length, String words) {
    assertThatThrownBy(() -> read(DEMO.replace(old, "x".repeat(length))))
        .hasMessageContaining(words)
        .satisfies(e -> assertThat(e.getMessage().length()).isLessThan(3000));
  }

  @Test
  void commentsAndEmptyLinesCostNothingAndKeepTheLineNumbers() {
    String text = "# it's \"so\r\n\r\n".repeat(50_000) + "a = 1 # one\n\n\na = 2";
    assertThatThrownBy(() -> TomlFile.parse("f", text, Path.of(""), top -> top.has("a")))
        .hasMessageStartingWith("f:100004:")
        .hasMessageContaining("line 100001");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a = \"x # \\\" y\" # z",
        "a = 'C:\\' # it's",
        "a = \"\"\"\n# x\n\n\"y\\\"\"\" \\\n\n z\"\"\"\" # w",
        "a = \'\'\'\n\n# x \'\'\n\'\'\'\'\n# y",
        "# x\n\na = \"\" # \"y\""
      })
  void textInQuotesStaysAsTheParserReadsIt(String text) {
    String read = TomlFile.parse("f", text, Path.of(""), top -> top.text("a"));
    assertThat(read).isEqualTo(Toml.parse(text).getString("a"));
  }
}
