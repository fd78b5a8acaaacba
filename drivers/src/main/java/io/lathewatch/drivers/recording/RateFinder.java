package io.lathewatch.drivers.recording;

import io.lathewatch.drivers.text.Dimension;
import io.lathewatch.drivers.text.Heading;
import io.lathewatch.drivers.text.Quantity;
import io.lathewatch.drivers.text.TextFile;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** Finds the sample rate from the flag, the time column or the header, in that order. */
final class RateFinder implements RowReader.Listener {
  static final double MIN_RATE_HZ = 1;
  static final double MAX_RATE_HZ = 2e6;
  private static final int FITTED_ROWS = 32_768;

  /** A step up to this, in a column with no unit, would be 100 kHz or more in milliseconds. */
  private static final double SURELY_SECONDS = 0.0101;

  private final Layout layout;
  private final RecordingOptions options;
  private final int column;
  private final Notes notes;
  private boolean newSegment;

  RateFinder(Layout layout, RecordingOptions options, int timeColumn, Notes notes) {
    this.layout = layout;
    this.options = options;
    column = timeColumn;
    this.notes = notes;
  }

  /** Takes the columns of the channels that are used. */
  Timing find(List<Integer> used) {
    Double given = options.rateHz();
    if (given != null && column >= 0) {
      notes.add("With --rate the time column is not read, so gaps in it are not seen.");
    }
    Timing timing = given == null ? fromFile(statedRateHz(used)) : Timing.counted(given);
    if (!(timing.rateHz() >= MIN_RATE_HZ && timing.rateHz() <= MAX_RATE_HZ)) {
      throw layout.fault(
          "a rate of %.6g Hz is outside the limits of 1 Hz and 2 MHz. Check --rate or --time-unit."
              .formatted(timing.rateHz()));
    }
    return timing;
  }

  @Override
  public void segment() {
    newSegment = true;
  }

  @Override
  public void comment(List<String> cells) {}

  private Timing fromFile(OptionalDouble stated) {
    double[] times = column < 0 ? new double[0] : firstTimes();
    Optional<StepFit> fit = StepFit.of(times);
    if (stated.isPresent() && layout.preamble().isOwn()) {
      double rateHz = stated.getAsDouble();
      return new Timing(rateHz, column, 1 / rateHz, fit.map(StepFit::longestRun).orElse(1), 0);
    }
    if (fit.isPresent()) {
      return fitted(fit.get(), stated, times[0]);
    }
    if (stated.isEmpty()) {
      throw layout.fault(
          (column < 0
                  ? "no time column or sample rate was found. Give --time-column NAME, or the"
                  : "the time in column " + layout.title(column) + " does not advance. Give the")
              + " rate with --rate HZ.");
    }
    double rateHz = stated.getAsDouble();
    if (Math.abs(rateHz - Math.rint(rateHz)) > 1e-6 * rateHz && layout.preamble().isLvm()) {
      notes.add("Delta_X gives %.6g Hz. If it is rounded, give --rate HZ.".formatted(rateHz));
    }
    return Timing.counted(rateHz);
  }

  private Timing fitted(StepFit fit, OptionalDouble stated, double firstTime) {
    double unitS = unitS(fit, stated, firstTime);
    double measuredHz = 1 / (fit.step() * unitS);
    if (!Double.isFinite(measuredHz) || measuredHz <= 0) {
      throw layout.fault("column " + layout.title(column) + " is not a time. Give --rate HZ.");
    }
    double misfit = Math.abs(stated.orElse(0) / measuredHz - 1);
    double rateHz = misfit <= fit.tolerance() ? stated.orElseThrow() : fit.rounded(measuredHz);
    if (stated.isPresent() && misfit > 0.05) {
      notes.add(
          "The header states %.6g Hz, but the time column shows %.6g Hz, which is used (--rate)."
              .formatted(stated.getAsDouble(), rateHz));
    }
    return new Timing(rateHz, column, 1 / (rateHz * unitS), fit.longestRun(), firstTime * unitS);
  }

