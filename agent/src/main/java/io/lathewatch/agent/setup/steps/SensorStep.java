package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.config.devices.DeviceSettings;
import io.lathewatch.agent.config.devices.SensorSettings;
import io.lathewatch.agent.setup.dialogue.Dialogue.Choice;
import io.lathewatch.agent.setup.draft.Draft;
import io.lathewatch.agent.setup.session.Form;
import io.lathewatch.agent.setup.session.Session;
import io.lathewatch.agent.setup.session.Step;
import io.lathewatch.agent.survey.ChannelFigures;
import io.lathewatch.drivers.bridge.BridgeDevice;
import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.ChannelMap;
import io.lathewatch.drivers.force.ChannelMapping;
import io.lathewatch.drivers.force.StreamFormat;
import io.lathewatch.drivers.live.Formats;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where the forces come from, and what their numbers mean in newtons. */
final class SensorStep implements Step {
  /** All of [sensor] that decides what its three axes show. */
  static final String RAW_SIGNAL =
      "sensor\\.(type|host|device|url|nodes|columns|channels|unit|dynamometer|(pc|n|lbf)_per_.*)";

  private static final double LISTEN_S = 2;

  @Override
  public String name() {
    return "sensor";
  }

  @Override
  public String title() {
    return "The sensor";
  }

  @Override
  public void run(Session session) {
    session.cue("tell sensor");
    Form form = session.form(session.top().table("sensor"));
    device(session, form);
    session.save();
    if (session.machine().sensor().device() instanceof DeviceSettings.OpcUa server) {
      OpcUaAccess.trust(session, server.endpoint());
    }
    StreamFormat format = format(session);
    session
        .dialogue()
        .say(
            "It sends %s at %.0f Hz."
                .formatted(
                    format.channels().stream().map(Channel::name).collect(Collectors.joining(", ")),
                    format.sampleRateHz()));
    ScaleQuestions.ask(form, format);
    session.save();
    SensorSettings sensor = session.sensorInItsOwnAxes();
    try (Listening listening =
        new Listening(sensor, sensor.mapping(), session.dataFolder(), LISTEN_S)) {
      double noiseN =
          listening.toTheEnd().result().channels().stream()
              .mapToDouble(ChannelFigures::noiseN)
              .max()
              .orElse(0);
      session
          .dialogue()
          .say("The signal is whole, and its noise is %.1f N at most.".formatted(noiseN));
    }
  }

  private static void device(Session session, Form form) {
    Draft.Table table = form.table();
    String type =
        form.dialogue()
            .choose(
                "type",
                "How the forces reach this computer",
                List.of(
                    new Choice(
                        "bridge",
                        "A DAQ on a measuring PC that runs the bridge script, such as NI-DAQmx"),
                    new Choice("labamp", "A Kistler LabAmp on the network"),
                    new Choice("serial", "A microcontroller on a serial line"),
                    new Choice("opcua", "A PLC or a gateway")),
                table.text("type"));
    if (table.exists() && !type.equals(table.word("type"))) {
      table.removeAll();
    }
    table.setWord("type", type, "How the forces reach this computer: docs/devices.md");
    switch (type) {
      case "bridge" ->
          Addresses.tcp(form, "The address of the measuring PC", BridgeDevice.DEFAULT_PORT);
      case "labamp" -> {
        form.choice(
            "model", "The LabAmp's model", null, new Choice("5167A", ""), new Choice("5165A", ""));
        Addresses.tcp(form, "The LabAmp's address", 80);
      }
      case "serial" -> serial(form);
      default -> {
        OpcUaAccess.ask(session, form, null);
        form.text("namespace", "The URI of the nodes' namespace", null);
        form.words("nodes", "The node ids of Fx, Fy and Fz", null);
        table.set(
            "arrays",
            form.dialogue()
                .yes(
                    "arrays",
                    "Is each value a block of samples?",
                    table.text("arrays").equals("true")),
            "");
        rateAndUnit(form);
      }
    }
  }

  private static void serial(Form form) {
    Addresses.serial(form, 115_200);
    String protocol =
        form.choice(
            "protocol",
            "What it sends",
            "text",
            new Choice("text", "Lines of numbers"),
            new Choice("bridge", "The binary messages of the bridge protocol"));
    if (protocol.equals("text")) {
      form.dialogue()
          .say(
              "Name each number of a line: Fx, Fy and Fz; time_s, time_ms or time_us; or - to skip it.");
      form.words("columns", "The numbers of a line", "Fx, Fy, Fz");
      rateAndUnit(form);
    } else {
      form.table().remove("columns", "rate_hz");
    }
  }

  private static void rateAndUnit(Form form) {
    form.number("rate_hz", "Samples in a second", null, 10, Formats.MAX_RATE_HZ);
    ScaleQuestions.unit(form);
  }

  private static StreamFormat format(Session session) {
    AtomicReference<@Nullable StreamFormat> seen = new AtomicReference<>();
    ChannelMapping noChannel =
        format -> {
          seen.set(format);
          return new ChannelMap(List.of());
        };
    try (Listening listening =
        new Listening(session.machine().sensor(), noChannel, session.dataFolder(), 0.1)) {
      listening.toTheEnd();
    }
    return Objects.requireNonNull(seen.get());
  }
}
