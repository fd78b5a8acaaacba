package io.lathewatch.agent.setup.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.agent.event.DisplayUnits;
import io.lathewatch.agent.setup.dialogue.Dialogue;
import io.lathewatch.agent.setup.dialogue.Measure;
import io.lathewatch.agent.setup.dialogue.Terminal;
import io.lathewatch.agent.setup.draft.Draft;
import io.lathewatch.agent.setup.session.Form;
import io.lathewatch.drivers.BadInputException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedAnswersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      50.000/50.025   | 50     | 50.025
      50,025 - 50,000 | 50     | 50.025
      50 to 50.025    | 50     | 50.025
      Ø50 +0.025 -0   | 50     | 50.025
      50+0.025/0      | 50     | 50.025
      30 -0.02 -0.041 | 29.959 | 29.98
      30 0 −0.021     | 29.979 | 30
      50 ±0.01        | 49.99  | 50.01
      50 +/-.01       | 49.99  | 50.01
      """)
  void aDrawingsSizeGivesItsLimits(String typed, double low, double high) {
    assertThat(DrawnSize.parse(typed, DisplayUnits.MM).limits()).containsExactly(low, high);
  }

  @ParameterizedTest
  @ValueSource(strings = {"50", "50 -0.025", "50 +0.025", "50 0.025 0", "50 50", "50 Z7", "H7"})
  void aSizeThatIsNotWholeIsRefused(String typed) {
    assertThatThrownBy(() -> DrawnSize.parse(typed, DisplayUnits.MM))
        .isInstanceOf(BadInputException.class);
  }

  /** The angles are those of the makers' catalogues for these holders. */
  @ParameterizedTest
  @CsvSource({
    "A25T-SCLCR 09, CCMT 09T304, false, 95",
    "s16r sducr 07, DCMT 070204, false, 93",
    "A20S–SDQCL 11, DCMT 11T304, false, 107.5",
    "S25T-SSKCR12, SCMT 120408, false, 75",
    "PDJNR 2525M15, DNMG 150608, false, 93",
    "MCLNR 16-4D, CNMG 432, false, 95",
    "SVVBN2020K16, VBMT 160404, false, 72.5",
    "PSKNR 2525M12, SNMG 120408, true, 75",
    "91°, TNMG 160404, false, 91"
  })
  void aHoldersCodeGivesItsAngle(String typed, String insert, boolean facing, double degrees) {
    assertThat(HolderCode.enteringDeg(typed, insert, facing)).isEqualTo(degrees);
  }

  @ParameterizedTest
  @CsvSource({
    "A25T-SDUCR 11, CCMT 09T304, begins with D",
    "PSKNR 2525M12, SNMG 120408, does not tell the angle",
    "MDPNN 16-4D, DNMG 432, does not tell the angle",
    "-5, CNMG 432, 30"
  })
  void aHolderThatDoesNotFitOrDoesNotTellIsRefused(String typed, String insert, String why) {
    assertThatThrownBy(() -> HolderCode.enteringDeg(typed, insert, false))
        .hasMessageContaining(why);
  }

  @ParameterizedTest
  @CsvSource({"2, /dev/ttyS0", "3|1, /dev/serial/by-id/usb-Arduino", "COM7, COM7"})
  void aSerialPortIsChosenFromTheListOrTyped(String typed, String device) {
    StringWriter shown = new StringWriter();
    PrintWriter out = new PrintWriter(shown);
    Terminal person = new Terminal(new StringReader(typed.replace('|', '\n') + "\n\n"), out);
    Draft.Table table = new Draft("", "").top();

    Addresses.serial(
        new Form(new Dialogue(person, out), table, DisplayUnits.MM),
        9600,
        new TreeMap<>(Map.of("/dev/serial/by-id/usb-Arduino", "Uno", "/dev/ttyS0", "On board")));

    assertThat(shown.toString()).contains("1  /dev/serial/by-id/usb-Arduino (Uno)");
    assertThat(table.text("device")).isEqualTo(device);
  }

  @Test
  void inAnInchShopAFitMustNameItsUnit() {
    assertThatThrownBy(() -> DrawnSize.parse("2 H7", DisplayUnits.INCH))
        .hasMessageContaining("2 in H7");
    assertThat(DrawnSize.parse("2\"H7", DisplayUnits.INCH).fit()).isEqualTo("2 in H7");
    assertThat(DrawnSize.parse("50mm H7", DisplayUnits.INCH).fit()).isEqualTo("50 mm H7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      40       | MM   | 40
      0,125    | MM   | 0.125
      1.5 in   | MM   | 38.1
      1 1/2    | INCH | 38.1
      1-1/4"   | INCH | 31.75
      .004     | INCH | 0.1016
      40mm     | INCH | 40
      """)
  void aLengthIsReadAsAShopTypesIt(String typed, DisplayUnits units, double mm) {
    assertThat(Measure.LENGTH.parse(typed, units)).isCloseTo(mm, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,250", "4 cm", "NaN", "1e400", "40 x 320", "1/0"})
  void aLengthThatIsUnclearIsRefused(String typed) {
    assertThatThrownBy(() -> Measure.LENGTH.parse(typed, DisplayUnits.MM))
        .isInstanceOf(BadInputException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "-1, the sign is",
    "2, radius or diameter is",
    "0.5, radius or diameter is",
    "25, the unit is",
    "-2, and also radius",
    "1.4, No wrong setting",
    "0, No wrong setting"
  })
  void aDialThatDisagreesNamesTheCause(double ratio, String cause) {
    assertThat(AirCutStep.causes(ratio)).contains(cause);
  }
}
