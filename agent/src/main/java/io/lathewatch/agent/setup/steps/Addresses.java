package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.setup.dialogue.TypedNumber;
import io.lathewatch.agent.setup.draft.Draft;
import io.lathewatch.agent.setup.session.Form;
import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.serial.SerialPorts;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Asks where a device is. Only the address that is given is ever tried. */
final class Addresses {
  private static final Pattern HOST_AND_PORT =
      Pattern.compile("(?:\\[([^]]+)]|([\\w.-]+))(?::(\\d{1,5}))?");

  private Addresses() {}

  static void tcp(Form form, String question, int usualPort) {
    Draft.Table table = form.table();
    String host =
        table.text("host").contains(":") ? "[" + table.text("host") + "]" : table.text("host");
    String present =
        host.isEmpty() ? null : host + (table.has("port") ? ":" + table.text("port") : "");
    Matcher parts =
        form.dialogue()
            .ask(
                "address",
                question,
                present,
                typed -> {
                  Matcher matcher = HOST_AND_PORT.matcher(typed);
                  if (!matcher.matches()) {
                    throw new BadInputException(
                        "Give an IP address or a host name, and after a colon the port if it is not %d."
                            .formatted(usualPort));
                  }
                  return matcher;
                });
    table.set("host", Objects.requireNonNullElse(parts.group(1), parts.group(2)), question);
    table.set("port", parts.group(3) == null ? usualPort : Long.parseLong(parts.group(3)), "");
  }

  static void serial(Form form, int usualBaud) {
    serial(form, usualBaud, SerialPorts.list());
  }

  static void serial(Form form, int usualBaud, Map<String, String> ports) {
    List<String> paths = List.copyOf(ports.keySet());
    form.dialogue()
        .say(
            paths.isEmpty()
                ? "This computer lists no serial port. Plug the device in, or type its path."
                : "This computer's serial ports:");
    for (int i = 0; i < paths.size(); i++) {
      form.dialogue().say("  %d  %s (%s)".formatted(i + 1, paths.get(i), ports.get(paths.get(i))));
    }
    form.value(
        "device",
        "The serial port",
        null,
        typed ->
            typed.matches("\\d+") && !paths.isEmpty()
                ? paths.get((int) TypedNumber.whole(typed, 1, paths.size()) - 1)
                : typed);
    form.whole("baud", "Its baud rate", String.valueOf(usualBaud), 50, 12_000_000);
  }
}
