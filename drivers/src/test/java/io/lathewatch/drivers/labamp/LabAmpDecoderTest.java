package io.lathewatch.drivers.labamp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.drivers.live.Received;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabAmpDecoderTest {
  private static final StreamFormat FORMAT =
      new StreamFormat(List.of(new Channel("Sensor-1", "N"), new Channel("Sensor-2", "N")), 1000);

  private final Received received = new Received();
  private final LabAmpDecoder decoder = new LabAmpDecoder(FORMAT, received);

  @Test
  void readsScansInEitherByteOrder() throws IOException {
    feed(data(ByteOrder.LITTLE_ENDIAN, 0), data(ByteOrder.BIG_ENDIAN, 10));

    assertThat(received.frames)
        .hasSize(20)
        .containsEntry(3L, List.of(3f, -3f))
        .containsEntry(19L, List.of(19f, -19f));
  }

  @Test
  void takesTheLengthOfAGapFromTheTimestamps() throws IOException {
    feed(data(980), event(1), data(1020));

    assertThat(received.missing()).hasSize(30);
  }

  @Test
  void makesAGapOfAnOverrunThatTheTimestampsDoNotShow() throws IOException {
    feed(data(0), event(1), data(10));

    assertThat(received.missing()).containsExactly(10L);
  }

  @Test
  void spoilsTheFramesAtAClockJumpAndInventsNoGap() throws IOException {
    feed(data(0), event(2), data(500_000));

    assertThat(received.missing()).isEmpty();
    assertThat(received.faults).singleElement().asString().contains("clock jumped");
  }

  @ParameterizedTest
  @CsvSource({"0, closed", "3, reconfigured", "4, stopped"})
  void endsTheStreamOnAnEventThatEndsIt(int code, String word) {
    assertThatThrownBy(() -> feed(event(code)))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(word);
  }

  @Test
  void refusesAnOversizedFrameFromItsHeaderAlone() {
    byte[] header = frame(ByteOrder.LITTLE_ENDIAN, 1, 0).putInt(4, -1).array();

    assertThatThrownBy(() -> feed(header))
        .hasMessageContaining("4294967295 bytes is outside the limits");
  }

  @Property(tries = 200, seed = "3")
  void passesOnTheFramesBeforeAnyDamageAndThenGoesOnOrRefuses(@ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    ByteArrayOutputStream rest = new ByteArrayOutputStream();
    for (int block = 1; block < 10; block++) {
      rest.writeBytes(block == 5 ? event(1) : data(10 * block));
    }
    Received sink = new Received();
    LabAmpDecoder fresh = new LabAmpDecoder(FORMAT, sink);
    Received.feed(fresh, data(0), random);
    try {
      Received.feed(fresh, Received.damaged(rest.toByteArray(), random), random);
    } catch (IOException refusal) {
      assertThat(refusal).hasMessageMatching("(a frame|it).*");
    }
    assertThat(sink.frames).containsEntry(9L, List.of(9f, -9f));
    assertThat(sink.frames.firstKey()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {} | no channel is enabled
      {"signalProvider": {"samplingRate": 10, "signals": [{"offset": 0, "dataType": "INT16"}]}} | FLOAT32
      {"signalProvider": {"samplingRate": 10, "signals": [{"offset": 8, "dataType": "FLOAT32"}]}} | FLOAT32
      {"signalProvider": {"signals": [{"offset": 0, "dataType": "FLOAT32"}]}} | rate is 0.0 Hz
      """)
  void refusesMetadataThatItCannotFollow(String json, String cause) {
    assertThatThrownBy(() -> LabAmpMetadata.format(new ObjectMapper().readTree(json)))
        .hasMessageContaining(cause);
  }

  private void feed(byte[]... frames) throws IOException {
    for (byte[] frame : frames) {
      Received.feed(decoder, frame, new Random(1));
    }
  }

  private static byte[] data(int firstMs) {
    return data(ByteOrder.LITTLE_ENDIAN, firstMs);
  }

  /** Ten scans, each holding its own time in ms and the negative of that. */
  private static byte[] data(ByteOrder order, int firstMs) {
    ByteBuffer frame = frame(order, 1, 12 + 80);
    frame.putLong(1_700_000_000L + firstMs / 1000).putInt(firstMs % 1000 * 1_000_000);
    for (int ms = firstMs; ms < firstMs + 10; ms++) {
      frame.putFloat(ms).putFloat(-ms);
    }
    return frame.array();
  }

  private static byte[] event(int code) {
    return frame(ByteOrder.LITTLE_ENDIAN, 0, 4).putShort(18, (short) code).array();
  }

  private static ByteBuffer frame(ByteOrder order, int type, int bodyBytes) {
    ByteBuffer frame = ByteBuffer.allocate(16 + bodyBytes).order(order);
    return frame.putShort((short) 1).putShort((short) type).putInt(16 + bodyBytes).position(16);
  }
}
