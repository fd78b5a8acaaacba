package io.lathewatch.drivers.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.drivers.live.Received;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.zip.CRC32;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BridgeDecoderTest {
  private static final StreamFormat FORMAT =
      new StreamFormat(
          List.of(new Channel("Fx", "N"), new Channel("Fy", "N"), new Channel("Fz", "N")), 1000);
  // The example of docs/bridge-protocol.md, made with Python's struct and zlib.
  private static final byte[] HELLO =
      HexFormat.of()
          .parseHex("4c570101180064ed0000000000408f4003024678014e024679014e02467a014e2ccd23b0");
  private static final byte[] BLOCK =
      HexFormat.of().parseHex("4c5701021400311c07000000000000000000803f000000c00000003ffafe6fa6");

  private final ByteArrayOutputStream sent = new ByteArrayOutputStream();
  private final BridgeWriter writer = new BridgeWriter(sent);
  private final Received received = new Received();
  private final BridgeDecoder decoder = new BridgeDecoder(received);

  @Test
  void readsAndWritesTheDocumentedExample() throws IOException {
    decoder.accept(HELLO, HELLO.length);
    decoder.accept(BLOCK, BLOCK.length);
    writer.hello(FORMAT);
    writer.block(7, new float[] {1, -2, 0.5f}, 1);

    assertThat(received.formats).containsExactly(FORMAT);
    assertThat(received.frames).containsExactly(Map.entry(7L, List.of(1f, -2f, 0.5f)));
    assertThat(sent.toByteArray())
        .startsWith(HELLO)
        .endsWith(BLOCK)
        .hasSize(HELLO.length + BLOCK.length);
  }

  @Test
  void losesOnlyTheDamagedBlockWhicheverByteIsHit() throws IOException {
    byte[] intact = ramp(3);
    int blockBytes = (intact.length - HELLO.length) / 3;
    for (int at = 0; at < blockBytes; at++) {
      byte[] bytes = intact.clone();
      bytes[HELLO.length + blockBytes + at] ^= 0x10;
      Received sink = new Received();
      new BridgeDecoder(sink).accept(bytes, bytes.length);
      assertThat(sink.frames.keySet()).containsExactly(0L, 1L, 2L, 3L, 8L, 9L, 10L, 11L);
    }
  }

  @Property(tries = 300, seed = "1")
  void neverPassesOnAWrongSample(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Received sink = new Received();
    Received.feed(new BridgeDecoder(sink), Received.damaged(ramp(30), random), random);
    sink.frames.forEach(
        (i, frame) -> assertThat(frame).containsExactly(3f * i, 3f * i + 1, 3f * i + 2));
  }

  @Property(tries = 500, seed = "2")
  void takesOrRefusesAnyPayloadWithARightChecksum(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] payload = new byte[random.nextInt(60)];
    random.nextBytes(payload);
    BridgeStream stream = new BridgeStream(new Received());
    stream.message(
        (byte) 1, ByteBuffer.wrap(HELLO, 8, HELLO.length - 12).order(ByteOrder.LITTLE_ENDIAN));
    try {
      stream.message(
          (byte) random.nextInt(6), ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN));
    } catch (IOException refusal) {
      assertThat(refusal.getMessage()).doesNotContain("\n", "\r");
    }
  }

  @Test
  void refusesAnOversizedMessageAndANewerVersionFromTheHeaderAlone() {
    assertThatThrownBy(() -> decoder.accept(header(1, 32_769), 8))
        .hasMessageContaining("limit of 32768");
    assertThatThrownBy(() -> new BridgeDecoder(received).accept(header(2, 0), 8))
        .hasMessageContaining("version 2");
  }

  @Test
  void reportsANewRateAndAnIndexThatStartsAgain() throws IOException {
    StreamFormat faster = new StreamFormat(FORMAT.channels(), 2000);
    for (StreamFormat format : List.of(FORMAT, FORMAT, faster)) {
      writer.hello(format);
      writer.block(0, new float[3], 1);
    }
    decoder.accept(sent.toByteArray(), sent.size());

    assertThat(received.formats).containsExactly(FORMAT, FORMAT, faster);
    assertThat(received.interruptions)
        .containsExactly("the bridge started again", "the bridge changed its rate or channels");
  }

  @Test
  void passesOnTheBridgesOwnFaults() throws IOException {
    writer.spoiled("Fz is\noverloaded");
    writer.absent("no DAQ");

    assertThatThrownBy(() -> decoder.accept(sent.toByteArray(), sent.size())).hasMessage("no DAQ");
    assertThat(received.faults).containsExactly("Fz is overloaded");
  }

  @Test
  void splitsABlockThatIsTooLongForOneMessage() throws IOException {
    writer.hello(FORMAT);
    writer.block(0, new float[3 * 10_000], 10_000);
    decoder.accept(sent.toByteArray(), sent.size());

    assertThat(received.frames).hasSize(10_000);
    assertThat(received.missing()).isEmpty();
  }

  /** Blocks of four frames, whose samples count up from 0. */
  private static byte[] ramp(int blocks) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    BridgeWriter to = new BridgeWriter(bytes);
    to.hello(FORMAT);
    float[] samples = new float[12];
    for (int block = 0; block < blocks; block++) {
      for (int i = 0; i < samples.length; i++) {
        samples[i] = 12 * block + i;
      }
      to.block(4L * block, samples, 4);
    }
    return bytes.toByteArray();
  }

  private static byte[] header(int version, int length) {
    ByteBuffer header = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
    header.put(new byte[] {'L', 'W', (byte) version, 2}).putShort((short) length);
    CRC32 crc = new CRC32();
    crc.update(header.array(), 0, 6);
    return header.putShort((short) crc.getValue()).array();
  }
}
