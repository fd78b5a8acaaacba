package io.lathewatch.drivers.serial;

import com.fazecast.jSerialComm.SerialPort;
import java.io.File;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The serial ports of this computer, as its system lists them. Nothing is sent to any. */
public final class SerialPorts {
  private static final File BY_ID = new File("/dev/serial/by-id");

  private SerialPorts() {}

  /** What each one is, by its path. A USB port has the path that it keeps when plugged in anew. */
  public static Map<String, String> list() {
    Map<String, String> ports = new TreeMap<>();
    try {
      for (SerialPort port : SerialPort.getCommPorts()) {
        String path =
            File.separatorChar == '/' ? port.getSystemPortPath() : port.getSystemPortName();
        ports.put(lasting(path, BY_ID), port.getPortDescription());
      }
    } catch (LinkageError noLibrary) {
      // Opening a port says why, and a path can still be typed.
    }
    return ports;
  }

  static String lasting(String path, File byId) {
    return Stream.ofNullable(byId.listFiles())
        .flatMap(Arrays::stream)
        .filter(link -> leadsTo(link, path))
        .map(File::getPath)
        .findFirst()
        .orElse(path);
  }

  private static boolean leadsTo(File link, String path) {
    try {
      return link.getCanonicalPath().equals(path);
    } catch (IOException gone) {
      return false;
    }
  }
}
