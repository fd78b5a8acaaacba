package io.lathewatch.simulator;

import io.lathewatch.drivers.BadInputException;
import io.lathewatch.drivers.text.TextFile;
import io.lathewatch.simulator.shop.Shop;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What the virtual control takes from the SINUMERIK programs that somebody loads. */
public final class LoadedPrograms {
  private static final int MOST_BYTES = 1 << 16;
  private static final String NUMBER = "(-?\\d*\\.?\\d+)";
  private static final int PROBING = 7;

  private final double[] settings;
  private final double[] airCut;
  private final double[] call;
  private final int tool;

  /** Throws {@link BadInputException} for a folder without them. */
  public LoadedPrograms(Path folder) {
    settings =
        IntStream.rangeClosed(NcMemory.ADVISE, NcMemory.INCH)
            .mapToDouble(r -> numbers(folder, "LW_SETTINGS.SPF", "^R" + r + "=" + NUMBER)[0])
            .toArray();
    airCut = numbers(folder, "AIRCUT.MPF", "U_DIAMETER=" + NUMBER + ", U_OFFSET=" + NUMBER);
    call =
        numbers(folder, "BORE.MPF", "^LW_CYCLE\\(" + (NUMBER + ", *").repeat(8) + NUMBER + "\\)");
    tool = (int) numbers(folder, "BORE.MPF", "^T(\\d+) ")[0];
    if (call[0] >= call[1]) {
      throw new BadInputException(
          "The virtual lathe rehearses only boring, and BORE.MPF turns an outside diameter.");
    }
  }

  private static double[] numbers(Path folder, String name, String pattern) {
    Path file = folder.resolve(name);
    Matcher found =
        Pattern.compile(pattern, Pattern.MULTILINE).matcher(TextFile.read(file, MOST_BYTES));
    if (!found.find()) {
      throw new BadInputException(file + ": the virtual lathe reads it only as setup writes it.");
    }
    return IntStream.rangeClosed(1, found.groupCount())
        .mapToDouble(i -> Double.parseDouble(found.group(i)))
        .toArray();
  }

  void runSettings(NcMemory nc) {
    IntStream.range(0, settings.length).forEach(i -> nc.set(NcMemory.ADVISE + i, settings[i]));
    nc.tool = tool;
  }

  /** Gives how far the offset has moved the tool from the axis, in the programs' unit. */
  double runAirCut(NcMemory nc) {
    nc.set(NcMemory.REQUEST, 0);
    nc.set(NcMemory.TARGET, airCut[0]);
    nc.set(NcMemory.APPLIED, airCut[1]);
    return airCut[1] / 2;
  }

  boolean gaugesByHand() {
    return call[PROBING] > 0 && call[PROBING + 1] == 0;
  }

  /** With the bar and the steel of the reference job. */
  Job job(NcMemory nc) {
    double mm = nc.mmPerUnit();
    Job reference = Job.reference();
    Job job =
        reference
            .in(new Shop(new Shop.Cycle(tool, mm * call[0], mm * call[1], mm * call[5], call[6])))
            .withBar(reference.bar())
            .withLength(mm * Math.abs(call[4]))
            .withGauging(
                call[PROBING] == 0 || gaugesByHand() ? Job.Gauging.NEVER : Job.Gauging.OCCASIONAL);
    return nc.whole(NcMemory.ADVISE) == 1 ? job.advised() : job;
  }
}
