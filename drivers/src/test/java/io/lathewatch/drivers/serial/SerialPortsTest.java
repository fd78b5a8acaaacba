package io.lathewatch.drivers.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerialPortsTest {
  @Test
  void aUsbPortIsListedByThePathThatLasts(@TempDir Path folder) throws IOException {
    Path dev = folder.toRealPath();
    Path byId = Files.createDirectories(dev.resolve("serial/by-id"));
    String usb = Files.createFile(dev.resolve("ttyUSB0")).toString();
    String onBoard = Files.createFile(dev.resolve("ttyS0")).toString();
    Files.createSymbolicLink(byId.resolve("usb-unplugged"), Path.of("../../ttyUSB1"));
    Path link = Files.createSymbolicLink(byId.resolve("usb-FTDI"), Path.of("../../ttyUSB0"));

    assertThat(SerialPorts.lasting(usb, byId.toFile())).isEqualTo(link.toString());
    assertThat(SerialPorts.lasting(onBoard, byId.toFile())).isEqualTo(onBoard);
    assertThat(SerialPorts.lasting(usb, dev.resolve("none").toFile())).isEqualTo(usb);
  }
}
