package io.lathewatch.simulator.shop;

import io.lathewatch.simulator.physics.BoringBar;
import io.lathewatch.simulator.physics.KienzleForces;
import io.lathewatch.simulator.physics.Load;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The size of each effect for one seed. A size does not depend on which other effects are on. */
public final class Shop {
  /** No effect at all. */
  public static final Shop TIDY = new Shop(Set.of(), 0);

  public static final int FACING_TOOL = 2;
  private static final double FIXED_FEED_MM = 0.1;
  private static final double FIXED_RPM = 1273;
  private static final double USUAL_SPEED_M_MIN = 200;
  private static final double SPEED_EXPONENT = -0.15;
  private static final double WARM_UP_UM = 25;
  private static final double WARM_UP_PARTS = 15;

  /** The call of a part program that somebody has loaded, in place of the shop's own. */
  public record Cycle(int tool, double startMm, double targetMm, double feedMm, double rpm) {}

  private final @Nullable Cycle cycle;
  private final Set<Effect> effects;
  private final BoringBar bar;
  private final List<Feature> features;
  private final Lots lots;
  private final Load coolant;
  private final List<Load> stations;
  private final int firstTool;
  private final double surfaceMMin;
  private final double mostRpm;
  private final double warmUpUm;
  private final boolean wearsInsertsOut;

  public Shop(Set<Effect> effects, long seed) {
    this(effects, seed, false);
  }

  /** A shop whose operator may leave each insert in until the agent asks for another. */
  public Shop(Set<Effect> effects, long seed, boolean wearsInsertsOut) {
    this(effects, seed, wearsInsertsOut, null);
  }

  /** With no effect, making that one bore. */
  public Shop(Cycle cycle) {
    this(Set.of(), 0, true, cycle);
  }

  private Shop(Set<Effect> effects, long seed, boolean wearsInsertsOut, @Nullable Cycle cycle) {
    this.cycle = cycle;
    this.wearsInsertsOut = wearsInsertsOut;
    this.effects = Set.copyOf(effects);
    SplittableRandom random = new SplittableRandom(~seed);
    double anyFlankMpa = random.nextDouble(300, 900);
    double usualFlankMpa = random.nextDouble(520, 680);
    double flankMpa = has(Effect.OPERATOR) ? anyFlankMpa : usualFlankMpa;
    bar = BoringBar.drawn(KienzleForces.drawn(random, flankMpa), random);
    List<Feature> three = threeDiameters(random);
    features =
        has(Effect.FEATURES)
            ? three
            : List.of(cycle == null ? Feature.REFERENCE : new Feature("bore", cycle.targetMm(), 0));
    lots = new Lots(random, has(Effect.MATERIALS), seed % 2 == 0);
    coolant = anyDirection(random).times(random.nextDouble(10, 40));
    stations = List.of(Load.NONE, movedWeight(random), movedWeight(random));
    firstTool = random.nextInt(1, stations.size() + 1);
    surfaceMMin = random.nextDouble(140, 280);
    mostRpm = random.nextDouble(1100, 1800);
    warmUpUm = random.nextBoolean() ? WARM_UP_UM : -WARM_UP_UM;
  }

  private static List<Feature> threeDiameters(SplittableRandom random) {
    int thin = random.nextInt(3);
    double wallMmN = random.nextDouble(0.1, 0.4) / 1e3;
    return List.of(
        new Feature("seat", 50, thin == 0 ? wallMmN : 0),
        new Feature("lead-in", 50.2, thin == 1 ? wallMmN : 0),
        new Feature("recess", 68, thin == 2 ? wallMmN : 0));
  }

  private static Load anyDirection(SplittableRandom random) {
    double up = random.nextDouble(-1, 1);
    double around = random.nextDouble(2 * Math.PI);
    double level = Math.sqrt(1 - up * up);
    return new Load(up, level * Math.cos(around), level * Math.sin(around));
  }

  /** The turret turns about Z, so the holder's weight moves between Fc and Fp. */
  private static Load movedWeight(SplittableRandom random) {
    double angle = random.nextDouble(2 * Math.PI);
    return new Load(Math.cos(angle), 0, Math.sin(angle)).times(random.nextDouble(40, 100));
  }

  public boolean has(Effect effect) {
    return effects.contains(effect);
  }

  public boolean wearsInsertsOut() {
    return wearsInsertsOut;
  }

  public @Nullable Cycle cycle() {
    return cycle;
  }

  public double feedMm() {
    return cycle == null ? FIXED_FEED_MM : cycle.feedMm();
  }

  public BoringBar bar() {
    return bar;
  }

  /** In the order of cutting. */
  public List<Feature> features() {
    return features;
  }

  public Lots lots() {
    return lots;
  }

  Load coolant() {
    return has(Effect.COOLANT) ? coolant : Load.NONE;
  }

  /** What the sensor reads at a station, with its amplifier zeroed at the first one. */
  Load weight(int tool) {
    return has(Effect.TURRET) && tool <= stations.size()
        ? stations.get(tool - 1).plus(stations.get(firstTool - 1).times(-1))
        : Load.NONE;
  }

  public int firstTool() {
    return has(Effect.TURRET) ? firstTool : cycle == null ? 1 : cycle.tool();
  }

  public double spindleRpm(double diameterMm) {
    return has(Effect.G96)
        ? Math.min(mostRpm, 1e3 * surfaceMMin / (Math.PI * diameterMm))
        : cycle == null ? FIXED_RPM : cycle.rpm();
  }

  /** The factor that the cutting speed puts on a sharp edge's forces. */
  public double speedFactor(double diameterMm) {
    double speedMMin = Math.PI * diameterMm * spindleRpm(diameterMm) / 1e3;
    return has(Effect.G96) ? Math.pow(speedMMin / USUAL_SPEED_M_MIN, SPEED_EXPONENT) : 1;
  }

  /** By how much the machine's warmth has made the bores larger. */
  public double driftUm(int part) {
    return has(Effect.WARM_UP) ? warmUpUm * -Math.expm1((1 - part) / WARM_UP_PARTS) : 0;
  }
}
