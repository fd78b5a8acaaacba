package io.lathewatch.drivers.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
  @TempDir Path folder;

  @Test
  void findsTheTableBelowATitleOnTheSecondSheet() throws IOException {
    assertThat(read(workbook(sheet -> {}, "Cuts"), null)).isEqualTo(CutTableTest.CUTS);
  }

  @Test
  void readsNumbersTypedAsTextAndNeverTakesATrueOneForThousands() throws IOException {
    byte[] bytes =
        workbook(
            sheet -> {
              sheet.value(3, 3, "150,5");
              sheet.value(4, 3, 128.125);
            },
            "Cuts");
    assertThat(read(bytes, null)).extracting(CutRow::fcN).containsExactly(150.5, 128.125);
  }

  @Test
  void refusesANumberThatTheSpreadsheetMadeADate() throws IOException {
    byte[] bytes =
        workbook(
            sheet -> {
              sheet.value(3, 4, LocalDate.of(2025, 5, 1));
              sheet.style(3, 4).format("dd. mmm").set();
            },
            "Cuts");
    assertThatThrownBy(() -> read(bytes, null))
        .hasMessageContainingAll("sheet 'Cuts', row 4", "date");
  }

  @Test
  void asksWhichOfTwoTablesIsMeant() throws IOException {
    byte[] bytes = workbook(sheet -> {}, "C45", "KO36");
    assertThatThrownBy(() -> read(bytes, null)).hasMessageContainingAll("'C45', 'KO36'", "--sheet");
    assertThat(read(bytes, "ko36")).isEqualTo(CutTableTest.CUTS);
  }

  private List<CutRow> read(byte[] bytes, String sheet) throws IOException {
    Path file = Files.write(folder.resolve("cuts.xlsx"), bytes);
    return CutTable.read(file, new TableOptions(Map.of(), Map.of(), null, sheet), note -> {});
  }

  static byte[] workbook(Consumer<Worksheet> change, String... tables) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Dry, new insert");
      for (String name : tables) {
        Worksheet sheet = book.newWorksheet(name);
        fill(sheet);
        change.accept(sheet);
      }
    }
    return bytes.toByteArray();
  }

  private static void fill(Worksheet sheet) {
    sheet.value(0, 0, "Trial 3");
    List<String[]> lines =
        (CutTableTest.NAMES + CutTableTest.ROWS).lines().map(line -> line.split(",")).toList();
    for (int column = 0; column < 5; column++) {
      sheet.value(2, column + 1, lines.get(0)[column]);
      sheet.value(3, column + 1, Double.valueOf(lines.get(1)[column]));
      sheet.value(4, column + 1, Double.valueOf(lines.get(2)[column]));
    }
  }
}
