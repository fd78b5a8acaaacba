package io.lathewatch.agent.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.agent.config.devices.SensorSettings;
import io.lathewatch.agent.config.toml.TomlFile;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.ChannelMap;
import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SensorKeysTest {
  private static final String BRIDGE = "type = 'bridge'; host = 'daq'; ";
  private static final String AXES = "fc = 'Fz'; ff = '-Fx'; fp = 'Fy'; ";

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Checkout.file("config/sensors"))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void eachExampleIsAValidMachineFileThatEqualsItself(Path file) {
    assertThat(MachineFile.read(file).needsRestartFrom(MachineFile.read(file))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      kN | | 1000
      V | n_per_v = [100, 100, 250] | 250
      mV | n_per_v = [100] | 0.1
      pC | dynamometer = '9257B' | -0.27027
      pC | dynamometer = '9129AA' | -0.12346
      pC | dynamometer = '9257B'; pc_per_n = [-7.9, -7.9, -4.0] | -0.25
      V | dynamometer = '9257B'; pc_per_v = [740] | 200
      V | unit = 'N' | 1
      counts | n_per_count = [0.02] | 0.02
      """)
  void scalesFzToNewtonsOfFc(String unit, String keys, double newtons) {
    ChannelMap map = bind(AXES + Objects.toString(keys, ""), unit, "Fx", "Fy", "Fz");

    assertThat(map.inputs().get(2).toFc()).isCloseTo(newtons, within(1e-5));
  }

  @Test
  void findsEightChannelsInAnyOrderAndSumsThemByAxis() {
    ChannelMap map =
        bind(AXES, "N", "Fz4", "Fz3", "Fz2", "Fz1", "Fy 2+3", "Fy 1+4", "Fx 3+4", "fx12");

    assertThat(map.inputs())
        .extracting(ChannelMap.Input::index)
        .containsExactly(7, 6, 5, 4, 3, 2, 1, 0);
    assertThat(map.inputs())
        .extracting(ChannelMap.Input::toFf)
        .containsExactly(-1.0, -1.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0);
    assertThat(map.inputs())
        .extracting(ChannelMap.Input::toFc)
        .containsExactly(0.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 1.0);
  }

  @Test
  void takesAMatrixByRowsOfFcFfAndFp() {
    ChannelMap.Input fx =
        bind("matrix = [[0, 0, 1], [0.8, -0.6, 0], [0.6, 0.8, 0]]", "N", "Fx", "Fy", "Fz")
            .inputs()
            .get(0);

    assertThat(List.of(fx.toFc(), fx.toFf(), fx.toFp())).containsExactly(0.0, 0.8, 0.6);
  }

  @Test
  void clipsAtTheTighterOfTheAmplifiersAndTheDynamometersRange() {
    ChannelMap.Input fz =
        bind(AXES + "dynamometer = '9257B'; n_per_v = [800]", "V", "Fx", "Fy", "Fz")
            .inputs()
            .get(2);

    assertThat(fz.clipLow()).isCloseTo(-5000.0 / 800, within(1e-9));
    assertThat(fz.clipHigh()).isCloseTo(10, within(0.02));
  }

  @Test
  void doesNotGuessAScale() {
    assertThatThrownBy(() -> bind(AXES + "dynamometer = '9257B'", "V", "Fx", "Fy", "Fz"))
        .hasMessageContaining("set n_per_v");
    assertThatThrownBy(() -> bind(AXES, "", "Fx", "Fy", "Fz")).hasMessageContaining("set unit");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      type = 'usb'; host = 'daq' | must be one of "bridge", "labamp", "serial", "opcua"
      type = 'bridge'; host = 'daq:7410' | the port has its own key
      type = 'bridge'; host = 'daq'; reset_after_s = 2 | needs a LabAmp or
      type = 'bridge'; host = 'daq'; n_per_v = [1, 2] | must list 1, 3 or 8 numbers
      type = 'labamp'; host = 'amp'; model = '5165A'; reset_after_s = 2 | the 5165A has no reset
      type = 'serial'; device = 'ttyUSB0'; protocol = 'bridge' | full path
      type = 'serial'; device = 'COM3'; columns = ['x', 'y', 'z']; rate_hz = 80 | unit is missing
      type = 'serial'; device = 'COM3'; columns = ['t', 'x', 'y', 'z']; rate_hz = 80; unit = 'N' | time_s, time_ms or time_us
      type = 'opcua'; url = 'opc.tcp://plc'; nodes = ['x', 'y']; namespace = 'a'; rate_hz = 80; unit = 'N' | three different nodes
      type = 'opcua'; url = 'opc.tcp://plc'; nodes = ['ns=2,i=1', 'y', 'z']; namespace = 'a'; rate_hz = 80; unit = 'N' | nsu=URI
      """)
  void namesTheOneFault(String keys, String message) {
    assertThatThrownBy(() -> read(AXES + keys))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message)
        .message()
        .doesNotContain("not a known key");
  }

  private static ChannelMap bind(String keys, String unit, String... names) {
    List<Channel> channels = Stream.of(names).map(name -> new Channel(name, unit)).toList();
    return read(BRIDGE + keys).mapping().bind(new StreamFormat(channels, 1000));
  }

  private static SensorSettings read(String keys) {
    return TomlFile.parse(
        "lathe.toml", keys.replace("; ", "\n"), Path.of(""), SensorSettings::read);
  }
}
