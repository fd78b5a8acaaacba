package io.lathewatch.agent;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.testkit.Checkout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each class, member, package and file that docs/contributing.md names exists. */
class ContributingPageTest {
  private static final Pattern CODE = Pattern.compile("`([^`\\n]+)`");
  private static final Pattern CLASS = Pattern.compile("([A-Z]\\w*[a-z]\\w*)(?:\\.(\\w+))?");
  private static final Pattern PATH = Pattern.compile("[\\w.-]+/[\\w./-]*");
  private static final Set<String> OF_JAVA = Set.of("IOException", "Math", "Files");
  private static final List<Path> SOURCES = sources();

  @Test
  void eachNameExists() throws IOException {
    List<String> names = names(Files.readString(Checkout.file("docs/contributing.md")));
    assertThat(names).contains("Supervisor", "Detectors.tick", "config/cnc/", "agent/cli/");
    assertThat(names.stream().filter(name -> !exists(name))).isEmpty();
  }

  @Test
  void aNameThatHasGoneIsFound() {
    assertThat(
            names("`Supervisr` calls `Detectors.tock` in `agent/signal/gone/` and `bench/gone.py`"))
        .hasSize(4)
        .noneMatch(ContributingPageTest::exists);
  }

  private static List<String> names(String page) {
    return CODE.matcher(page)
        .results()
        .map(code -> code.group(1))
        .filter(name -> CLASS.matcher(name).matches() || PATH.matcher(name).matches())
        .filter(name -> !OF_JAVA.contains(name))
        .toList();
  }

  /** A path is a file of the checkout, or a package, which begins with its module. */
  private static boolean exists(String name) {
    Matcher type = CLASS.matcher(name);
    if (!type.matches()) {
      String module = name.substring(0, name.indexOf('/'));
      return Files.exists(Checkout.file(name))
          || Files.exists(Checkout.file(module + "/src/main/java/io/lathewatch/" + name));
    }
    return SOURCES.stream()
        .filter(file -> file.endsWith(type.group(1) + ".java"))
        .anyMatch(file -> type.group(2) == null || declares(file, type.group(2)));
  }

  private static boolean declares(Path file, String member) {
    try {
      return Pattern.compile("(?m)^  \\w[^=(\\n]* " + member + "(\\(| =)")
          .matcher(Files.readString(file))
          .find();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Path> sources() {
    List<Path> all = new ArrayList<>();
    for (String module : List.of("mechanics", "drivers", "simulator", "agent", "bench")) {
      try (Stream<Path> files = Files.walk(Checkout.file(module + "/src"))) {
        files.forEach(all::add);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return all;
  }
}
