package io.lathewatch.agent.config;

import io.lathewatch.agent.config.devices.OpcUaKeys;
import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.plant.BrokerTrust;
import io.lathewatch.agent.plant.MqttSettings;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the [mqtt] table. */
public final class MqttKeys {
  private static final Pattern URL =
      Pattern.compile("(mqtts?)://([\\w.-]+|\\[[\\p{XDigit}:.]+])(?::(\\d{1,5}))?/?");
  private static final Pattern PREFIX = Pattern.compile("[\\w.-]{1,64}(/[\\w.-]{1,64}){0,7}");

  private MqttKeys() {}

  public static MqttSettings read(Section table) {
    String url = url(table);
    String prefix = table.text("topic_prefix", MqttSettings.DEFAULT_PREFIX);
    if (!PREFIX.matcher(prefix).matches()) {
      table.fault(
          "topic_prefix", "must be words of letters, digits, '.', '-' or '_', joined by '/'.");
    }
    return new MqttSettings(url, prefix, OpcUaKeys.login(table), caFile(table, url));
  }

  private static String url(Section table) {
    String given = table.text("url");
    Matcher url = URL.matcher(given);
    if (url.matches()) {
      boolean encrypted = url.group(1).equals("mqtts");
      int port = url.group(3) != null ? Integer.parseInt(url.group(3)) : encrypted ? 8883 : 1883;
      if (port >= 1 && port <= 65_535 && isHost(url.group(2))) {
        return (encrypted ? "ssl://" : "tcp://") + url.group(2) + ":" + port;
      }
    }
    if (table.has("url")) {
      table.fault(
          "url", "must be like \"mqtt://broker:1883\", or \"mqtts://broker:8883\" for TLS.");
    }
    return "";
  }

  /** An address in brackets is only parsed; no name is looked up. */
  private static boolean isHost(String host) {
    try {
      return !host.startsWith("[") || InetAddress.getAllByName(host).length > 0;
    } catch (UnknownHostException e) {
      return false;
    }
  }

  private static @Nullable Path caFile(Section table, String url) {
    if (!table.has("ca_file")) {
      return null;
    }
    Path file = table.file("ca_file");
    if (url.startsWith("tcp:")) {
      table.fault("ca_file", "is for TLS, so the url must begin with mqtts://.");
    } else {
      table.attempt("ca_file", () -> BrokerTrust.authorities(file));
    }
    return file;
  }
}
