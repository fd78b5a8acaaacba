package io.lathewatch.drivers.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lathewatch.drivers.BadInputException;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  private static final String TEXT = "name = \"Drehbank Süd\"\n# 5 µm, 20 °C, 3 €\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void readsEveryEncodingAndLineEndAlike(String charset, boolean marked) throws IOException {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      String saved = (marked ? "\uFEFF" : "") + TEXT.replace("\n", lineEnd);
      Path file = Files.write(folder.resolve("a.txt"), saved.getBytes(charset));
      assertThat(TextFile.read(file, 1024)).isEqualTo(TEXT);
      assertThat(lines(file)).isEqualTo(TEXT.lines().toList());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void countsACrLfAsOneLineEndWhereverTheBufferEnds(int shift) throws IOException {
    String text = "x".repeat(shift) + "a\r\n".repeat(100_000);
    assertThat(lines(Files.writeString(folder.resolve("a.txt"), text))).hasSize(100_000);
  }

  @ParameterizedTest
  @CsvSource({
    "cut.dwd,0102,DynoWare",
    "cut.bin,5444536d0e00,TDMS",
    "cut.csv,504b0304,workbook",
    "cut.xls,d0cf11e0,old .xls",
    "cut.gz,1f8b08,gzip",
    "cut.raw,0001020304ff0000,binary file"
  })
  void saysHowToGetTextFromABinaryFile(String name, String hex, String advice) throws IOException {
    Path file = Files.write(folder.resolve(name), HexFormat.of().parseHex(hex));
    assertThatThrownBy(() -> TextFile.read(file, 1024))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(name, advice);
  }

  @Test
  void refusesAFileOneBytePastItsLimit() throws IOException {
    Path file = Files.writeString(folder.resolve("a.txt"), "x".repeat(2048));
    assertThat(TextFile.read(file, 2048)).hasSize(2048);
    assertThatThrownBy(() -> TextFile.read(file, 2047)).hasMessageContaining("limit");
  }

  @Test
  void aFileThatIsNotCommittedLeavesTheOldOneAndNoPart() throws IOException {
    Path file = Files.writeString(folder.resolve("a.txt"), "old");
    try (PendingFile pending = new PendingFile(file)) {
      pending.append("new");
    }
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.txt");
  }

  @Test
  void writtenTextIsNoFormulaButNumbersKeepTheirSign() {
    StringWriter text = new StringWriter();
    new CsvOutput(text).row("=1+1", "a;@b", -1.5, null, 1e-7);
    assertThat(text).hasToString("'=1+1,a;'@b,-1.5,,0.0000001\n");
  }

  private static List<String> lines(Path file) {
    List<String> lines = new ArrayList<>();
    try (LineReader reader = LineReader.open(file)) {
      while (reader.hasNext()) {
        lines.add(reader.next());
      }
    }
    return lines;
  }
}
