package io.lathewatch.drivers.serial;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import io.lathewatch.drivers.live.Wire;
import io.lathewatch.drivers.live.WireAddress;
import java.io.File;
import java.io.IOException;

/**
 * A serial port and how to open it.
 *
 * @param framing data bits, parity and stop bits, such as {@code 8N1}
 * @param dtr the level of DTR from the moment of opening; likewise {@code rts}
 */
public record SerialLine(String path, int baud, String framing, boolean dtr, boolean rts)
    implements WireAddress {
  public static final String FRAMING_PATTERN = "[78][NOE][12]";

  private static final int WRITE_TIMEOUT_MS = 500;

  /** With DTR and RTS high, from which some interfaces draw their power. */
  public SerialLine(String path, int baud, String framing) {
    this(path, baud, framing, true, true);
  }

  @Override
  public SerialWire open() throws IOException {
    // Given a missing path, the library would open the device of that name under /dev instead.
    if (path.startsWith("/") && !new File(path).exists()) {
      throw new IOException("no such port; check the cable and the path");
    }
    try {
      SerialPort port = SerialPort.getCommPort(path);
      configure(port);
      if (!port.openPort(0)) {
        throw new IOException(whyNotOpen(port.getLastErrorCode()));
      }
      return new SerialWire(port);
    } catch (SerialPortInvalidPortException e) {
      throw new IOException("no such port; check the cable and the path", e);
    } catch (LinkageError e) {
      throw new IOException(
          "the serial library cannot be loaded; if the temporary folder is mounted noexec, set"
              + " -Djava.io.tmpdir to another",
          e);
    }
  }

  private void configure(SerialPort port) {
    int parity =
        switch (framing.charAt(1)) {
          case 'O' -> SerialPort.ODD_PARITY;
          case 'E' -> SerialPort.EVEN_PARITY;
          default -> SerialPort.NO_PARITY;
        };
    int stopBits = framing.endsWith("2") ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT;
    port.setComPortParameters(baud, framing.charAt(0) - '0', stopBits, parity);
    port.setComPortTimeouts(
        SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING,
        Wire.POLL_MS,
        WRITE_TIMEOUT_MS);
    if (!dtr) {
      port.clearDTR();
    }
    if (!rts) {
      port.clearRTS();
    }
  }

  private static String whyNotOpen(int errno) {
    return switch (errno) {
      case 13 -> "permission denied; add this user to the dialout group";
      case 11, 16 -> "another program has the port open";
      case 21, 25 -> "this is not a serial port";
      default -> "the port cannot be opened (system error " + errno + ")";
    };
  }

  @Override
  public String toString() {
    return path;
  }
}
