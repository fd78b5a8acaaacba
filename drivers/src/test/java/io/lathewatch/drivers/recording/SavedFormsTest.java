package io.lathewatch.drivers.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However it was saved, the sample gives the same rate and the same value in every frame. */
class SavedFormsTest {
  private static final String PLAIN = Sample.NAMES + Sample.rows();
  private static final String LVM_NAMES = "X_Value\tFx\tFy\tFz\tComment";

  @TempDir Path folder;

  static Stream<Arguments> spellings() {
    return Stream.of(
        arguments("plain", PLAIN),
        arguments("no last line end", PLAIN.strip()),
        arguments("CRLF and blank lines", PLAIN.replace("\n", "\r\n\r\n")),
        arguments("German", PLAIN.replace(',', ';').replace('.', ',')),
        arguments("tabs and commas", PLAIN.replace(',', '\t').replace('.', ',')),
        arguments(
            "quoted cells",
            Sample.NAMES + Sample.rows("\"%.3f\",\"%.2f\",\"%.2f\",\"%.2f\"").replace('.', ',')),
        arguments("quoted lines", PLAIN.replaceAll("(?m)^.+$", "\"$0\"")),
        arguments("thousands", "t [s];Fx;Fy;Fz\n" + Sample.rows("%.3f;%.2f;%.2f;%,.2f")),
        arguments("NumPy", "# t Fx Fy Fz\n" + Sample.rows("%.18e %.18e %.18e %.18e")),
        arguments(
            "aligned",
            "Time   Feed force   Passive force   Cutting force\n"
                + Sample.rows("%8.3f%9.2f%9.2f%9.2f")),
        arguments(
            "ms and kN",
            "t/ms,Fx/kN,Fy/kN,Fz/kN\n" + Sample.rows("%5$d,%2$.2fe-3,%3$.2fe-3,%4$.2fe-3")));
  }

  static Stream<Arguments> surroundings() {
    return Stream.of(
        arguments("title", "Trial 3, C45\n\n,,,\n" + PLAIN),
        arguments("numbers above", "Sensitivities\n7.9,7.9,3.7,0\n100,100,200,0\n" + PLAIN),
        arguments("summary below", PLAIN + "Mean,1,2,3\n,4,5,6\n"),
        arguments("sum beside", PLAIN.replaceFirst("(?m)^0\\.002.*", "$0,,mean,12.5")),
        arguments(
            "pandas index", "," + Sample.NAMES + Sample.rows("%5$d,%1$.3f,%2$.2f,%3$.2f,%4$.2f")),
        arguments("label first", "test," + Sample.NAMES + Sample.rows("run A,%.3f,%.2f,%.2f,%.2f")),
        arguments(
            "clock", "Time,Fx,Fy,Fz\n" + Sample.rows("3/1/2025 1:59:%06.3f PM,%.2f,%.2f,%.2f")),
        arguments(
            "pandas duration",
            "Time,Fx,Fy,Fz\n" + Sample.rows("0 days 00:00:%06.3f,%.2f,%.2f,%.2f")),
        arguments(
            "Unix ms",
            "timestamp,Fx,Fy,Fz\n" + Sample.rows("1700000000%5$03d,%2$.2f,%3$.2f,%4$.2f")),
        arguments(
            "channel details below the names",
            Sample.NAMES
                + "04.03.19 10:11:12,".repeat(4)
                + "\nno filter,no filter,no filter,no filter".repeat(6)
                + "\n"
                + Sample.rows()),
        arguments("rate only", "# fs = 1 kHz\nFx,Fy,Fz\n" + Sample.rows("%2$.2f,%3$.2f,%4$.2f")));
  }

  static Stream<Arguments> instruments() {
    String tabbed = Sample.rows().replace(',', '\t');
    return Stream.of(
        arguments("DynoWare", Sample.dynoWareHead() + Sample.rows()),
        arguments(
            "DynoWare, commas twice",
            Sample.dynoWareHead() + Sample.rows().replace("0.000,", "0,").replace('.', ',')),
        arguments(
            "eight channels",
            "t [s],Fx12,Fx34,Fy14,Fy23,Fz1,Fz2,Fz3,Fz4\n"
                + Sample.rows("%.3f,%.2f,0,1,%.2f,%.2f,2,-1,-1").replace(",1,-", ",0,-")),
        arguments("LabVIEW", Sample.lvmHead(LVM_NAMES) + tabbed),
        arguments(
            "LabVIEW, no time",
            (Sample.lvmHead(LVM_NAMES) + Sample.rows("\t%2$.2f\t%3$.2f\t%4$.2f"))
                .replace('.', ',')),
        arguments(
            "LabVIEW, segments",
            Sample.lvmHead(LVM_NAMES)
                + tabbed.replace("\n0.350", "\n\t\n" + Sample.lvmSegment(LVM_NAMES) + "0.350")));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource({"spellings", "surroundings", "instruments"})
  void readsAsTheCleanFile(String form, String text) throws IOException {
    assertSample(Files.writeString(folder.resolve("cut.csv"), text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "windows-1252"})
  void readsOtherEncodings(String charset) throws IOException {
    assertSample(Files.write(folder.resolve("cut.csv"), ("Prüfstand\n" + PLAIN).getBytes(charset)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TIME_S,FX_N,FY_N,FZ_N",
        "Zeit / s,Vorschubkraft / N,Passivkraft / N,Schnittkraft / N",
        "Time (s),Force X (N),Force Y (N),Force Z (N)",
        "Time,Feed force (N),Thrust force (N),Cutting force (N)",
        "Time,Thrust force,Radial force,Tangential force",
        "Time,Fz (feed),Fx (radial),Fy (tangential)",
        "Time,Ff (Fy) [N],Fp (Fz) [N],Fc (Fx) [N]",
        "Time,Ch1 Fx,Ch2 Fy,Ch3 Fz",
        "Time,X (N),Y (N),Z (N)",
        "Time,Fa,Fr,Ft",
        "Time,ai0 (Fx),ai1 (Fy),ai2 (Fz)",
        "/'Run'/'Time',/'Run'/'Fx',/'Run'/'Fy',/'Run'/'Fz'",
        "Time,Fx,Fy,Fz\n[s],[N],[N],[N]"
      })
  void knowsTheUsualNames(String names) throws IOException {
    assertSample(Files.writeString(folder.resolve("cut.csv"), names + "\n" + Sample.rows()));
  }

  @Test
  void findsDynoWaresHeaderInTheFileBeside() throws IOException {
    Files.writeString(folder.resolve("cut_hdr.csv"), Sample.dynoWareHead());
    assertSample(Files.writeString(folder.resolve("cut_1.csv"), Sample.rows()));
  }

  private static void assertSample(Path file) {
    Played played = new Played(file, RecordingOptions.NONE);
    assertThat(played.rateHz()).isEqualTo(1000);
    assertThat(played.indexes).hasSize(Sample.FRAMES).endsWith(Sample.FRAMES - 1L);
    for (int frame = 0; frame < Sample.FRAMES; frame++) {
      assertThat(played.forces.get(frame)).containsExactly(Sample.forces(frame), within(1e-3));
    }
  }
}
