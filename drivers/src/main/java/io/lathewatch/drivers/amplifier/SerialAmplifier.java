package io.lathewatch.drivers.amplifier;

import io.lathewatch.drivers.live.DeviceText;
import io.lathewatch.drivers.serial.SerialLine;
import io.lathewatch.drivers.serial.SerialWire;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An amplifier that takes lines of text on RS-232. */
public record SerialAmplifier(SerialLine line, CommandSet commands) implements Amplifier {
  private static final int MAX_REPLY_BYTES = 256;
  private static final long REPLY_TIMEOUT_NS = 2_000_000_000L;
  private static final Pattern LAST_NUMBER = Pattern.compile("(?<!\\d)(\\d{1,9})\\D*$");

  @Override
  public Link connect() throws IOException {
    try {
      return new Dialogue(line.open());
    } catch (IOException e) {
      throw named(e);
    }
  }

  private IOException named(IOException e) {
    return new IOException("amplifier at " + line + ": " + e.getMessage(), e);
  }

  private final class Dialogue implements Link {
    private final SerialWire wire;
    private final byte[] bytes = new byte[MAX_REPLY_BYTES];
    // Stands in for the mode of an amplifier that cannot be asked.
    private boolean lastSet = true;

    Dialogue(SerialWire wire) {
      this.wire = wire;
    }

    @Override
    public boolean operating() throws IOException {
      return commands.modeQuery().isEmpty()
          ? lastSet
          : ask(commands.modeQuery()) == commands.operateReply();
    }

    @Override
    public void setOperating(boolean operating) throws IOException {
      try {
        send(operating ? commands.operate() : commands.reset());
        lastSet = operating;
      } catch (IOException e) {
        throw named(e);
      }
    }

    @Override
    public Optional<String> overload() throws IOException {
      return commands.statusQuery().isEmpty()
              || (ask(commands.statusQuery()) & commands.overloadMask()) == 0
          ? Optional.empty()
          : Optional.of("the amplifier at " + line + " is overloaded");
    }

    @Override
    public void close() {
      wire.close();
    }

    private void send(String command) throws IOException {
      wire.discardInput();
      wire.write((command + commands.lineEnd()).getBytes(StandardCharsets.ISO_8859_1));
    }

    private int ask(String query) throws IOException {
      try {
        send(query);
        String reply = readLine(query);
        Matcher number = LAST_NUMBER.matcher(reply);
        if (!number.find()) {
          throw new IOException("it answers " + query + " with \"" + reply + "\", not a number");
        }
        return Integer.parseInt(number.group(1));
      } catch (IOException e) {
        throw named(e);
      }
    }

    private String readLine(String query) throws IOException {
      StringBuilder text = new StringBuilder();
      long start = System.nanoTime();
      boolean late = false;
      // The last read follows the deadline, so a stall of this process is not taken for silence.
      while (!late && text.length() <= MAX_REPLY_BYTES) {
        late = System.nanoTime() - start > REPLY_TIMEOUT_NS;
        int count = wire.read(bytes);
        for (int i = 0; i < count; i++) {
          if (bytes[i] != '\r' && bytes[i] != '\n') {
            text.append((char) Byte.toUnsignedInt(bytes[i]));
          } else if (!text.isEmpty()) {
            return DeviceText.of(text.toString());
          }
        }
      }
      throw new IOException("no line answers " + query + "; check the cable and the baud rate");
    }
  }
}
