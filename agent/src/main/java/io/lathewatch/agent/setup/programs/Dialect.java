package io.lathewatch.agent.setup.programs;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A control's language, in which the shipped programs are written with a machine's settings. */
public enum Dialect {
  SINUMERIK("AIRCUT", "BORE"),
  FANUC("O7561", "O7560"),
  LINUXCNC("aircut.ngc", "bore.ngc");

  private final String airCut;
  private final String firstPart;

  Dialect(String airCut, String firstPart) {
    this.airCut = airCut;
    this.firstPart = firstPart;
  }

  /** Empty for a profile of the user's own. */
  public static Optional<Dialect> ofProfile(String profileName) {
    return switch (profileName) {
      case "sinumerik" -> Optional.of(SINUMERIK);
      case "fanuc", "fanuc-macro" -> Optional.of(FANUC);
      case "linuxcnc" -> Optional.of(LINUXCNC);
      default -> Optional.empty();
    };
  }

  /** The name by which the operator selects the air cut on the control. */
  public String airCut() {
    return airCut;
  }

  /** The name by which the operator selects the example part program. */
  public String firstPart() {
    return firstPart;
  }

  /**
   * Each file's text by its name, sorted: the cycles, the air cut and the first part.
   *
   * @throws IllegalArgumentException with a message for the user, if this control cannot take them
   */
  public Map<String, String> programs(ProgramSettings settings) {
    Figures figures = new Figures(settings);
    ProgramSet set = new ProgramSet(name().toLowerCase(Locale.ROOT));
    switch (this) {
      case SINUMERIK -> sinumerik(set, figures);
      case FANUC -> fanuc(set, figures);
      case LINUXCNC -> linuxCnc(set, figures);
    }
    return set.files();
  }

  private static void sinumerik(ProgramSet set, Figures of) {
    for (int at = 0; at < of.switches().size(); at++) {
      set.fill("LW_SETTINGS.SPF", "R" + (70 + at) + "=@", of.switches().get(at));
    }
    for (String file : List.of("AIRCUT.MPF", "BORE.MPF")) {
      set.fill(file, "G18 G@", of.byUnit("710", "700"));
      set.fill(file, "T@ D1", of.tool());
    }
    set.fill("AIRCUT.MPF", "DEF REAL U_DIAMETER=@, U_OFFSET=@", of.airDiameter(), of.airOffset());
    set.fill("AIRCUT.MPF", "LW_PASS(U_DIAMETER, *, @, @, @", of.airPass());
    set.describe("BORE.MPF", of.comment().stream().map(line -> "; " + line).toList());
    set.fill("BORE.MPF", "G97 S@", of.rpm());
    set.fill("BORE.MPF", "G0 Z@", of.zStart());
    set.fill("BORE.MPF", "G0 X@", of.approach());
    set.fill("BORE.MPF", "LW_CYCLE(@, @, 3, @, -@, @, @, @, @)", cycle(of));
  }

  private static void fanuc(ProgramSet set, Figures of) {
    int base = of.settings().mailboxBase();
    if (base < 100) {
      throw new IllegalArgumentException(
          "The mailbox must lie in the common variables, such as from 800, and not from "
              + base
              + ".");
    }
    set.fill("lathewatch.nc", "#10=@(FIRST", Integer.toString(base));
    List<Integer> variables = List.of(12, 14, 15, 16, 22, 23);
    for (int at = 0; at < variables.size(); at++) {
      set.fill("lathewatch.nc", "#" + variables.get(at) + "=@(", pointed(of.switches().get(at)));
    }
    int tool = of.settings().tool();
    for (String file : List.of("aircut.nc", "bore.nc")) {
      set.fill(file, "G18G@", of.byUnit("21", "20"));
      // As for the probe, a number below 100 takes the offset of that number.
      set.fill(file, "T@", String.format(Locale.ROOT, "%04d", tool < 100 ? 101 * tool : tool));
    }
    set.fill("aircut.nc", "#1=@", pointed(of.airDiameter()));
    set.fill("aircut.nc", "#2=@", pointed(of.airOffset()));
    set.fill("aircut.nc", "G65P7554*R@Z@F@", pointed(of.airPass()));
    set.describe(
        "bore.nc",
        of.comment().stream()
            .map(line -> "(" + line.toUpperCase(Locale.ROOT).replace("SET PROBING", "SET Q") + ")")
            .toList());
    set.fill("bore.nc", "G97S@", of.rpm());
    set.fill("bore.nc", "G00Z@", pointed(of.zStart()));
    set.fill("bore.nc", "G00X@", pointed(of.approach()));
    set.fill("bore.nc", "G65P7556T@", pointed(of.tool()));
    set.fill("bore.nc", "G65P7556*U@X@B3.R@Z-@F@S@Q@H@", pointed(cycle(of)));
  }

  private static void linuxCnc(ProgramSet set, Figures of) {
    set.add("linuxcnc/", "lathewatch.hal");
    set.add("linuxcnc/", "lathewatch_hal.py");
    List<String> names = List.of("advise", "watch", "limit", "timeout_s", "clearance", "inch");
    for (int at = 0; at < names.size(); at++) {
      set.fill("lw_settings.ngc", "  #<_lw_" + names.get(at) + "> = @", of.switches().get(at));
    }
    for (String file : List.of("aircut.ngc", "bore.ngc")) {
      set.fill(file, "G18 G@", of.byUnit("21", "20"));
      set.fill(file, "T@ M6", of.tool());
    }
    set.fill("aircut.ngc", "#<diameter> = @", of.airDiameter());
    set.fill("aircut.ngc", "#<offset> = @", of.airOffset());
    set.fill("aircut.ngc", "o<lw_pass> call [#<diameter>] [*] [@] [@] [@]", of.airPass());
    set.describe("bore.ngc", of.comment().stream().map(line -> "; " + line).toList());
    set.fill("bore.ngc", "#<depth> = @", of.depth());
    set.fill("bore.ngc", "#<rpm> = @", of.rpm());
    set.fill("bore.ngc", "#<probing> = @", "2");
    set.fill("bore.ngc", "#<probe> = @", of.probe());
    set.fill("bore.ngc", "G0 Z@", of.zStart());
    set.fill("bore.ngc", "G0 X@", of.approach());
    set.fill(
        "bore.ngc",
        "o<lw_cycle> call [@] [@] [3] [@] [0 - #<depth>] [@]",
        List.of(of.start(), of.target(), of.zStart(), of.feed()));
  }

  /** The cycle's arguments but for the three passes, with the depth for Z end. */
  private static List<String> cycle(Figures of) {
    return List.of(
        of.start(), of.target(), of.zStart(), of.depth(), of.feed(), of.rpm(), "2", of.probe());
  }

  /** A FANUC counts a number with no decimal point in its least increment: X50 is 0.05 mm. */
  private static String pointed(String number) {
    return number.contains(".") ? number : number + ".";
  }

  private static List<String> pointed(List<String> numbers) {
    return numbers.stream().map(Dialect::pointed).toList();
  }
}
