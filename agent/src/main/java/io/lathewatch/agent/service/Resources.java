package io.lathewatch.agent.service;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The files that are packed into the jars. */
public final class Resources {
  private static final String UPLOT_POM = "/META-INF/maven/org.webjars.npm/uplot/pom.properties";

  private Resources() {}

  /** The path of a file of uPlot's, which holds its version. */
  public static String uPlot(String name) {
    String version = text(UPLOT_POM).replaceFirst("(?sm).*^version=(\\S+).*", "$1");
    return "/META-INF/resources/webjars/uplot/" + version + "/dist/" + name;
  }

  /** The path starts with a slash. */
  public static String text(String path) {
    try (InputStream in = Objects.requireNonNull(Resources.class.getResourceAsStream(path), path)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Of the jar. */
  public static String version() {
    return Objects.requireNonNullElse(
        Resources.class.getPackage().getImplementationVersion(), "development");
  }
}
