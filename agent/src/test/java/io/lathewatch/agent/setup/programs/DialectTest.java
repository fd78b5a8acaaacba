package io.lathewatch.agent.setup.programs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DialectTest {
  private static final FirstPart PART = new FirstPart(48.2, 50, 40, 0.1, 900, 0);
  private static final ProgramSettings SETTINGS =
      new ProgramSettings(false, true, false, 0.5, 10, 800, 1, PART);

  @ParameterizedTest
  @CsvSource({"sinumerik, sinumerik", "fanuc, fanuc", "fanuc-macro, fanuc", "linuxcnc, linuxcnc"})
  void withTheShippedSettingsEachCycleIsTheShippedOne(String profile, String folder)
      throws IOException {
    Map<String, String> written =
        new TreeMap<>(Dialect.ofProfile(profile).orElseThrow().programs(SETTINGS));
    try (Stream<Path> files = Files.list(Checkout.file("config/programs/" + folder))) {
      for (Path file : files.toList()) {
        String name = file.getFileName().toString();
        String text = written.remove(name);
        if (name.matches("(?i)rough.*")) {
          assertThat(text).isNull();
        } else if (name.matches("(?i)bore.*")) {
          assertThat(text).containsIgnoringCase("for later parts");
        } else {
          assertThat(text.replace(".(", "(")).isEqualTo(Files.readString(file).replace(".(", "("));
        }
      }
    }
    assertThat(written.keySet())
        .isEqualTo(
            folder.equals("linuxcnc") ? Set.of("lathewatch.hal", "lathewatch_hal.py") : Set.of());
  }

  @Test
  void aProfileOfTheUsersOwnHasNoPrograms() {
    assertThat(Dialect.ofProfile("okuma.toml")).isEmpty();
  }

  @Test
  void listsAFolderInAJar(@TempDir Path folder) throws IOException {
    Path jar = folder.resolve("my lathe.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (String name : List.of("nc/", "nc/a.nc", "nc/b.nc", "nc2/", "nc2/c.nc")) {
        out.putNextEntry(new JarEntry(name));
      }
    }
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null)) {
      assertThat(ProgramSet.list(loader.getResource("nc/"))).containsExactly("a.nc", "b.nc");
    }
  }

  @Test
  void refusesWhatCannotBeProgrammed() {
    assertThatThrownBy(() -> new FirstPart(50, 50, 40, 0.1, 900, 0))
        .hasMessageContaining("nothing is cut");
    assertThatThrownBy(() -> new FirstPart(48, 50, -40, 0.1, 900, 0))
        .hasMessageContaining("length");
    assertThatThrownBy(() -> new FirstPart(48, 50, 40, Double.NaN, 900, 0))
        .hasMessageContaining("feed");
    assertThatThrownBy(() -> programs(800, 9, new FirstPart(48, 50, 40, 0.1, 900, 9)))
        .hasMessageContaining("probe too");
    assertThatThrownBy(() -> programs(800, 1, new FirstPart(0.9, 2, 4, 0.1, 900, 0)))
        .hasMessageContaining("no room");
    assertThatThrownBy(() -> programs(0, 1, PART)).hasMessageContaining("common variables");
  }

  private static void programs(int mailboxBase, int tool, FirstPart part) {
    Dialect.FANUC.programs(
        new ProgramSettings(false, true, false, 0.5, 10, mailboxBase, tool, part));
  }
}
