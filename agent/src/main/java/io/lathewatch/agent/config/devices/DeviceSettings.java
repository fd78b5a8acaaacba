package io.lathewatch.agent.config.devices;

import io.lathewatch.drivers.live.Device;
import io.lathewatch.drivers.opcua.OpcUaEndpoint;
import io.lathewatch.drivers.opcuasource.ForceNodes;
import io.lathewatch.drivers.opcuasource.OpcUaDevice;
import java.nio.file.Path;

/** A device as the config gives it. Equal settings mean the same device. */
public sealed interface DeviceSettings {
  String describe();

  /** Does no I/O. */
  Device device(Path dataFolder);

  /** A device that keeps nothing between its connections. */
  record Wired(Device device) implements DeviceSettings {
    @Override
    public String describe() {
      return device.describe();
    }

    @Override
    public Device device(Path dataFolder) {
      return device;
    }
  }

  /** A device with a session and certificates. */
  record OpcUa(OpcUaEndpoint endpoint, ForceNodes nodes) implements DeviceSettings {
    @Override
    public String describe() {
      return "OPC UA server at " + endpoint.describe();
    }

    @Override
    public Device device(Path dataFolder) {
      return new OpcUaDevice(endpoint, nodes, dataFolder);
    }
  }
}
