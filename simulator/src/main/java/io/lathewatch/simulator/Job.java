package io.lathewatch.simulator;

import io.lathewatch.simulator.physics.BoringBar;
import io.lathewatch.simulator.physics.Shaft;
import io.lathewatch.simulator.physics.TableForces;
import io.lathewatch.simulator.shop.Shop;
import org.jspecify.annotations.Nullable;

/**
 * What the virtual lathe makes.
 *
 * @param lengthMm how deep the bore is
 * @param singlePass whether each bore after the first is cut in one pass
 * @param waits false for a program in advise mode, which applies no offset
 * @param shaft null where the work is a bore
 */
public record Job(
    BoringBar bar,
    double lengthMm,
    double wearUmPerBore,
    Gauging gauging,
    boolean singlePass,
    boolean waits,
    Shop shop,
    @Nullable Shaft shaft) {
  public static final int TOOL = 1;
  public static final double TARGET_MM = 50;

  /** When the bore is measured. */
  public enum Gauging {
    /** A probe measures each pass of the first part, then every tenth finished part. */
    OCCASIONAL,
    EVERY_PASS,
    /** There is no probe, and the program waits for as long as a person needs to gauge. */
    BY_HAND,
    NEVER
  }

  /** 50 mm bores in AISI 410 with a 40 by 320 mm bar, whose edge wears 250 µm in 60 bores. */
  public static Job reference() {
    BoringBar bar = BoringBar.steel(TableForces.finishingInsert(), 40, 320);
    return new Job(bar, 16, 250.0 / 60, Gauging.OCCASIONAL, false, true, Shop.TIDY, null);
  }

  /** A slender shaft, turned to 30 mm with a stiff tool and gauged at three places. */
  public static Job slenderShaft() {
    BoringBar holder = BoringBar.steel(TableForces.finishingInsert(), 25, 50);
    return new Job(
        holder, 170, 10, Gauging.NEVER, false, true, Shop.TIDY, new Shaft(30, 180, 1.3, 0));
  }

  public Job withShaft(Shaft other) {
    return new Job(bar, lengthMm, wearUmPerBore, gauging, singlePass, waits, shop, other);
  }

  /** In a shop, whose bar, insert and steel take the place of the job's. */
  public Job in(Shop other) {
    return new Job(other.bar(), lengthMm, wearUmPerBore, gauging, singlePass, waits, other, shaft);
  }

  public Job withBar(BoringBar other) {
    return new Job(other, lengthMm, wearUmPerBore, gauging, singlePass, waits, shop, shaft);
  }

  public Job withLength(double mm) {
    return new Job(bar, mm, wearUmPerBore, gauging, singlePass, waits, shop, shaft);
  }

  public Job withWear(double umPerBore) {
    return new Job(bar, lengthMm, umPerBore, gauging, singlePass, waits, shop, shaft);
  }

  public Job withGauging(Gauging other) {
    return new Job(bar, lengthMm, wearUmPerBore, other, singlePass, waits, shop, shaft);
  }

  public Job inSinglePasses() {
    return new Job(bar, lengthMm, wearUmPerBore, gauging, true, waits, shop, shaft);
  }

  public Job advised() {
    return new Job(bar, lengthMm, wearUmPerBore, gauging, singlePass, false, shop, shaft);
  }
}
