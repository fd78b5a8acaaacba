package io.lathewatch.agent.compensation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.event.Json;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ReleasedSizeTest {
  @Test
  void whatVersionOneLearnedOfAToolIsKept() throws IOException {
    Path released = Checkout.file("agent/src/test/resources/released/1");
    String row =
        Files.readAllLines(released.resolve("journal.sql")).stream()
            .filter(line -> line.contains("'size-1'"))
            .findFirst()
            .orElseThrow();
    SizeModel.Memory saved =
        Json.MAPPER.readValue(
            row.substring(row.indexOf('{'), row.lastIndexOf('}') + 1), SizeModel.Memory.class);
    CompensationSettings settings =
        MachineFile.read(released.resolve("machine.toml")).tools().get(0).compensation();
    CompensatedTool tool =
        new CompensatedTool(1, settings, null, (apMm, feedMm) -> Optional.empty());

    SizeModel size = new SizeModel(tool, saved);

    assertThat(size.taught()).isTrue();
    assertThat(size.estimate().settingUm()).isCloseTo(34.03, within(0.01));
    assertThat(size.estimate().complianceFactor()).isCloseTo(1.288, within(0.001));
    assertThat(size.lastFinishingOffset().um()).isCloseTo(254.13, within(0.01));
  }
}
