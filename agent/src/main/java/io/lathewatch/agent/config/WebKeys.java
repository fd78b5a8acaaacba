package io.lathewatch.agent.config;

import io.lathewatch.agent.config.toml.Section;
import io.lathewatch.agent.web.WebSettings;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the [web] table. */
public final class WebKeys {
  private static final Pattern HOST =
      Pattern.compile("[a-z0-9]([a-z0-9.-]*[a-z0-9])?|[0-9a-f]*:[0-9a-f]*:[0-9a-f:.]*");

  private WebKeys() {}

  public static WebSettings read(Section web) {
    WebSettings fallback = WebSettings.DEFAULT;
    List<String> names = web.has("host_names") ? web.texts("host_names") : List.of();
    return new WebSettings(
        host(web, "host", web.text("host", fallback.host())),
        web.integer("port", 0, 65_535, fallback.port()),
        names.stream().map(name -> host(web, "host_names", name)).toList(),
        tls(web));
  }

  private static String host(Section web, String key, String given) {
    String host = given.toLowerCase(Locale.ROOT);
    if (!HOST.matcher(host).matches()) {
      web.fault(
          key, "has \"" + given + "\"; give a host name or an IP address, with no scheme or port.");
    }
    return host;
  }

  private static WebSettings.@Nullable Tls tls(Section web) {
    if (!web.has("tls_certificate") && !web.has("tls_key")) {
      return null;
    }
    return new WebSettings.Tls(web.file("tls_certificate"), web.file("tls_key"));
  }
}
