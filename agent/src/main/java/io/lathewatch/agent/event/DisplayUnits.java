package io.lathewatch.agent.event;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;

/**
 * The units in which people read sizes: mm and µm, or inches and thou. What is stored or sent to
 * programs is always metric. The page's format.js rounds as this does.
 */
public enum DisplayUnits {
  MM("mm", "µm"),
  INCH("in", "thou");

  /** And micrometres per thou. */
  public static final double MM_PER_INCH = 25.4;

  private final String sizeUnit;
  private final String fineUnit;

  DisplayUnits(String sizeUnit, String fineUnit) {
    this.sizeUnit = sizeUnit;
    this.fineUnit = fineUnit;
  }

  /** Inches as mm, or thou as µm. The product is decimal, so 2.001 gives just 50.8254. */
  public static double metric(double inch) {
    return BigDecimal.valueOf(inch).multiply(BigDecimal.valueOf(MM_PER_INCH)).doubleValue();
  }

  /** Of diameters and Z. */
  public String sizeUnit() {
    return sizeUnit;
  }

  /** Of errors, offsets and VB. */
  public String fineUnit() {
    return fineUnit;
  }

  /**
   * A reading or a limit, without its unit. Inches get a sixth decimal where five would round it,
   * since that could put a reading on the wrong side of a limit.
   */
  public String size(double mm) {
    return this == MM ? figure(mm, 4) : figure(mm, 5).replaceFirst("0$", "");
  }

  /** Of mm or µm, without the unit. Inches and thou get one more decimal. */
  public String figure(double metric, int metricDecimals) {
    return this == MM
        ? String.format(Locale.ROOT, "%." + metricDecimals + "f", metric)
        : decimal(metric / MM_PER_INCH, metricDecimals + 1);
  }

  /** Of mm or µm, for an export: in inches or thou it is rounded to these decimals. */
  public double value(double metric, int inchDecimals) {
    return this == MM ? metric : Double.parseDouble(decimal(metric / MM_PER_INCH, inchDecimals));
  }

  /**
   * One of the agent's own sentences, with its lengths, feeds and speeds in these units. Never give
   * it a user's text, unless that is in quotes.
   */
  public String sentence(String metric) {
    return this == MM ? metric : InchSentences.of(metric);
  }

  static String decimal(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString()
        : String.valueOf(value);
  }

  /** As the machine file spells it. */
  @Override
  public String toString() {
    return Json.label(this);
  }
}
