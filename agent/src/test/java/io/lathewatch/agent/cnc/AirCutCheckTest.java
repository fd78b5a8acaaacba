package io.lathewatch.agent.cnc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.agent.config.devices.CncSettings;
import io.lathewatch.drivers.cnc.CncSurvey;
import io.lathewatch.drivers.opcua.OpcUaConnection;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each wrong convention foretells another dial reading than the 0.1 mm of the air cut. */
class AirCutCheckTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "mm, mm, 50, 0.1",
    "diameter, radius, 50, 0.2",
    "plus-enlarges, plus-shrinks, 50, -0.1",
    "mm, inch, 1270, 2.54"
  })
  void theLastOffsetIsReadByTheMachineFile(
      String right, String given, double targetMm, double moveMm) throws IOException {
    try (MiloControl control = new MiloControl()) {
      control.set(55, 50);
      control.set(65, 0.2);
      String table = CncTables.unsecured(control.server.port(), "sinumerik");

      CncSurvey.LastPass foretold =
          survey(table.replace("'" + right + "'", "'" + given + "'")).lastPass();

      assertThat(foretold.targetMm()).isCloseTo(targetMm, within(1e-9));
      assertThat(foretold.radialMoveMm()).isCloseTo(moveMm, within(1e-9));
    }
  }

  private CncSurvey survey(String table) {
    CncSettings cnc = CncTables.read(table, folder);
    try (OpcUaConnection connection = new OpcUaConnection(cnc.endpoint(), folder)) {
      return CncSurvey.take(connection, cnc.profile(), cnc.convention(), cnc.samplingMs());
    }
  }
}
