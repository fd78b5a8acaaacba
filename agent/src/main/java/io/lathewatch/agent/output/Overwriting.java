package io.lathewatch.agent.output;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.table.CutTable;
import io.lathewatch.drivers.text.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A command may replace its own earlier output, and nothing else of the user's. */
public final class Overwriting {
  private Overwriting() {}

  /** For an output that is HTML or, if {@link OutputKind#isSvg}, a figure. */
  public static void allowPlot(@Nullable Path target) {
    if (target != null && holdsSomething(target) && !OutputKind.PLOT.isNamedBy(target)) {
      throw refusal(target, "only an .html or .svg file is replaced");
    }
    OutputKind.PLOT.require(target);
  }

  public static void allowOnlyNew(Path target, String example) {
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new BadInputException(
          target
              + ": exists already, and is left as it is. Name a new file, such as "
              + example
              + ".");
    }
  }

  public static void allowIfForced(Path target, boolean forced) {
    if (!forced && Files.exists(target)) {
      throw new BadInputException(target + " exists. Choose another name, or add --force.");
    }
  }

  public static void allowCalibration(Path target) {
    allowIf(target, "only a calibration is replaced", text -> text.contains("calibration_version"));
    OutputKind.TOML.require(target);
  }

  public static void allowCsv(@Nullable Path target) {
    OutputKind.CSV.require(target);
    if (target != null
        && Files.exists(target)
        && !target.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      throw new BadInputException(
          target + ": exists, and only a .csv file is replaced. Choose another name.");
    }
  }

  /** Refuses an output that is one of the command's other files, under whatever name or link. */
  public static void requireSeparate(String flag, @Nullable Path target, @Nullable Path... others) {
    for (Path other : others) {
      if (target != null && other != null && same(target, other)) {
        throw new BadInputException(
            "%s: this command already uses that file, and %s would overwrite it. Give another name."
                .formatted(target, flag));
      }
    }
  }

  /** For an input that is either a file or the name of a shipped one, which gives null. */
  public static @Nullable Path ifFile(@Nullable String name) {
    return name != null && Files.exists(Path.of(name)) ? Path.of(name) : null;
  }

  private static boolean same(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException notBothThere) {
      return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
  }

  /**
   * Refuses to replace a file that is not of the kind which the command writes.
   *
   * @param rule says which files are replaced
   * @param replaceable is given the text of the file that is there
   */
  public static void allowIf(Path target, String rule, Predicate<String> replaceable) {
    if (holdsSomething(target) && !passes(target, replaceable)) {
      throw refusal(target, rule);
    }
  }

  private static boolean passes(Path target, Predicate<String> replaceable) {
    try {
      return replaceable.test(TextFile.read(target, CutTable.MAX_BYTES));
    } catch (BadInputException notText) {
      return false;
    }
  }

  private static boolean holdsSomething(Path target) {
    return Files.isRegularFile(target) && target.toFile().length() > 0;
  }

  private static BadInputException refusal(Path target, String rule) {
    return new BadInputException(
        target + ": exists, and " + rule + ". Choose another name, or delete it.");
  }
}
