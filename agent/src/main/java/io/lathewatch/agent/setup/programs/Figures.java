package io.lathewatch.agent.setup.programs;

import io.lathewatch.agent.event.DisplayUnits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;

/** The numbers and comments of one machine's programs, in its unit and in no dialect yet. */
record Figures(ProgramSettings settings) {
  /** An older FANUC takes no more in one number. */
  private static final MathContext DIGITS = new MathContext(8);

  /** Advise, watch, limit, timeout, clearance and inch, as each dialect's settings have them. */
  List<String> switches() {
    return List.of(
        flag(settings.advise()),
        flag(settings.watch()),
        length(settings.limitMm(), RoundingMode.UP),
        plain(BigDecimal.valueOf(settings.timeoutS()).setScale(3, RoundingMode.UP)),
        length(settings.clearanceMm(), RoundingMode.UP),
        flag(settings.inch()));
  }

  String byUnit(String metric, String inch) {
    return settings.inch() ? inch : metric;
  }

  String tool() {
    return Integer.toString(settings.tool());
  }

  String airDiameter() {
    return byUnit("50", "2");
  }

  String airOffset() {
    return byUnit("0.2", "0.008");
  }

  /** Z start, Z end and feed. */
  List<String> airPass() {
    return settings.inch() ? List.of("2.08", "2", "0.008") : List.of("52", "50", "0.2");
  }

  String start() {
    return length(settings.part().startMm());
  }

  String target() {
    return length(settings.part().targetMm());
  }

  String zStart() {
    return byUnit("1", "0.04");
  }

  String depth() {
    return length(settings.part().lengthMm());
  }

  String feed() {
    return length(settings.part().feedMm());
  }

  String rpm() {
    return Long.toString(Math.round(settings.part().rpm()));
  }

  String probe() {
    return Integer.toString(settings.part().probeTool());
  }

  /** A diameter clear of the stock, on the side that the tool comes from. */
  String approach() {
    double awayMm = 1.4 * settings.clearanceMm() * (settings.part().inside() ? -1 : 1);
    BigDecimal diameter = inUnit(settings.part().startMm() + awayMm);
    return plain(diameter.setScale(settings.inch() ? 3 : 2, RoundingMode.HALF_EVEN));
  }

  /** The part program's comment, a line each, with no character that a FANUC's comments lack. */
  List<String> comment() {
    String unit = byUnit("mm", "in");
    String verb = settings.part().inside() ? "Bores" : "Turns";
    String gauge =
        settings.part().probeTool() == 0
            ? "by hand, as the probe tool is 0"
            : "with probe tool " + probe();
    return List.of(
        "%s from %s to %s %s, %s %s long, in three passes with tool %s."
            .formatted(verb, start(), target(), unit, depth(), unit, tool()),
        "Z0 is the face. Probing is 2, so each pass is gauged " + gauge + ".",
        "For later parts set probing to 0, or to 1 to gauge the last pass only.");
  }

  private String length(double mm) {
    return length(mm, RoundingMode.HALF_EVEN);
  }

  /** To 0.1 µm or finer. */
  private String length(double mm, RoundingMode rounding) {
    return plain(inUnit(mm).setScale(settings.inch() ? 6 : 4, rounding));
  }

  private BigDecimal inUnit(double mm) {
    return BigDecimal.valueOf(settings.inch() ? mm / DisplayUnits.MM_PER_INCH : mm).round(DIGITS);
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }

  private static String flag(boolean on) {
    return on ? "1" : "0";
  }
}
