package io.lathewatch.agent.demo;

import io.lathewatch.agent.config.calibration.CalibrationText;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.MeasuredCut;
import io.lathewatch.mechanics.calibration.Calibration;
import io.lathewatch.mechanics.calibration.Calibrator;
import io.lathewatch.mechanics.geometry.Tool;
import io.lathewatch.mechanics.model.ModelKind;
import io.lathewatch.simulator.Job;
import io.lathewatch.simulator.physics.Insert;
import io.lathewatch.simulator.physics.Load;
import io.lathewatch.simulator.shop.Feature;
import io.lathewatch.simulator.shop.Lots;
import io.lathewatch.simulator.shop.Shop;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.tomlj.Toml;

/** The machine file that an engineer would write for the simulated shop. */
public final class ShopMachine {
  private static final String SECOND_STEEL = "second-steel.toml";
  private static final double HALF_WIDTH_MM = 0.0125;
  private static final double TEST_CUT_SCATTER = 0.03;

  private ShopMachine() {}

  /** Where the shop declares its second job, this writes that job's calibration into the folder. */
  public static DemoMachine of(DemoMachine tidy, Shop shop, Path folder) {
    StringBuilder text =
        new StringBuilder(
            tidy.with("max_step_um = 300", "max_step_um = 500")
                .with("max_total_um = 600", "max_total_um = 790")
                .text());
    for (Feature feature : shop.features()) {
      text.append(
          String.format(
              Locale.ROOT,
              "%n[[feature]]%nname = \"%s\"%ntool = %d%nlimits_mm = [%.4f, %.4f]%n",
              feature.name(),
              Job.TOOL,
              feature.targetMm() - HALF_WIDTH_MM,
              feature.targetMm() + HALF_WIDTH_MM));
    }
    shop.lots()
        .declared()
        .ifPresent(
            steel -> {
              Path file = folder.resolve(SECOND_STEEL).toAbsolutePath();
              write(file, calibrate(shop.bar().insert().in(steel)));
              text.append(
                  "%n[[job]]%nprogram = \"%s\"%ntool = %d%ncalibration = \"%s\"%n"
                      .formatted(Lots.SECOND_PROGRAM, Job.TOOL, Toml.tomlEscape(file.toString())));
            });
    return new DemoMachine(text.toString());
  }

  /** From a dozen test cuts, with the scatter of real ones. */
  private static Calibration calibrate(Insert insert) {
    Random scatter = new Random(1);
    List<MeasuredCut> cuts = new ArrayList<>();
    for (double apMm : new double[] {0.15, 0.25, 0.4, 0.6}) {
      for (double feedMm : new double[] {0.07, 0.1, 0.14}) {
        Load load = insert.sharp(apMm, feedMm).times(1 + TEST_CUT_SCATTER * scatter.nextGaussian());
        cuts.add(new MeasuredCut(apMm, feedMm, new Forces(load.fcN(), load.ffN(), load.fpN())));
      }
    }
    return new Calibrator(Tool.nosed(0.4, 91, 60), ModelKind.COLWELL, share -> {})
        .calibrate(cuts, "Simulated test cuts")
        .calibration();
  }

  private static void write(Path file, Calibration calibration) {
    try {
      Files.writeString(file, CalibrationText.of(calibration));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
