package io.lathewatch.drivers.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.ChannelMap;
import io.lathewatch.drivers.force.StreamFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingWriterTest {
  private static final List<Channel> CHANNELS =
      List.of(new Channel("=ai0, \"x\"", "V"), new Channel("ai1", "V"), new Channel("ai2", "V"));
  private static final StreamFormat FORMAT = new StreamFormat(CHANNELS, 51_200 / 3.0);
  private static final ChannelMap MAP =
      new ChannelMap(
          List.of(
              new ChannelMap.Input(0, CHANNELS.get(0), 0, -100, 0, -5, 5),
              new ChannelMap.Input(1, CHANNELS.get(1), 0, 0, 100, -5, 5),
              new ChannelMap.Input(2, CHANNELS.get(2), 200, 0, 0, -10, 10)));

  @TempDir Path folder;

  @Test
  void whatIsWrittenReadsBackWithItsMapGapsAndEvents() {
    Path file = folder.resolve("cut.csv");
    try (RecordingWriter writer = new RecordingWriter(file, format -> MAP)) {
      writer.opened(FORMAT);
      writer.frames(1000, new float[] {1, 2, 3, 1.5e-9f, Float.NaN, 0.1f}, 2);
      writer.spoiled("overload");
      writer.interrupted("cable");
      writer.opened(FORMAT);
      writer.frames(1010, new float[] {4, 5, 6}, 1);
    }
    Played played = new Played(file, RecordingOptions.NONE);
    assertThat(played.recording.format()).isEqualTo(FORMAT);
    assertThat(played.map).isEqualTo(MAP);
    assertThat(played.indexes).containsExactly(0L, 1L, 10L);
    assertThat(played.forces.get(2)).containsExactly(1200, -400, 500);
    assertThat(played.forces.get(1)[2]).isNaN();
    assertThat(played.events)
        .containsExactly("opened", "spoiled: overload", "interrupted: cable", "opened", "ended");
  }

  @Test
  void anotherRateGoesOnInAFurtherFile() {
    RecordingWriter writer = new RecordingWriter(folder.resolve("cut.csv"), format -> MAP);
    for (double rateHz : new double[] {1000, 2000}) {
      writer.opened(new StreamFormat(CHANNELS, rateHz));
      writer.frames(0, new float[6], 2);
    }
    writer.close();
    assertThat(writer.files())
        .containsExactly(folder.resolve("cut.csv"), folder.resolve("cut-2.csv"));
    assertThat(new Played(writer.files().get(1), RecordingOptions.NONE).rateHz()).isEqualTo(2000);
  }

  @Test
  void withoutAFrameTheOldFileStays() throws IOException {
    Path file = Files.writeString(folder.resolve("cut.csv"), "old");
    try (RecordingWriter writer = new RecordingWriter(file, null)) {
      writer.opened(FORMAT);
    }
    assertThat(file).hasContent("old");
  }

  @Test
  void keepsItsMapAndEventsWhenOnlyTheRowsGetAnotherSeparator() throws IOException {
    String header = OwnFormat.header(FORMAT, MAP.inputs());
    String text =
        header.substring(0, header.indexOf("time [s]"))
            + "time [s];ai0 x [V];ai1 [V];ai2 [V]\n0;1;2;3\n0,0000586;1;2;3\n# spoiled,hot; very\n";
    Played played =
        new Played(Files.writeString(folder.resolve("cut.csv"), text), RecordingOptions.NONE);
    assertThat(played.forces.get(1)).containsExactly(600, -100, 200);
    assertThat(played.events).contains("spoiled: hot; very");
  }

  @Test
  void columnsThatWereSwappedAreRefused() throws IOException {
    String text =
        OwnFormat.header(FORMAT, MAP.inputs()).replace("ai1 [V],ai2 [V]", "ai2 [V],ai1 [V]");
    Path file = Files.writeString(folder.resolve("cut.csv"), text + "0,1,3,2\n");
    assertThatThrownBy(() -> new Played(file, RecordingOptions.NONE))
        .hasMessageContaining("column 3 is 'ai2 [V]'");
  }

  @Test
  void aNewerFormatIsRefused() throws IOException {
    String text = OwnFormat.header(FORMAT, MAP.inputs()).replace("recording,1", "recording,2");
    Path file = Files.writeString(folder.resolve("cut.csv"), text + "0,1,2,3\n");
    assertThatThrownBy(() -> new Played(file, RecordingOptions.NONE))
        .hasMessageContaining("version '2'");
  }
}
