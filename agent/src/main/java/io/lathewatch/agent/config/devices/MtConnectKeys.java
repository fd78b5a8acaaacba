package io.lathewatch.agent.config.devices;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.mtconnect.AdapterSettings;
import io.lathewatch.agent.mtconnect.ControlItem;
import io.lathewatch.agent.mtconnect.SourceSettings;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code [mtconnect]}, and a {@code [cnc]} table that names an MTConnect agent. */
public final class MtConnectKeys {
  private static final Pattern URL =
      Pattern.compile(
          "(https?://(?:[A-Za-z0-9]+(?:[.-]+[A-Za-z0-9]+){0,30}|\\[[\\p{XDigit}:.]+])(?::[1-9]\\d{0,4})?(?:/[\\w.-]+){0,8}?)(?:/probe|/current|/sample)?/?");

  private MtConnectKeys() {}

  public static AdapterSettings adapter(Section table) {
    return new AdapterSettings(
        table.has("host") ? WireKeys.tcp(table, 7878).host() : "127.0.0.1",
        table.integer("port", 1, 65_535, 7878));
  }

  public static boolean isSource(Section top) {
    return top.has("cnc") && top.section("cnc").text("url", "").startsWith("http");
  }

  public static SourceSettings source(Section table) {
    Matcher url = URL.matcher(table.text("url"));
    boolean sound = url.matches() && parses(url.group(1));
    if (!sound) {
      table.fault("url", "must be like \"http://lathe:5000\" for an MTConnect agent.");
    }
    Section chosen = table.section("items");
    Map<ControlItem, String> items = new EnumMap<>(ControlItem.class);
    for (ControlItem item : ControlItem.values()) {
      if (chosen.has(item.toString())) {
        items.put(item, chosen.text(item.toString()));
      }
    }
    return new SourceSettings(
        URI.create(sound ? url.group(1) + "/" : ""),
        table.text("device", ""),
        items,
        table.integer("sampling_ms", 1, 1000, 100),
        Duration.ofMillis(Math.round(1000 * table.number("timeout_s", 0.1, 60, 3))));
  }

  private static boolean parses(String url) {
    try {
      return new URI(url).getHost() != null;
    } catch (URISyntaxException e) {
      return false;
    }
  }
}