  private double unitS(StepFit fit, OptionalDouble stated, double firstTime) {
    Heading heading = layout.headings().get(column);
    String unit =
        Objects.requireNonNullElse(
            options.timeUnit(), Quantity.TIME.unitIn(heading).orElse(heading.unit()));
    boolean clock = layout.sampleOf(column).anyMatch(cell -> cell.contains(":"));
    if (clock || (unit.isEmpty() && layout.preamble().isLvm())) {
      return 1;
    }
    if (unit.isEmpty()) {
      return unixUnitS(firstTime).orElseGet(() -> unstatedUnitS(fit, stated));
    }
    return Dimension.TIME
        .factor(unit)
        .orElseThrow(
            () ->
                layout.fault(
                    "%s is not a unit of time. Give --time-unit %s, or --rate HZ."
                        .formatted(TextFile.quote(unit), Dimension.TIME.choices())));
  }

  /** The unit in which this is a Unix time between 2011 and 2049. */
  private static OptionalDouble unixUnitS(double time) {
    return DoubleStream.of(1e-3, 1e-6, 1e-9)
        .filter(unitS -> time * unitS > 1.3e9 && time * unitS < 2.5e9)
        .findFirst();
  }

  private double unstatedUnitS(StepFit fit, OptionalDouble stated) {
    // The last of these is a column that counts samples.
    for (double unitS : new double[] {1, 1e-3, 1e-6, 1 / stated.orElse(1)}) {
      if (Math.abs(stated.orElse(0) * fit.step() * unitS - 1) < 0.05) {
        return unitS;
      }
    }
    if (fit.step() > SURELY_SECONDS) {
      throw layout.fault(
          ("column %s looks like time, but has no unit, and its step of %.6g may be in s, in ms or"
                  + " in samples. Give --time-unit s, ms or us, or give --rate HZ.")
              .formatted(layout.title(column), fit.step()));
    }
    notes.add("Column " + layout.title(column) + " is taken as time in seconds (--time-unit).");
    return 1;
  }

  /** Up to the end of the first segment whose successor starts its time again. */
  private double[] firstTimes() {
    double[] times = new double[FITTED_ROWS];
    int count = 0;
    try (var rows =
        new RowReader(layout, options.decimal(), column, List.of(), new Notes(), this)) {
      while (count < times.length && rows.next()) {
        times[count] = rows.values()[column];
        if (count > 0 && times[count] <= times[count - 1] && newSegment) {
          break;
        }
        if (count > 0 && times[count] < times[count - 1]) {
          throw FrameIndex.backwards(layout, rows.line(), times[count - 1], times[count]);
        }
        newSegment = false;
        count++;
      }
    }
    return Arrays.copyOf(times, count);
  }

  private OptionalDouble statedRateHz(List<Integer> used) {
    List<String> deltaX = layout.preamble().values("Delta_X");
    double[] stepsS =
        used.stream()
            .map(place -> Cells.at(deltaX, place).replace(',', '.'))
            .filter(cell -> cell.matches("\\d+\\.?\\d*([eE][-+]?\\d+)?"))
            .mapToDouble(Double::parseDouble)
            .distinct()
            .toArray();
    if (stepsS.length > 1) {
      throw layout.fault(
          "the channels have different rates (Delta_X %s s and %s s). Record them in one task."
              .formatted(stepsS[0], stepsS[1]));
    }
    if (stepsS.length == 0 || stepsS[0] == 0) {
      return layout.preamble().rateHz(layout.numbers(options.decimal()));
    }
    double rateHz = 1 / stepsS[0];
    return OptionalDouble.of(
        Math.abs(rateHz - Math.rint(rateHz)) < 1e-6 * rateHz ? Math.rint(rateHz) : rateHz);
  }
}
