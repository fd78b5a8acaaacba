package io.lathewatch.agent.core;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.wear.EdgeStatus;
import io.lathewatch.drivers.cnc.CncState;
import io.lathewatch.drivers.force.Channel;
import io.lathewatch.drivers.force.StreamFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Faces, grooves and parts off in front of the agent's core, at 1 kHz. Each seed has its own steel,
 * with Kienzle's forces and a thrust that rises faster than Fc as the speed falls. It shares no
 * figure with the agent's models.
 */
final class RadialLathe {
  private static final int RATE_HZ = 1000;
  private static final int BLOCK = 50;
  private static final double WIDTH_MM = 3;

  /** What each part gets. */
  enum Work {
    FACING("operation = 'facing'\ninsert = 'CNMG 12 04 08'\nentering_angle_deg = 95"),
    PARTING("operation = 'parting'\nwidth_mm = 3"),
    PECKING("operation = 'parting'\nwidth_mm = 3"),
    WIDENING("operation = 'grooving'\nwidth_mm = 3");

    final String keys;

    Work(String keys) {
      this.keys = keys;
    }
  }

  /** It comes half a second into the next cut. */
  enum Fracture {
    NONE,
    SPIKE_AND_COLLAPSE,
    JAM,
    CORNER_GONE
  }

  final List<Alarm> alarms = new ArrayList<>();
  final List<Event.CutMeasured> cuts = new ArrayList<>();
  double vbUm;
  double wearUmS;

  double partAirS = 4;
  Fracture fracture = Fracture.NONE;

  private final Work work;
  private final Random random;
  private final SteppedAgent agent;
  private final boolean cnc;
  private final float[] block = new float[3 * BLOCK];
  private final double kc11;
  private final double mc;
  private final double thrustShare;
  private final double fcSlowing;
  private final double thrustSlowing;
  private final double flankMpa;
  private final double friction;
  private final double barMm;
  private final double mostRpm;
  private final double feedMm;
  private final int radialSign;
  private double hardness = 1;
  private double rpm;
  private double ripple;
  private long frame;

  /** Odd seeds have a CNC, and every third runs at a fixed rpm. */
  RadialLathe(Path folder, Work work, String material, int seed) throws IOException {
    this.work = work;
    random = new Random(7919L * seed + 104_729L * work.name().length());
    random.nextLong();
    cnc = seed % 2 == 1;
    kc11 = random.nextDouble(1400, 2200);
    mc = random.nextDouble(0.18, 0.28);
    thrustShare = random.nextDouble(0.4, 0.75);
    fcSlowing = random.nextDouble(0.06, 0.16);
    thrustSlowing = fcSlowing * random.nextDouble(1.5, 3);
    flankMpa = random.nextDouble(480, 620);
    friction = random.nextDouble(0.15, 0.4);
    barMm = random.nextDouble(30, 50);
    mostRpm = seed % 3 == 0 ? rpmAt(barMm) : 3000;
    feedMm = work == Work.FACING ? 0.2 : 0.12;
    radialSign = random.nextBoolean() ? 1 : -1;
    String job = cnc ? "diameter_mm = " + barMm : "feed_mm = " + feedMm;
    MachineFile machine =
        machine(folder, work.keys + "\n" + material + "\n[[job]]\ntool = 1\n" + job);
    agent =
        new SteppedAgent(
            machine.setup(), machine.signal(), machine.sensor().mapping(), null, this::heard);
    agent
        .supervisor()
        .frames()
        .opened(
            new StreamFormat(
                Stream.of("Fy", "Fz", "Fx").map(name -> new Channel(name, "N")).toList(), RATE_HZ));
    air(2);
  }

  static MachineFile machine(Path folder, String toolKeys) throws IOException {
    String text =
        """
        version = 1
        [sensor]
        type = "bridge"
        host = "127.0.0.1"
        port = 1
        fc = "Fy"
        ff = "Fz"
        fp = "Fx"
        range_n = [[-20000, 20000]]
        [[tool]]
        number = 1
        """;
    return MachineFile.read(Files.writeString(folder.resolve("lathe.toml"), text + toolKeys));
  }

  private void heard(Event event) {
    if (event instanceof Event.AlarmRaised raised) {
      alarms.add(raised.alarm());
    } else if (event instanceof Event.CutMeasured cut) {
      cuts.add(cut);
    }
  }

  EdgeStatus edge() {
    return agent.supervisor().snapshot().tools().get(0).edge();
  }

  void part() {
    hardness = random.nextDouble(0.93, 1.07);
    switch (work) {
      case FACING -> {
        feed(barMm, 0.6, random.nextDouble(1, 2), 0);
        air(1);
        feed(barMm, 0.6, 0.5, 0);
      }
      case PARTING -> partOff(barMm);
      case PECKING -> {
        double diameterMm = barMm;
        for (; diameterMm > 9; diameterMm -= 5) {
          feed(diameterMm, diameterMm - 5, WIDTH_MM, 0.004);
          air(0.3);
        }
        partOff(diameterMm);
      }
      case WIDENING -> {
        for (double share : new double[] {1, 0.8, 0.8, 0.3}) {
          feed(barMm, barMm - 10, share * WIDTH_MM, 60 / rpmAt(barMm));
          air(share == 1 ? 4 : 1);
        }
      }
    }
    air(partAirS);
  }

  /** The part drops off in an instant, and some leave a pip that is then cut. */
  private void partOff(double fromMm) {
    feed(fromMm, 2, WIDTH_MM, 0);
    if (random.nextBoolean() && fracture == Fracture.NONE) {
      for (int i = 0; i < 300; i++) {
        load(0.4, 0.4, 2, WIDTH_MM);
      }
    }
  }

  private double rpmAt(double diameterMm) {
    return 140_000 / Math.PI / diameterMm;
  }

  private void feed(double fromMm, double toMm, double widthMm, double exitS) {
    double turns = 0;
    double diameterMm = fromMm;
    for (int ms = 0; diameterMm > toMm; ms++) {
      rpm = Math.min(mostRpm, rpmAt(diameterMm));
      vbUm += wearUmS / RATE_HZ;
      turns += rpm / 60 / RATE_HZ;
      diameterMm = fromMm - 2 * feedMm * turns;
      double chip = Math.min(1, turns);
      Fracture now = ms < 500 ? Fracture.NONE : fracture;
      switch (now) {
        case NONE -> load(chip, chip, diameterMm, widthMm);
        case SPIKE_AND_COLLAPSE ->
            load(ms < 503 ? 2 : 0.03, ms < 503 ? 2 : 0.03, diameterMm, widthMm);
        case JAM -> load(1.3, 2, diameterMm, widthMm);
        case CORNER_GONE -> load(0.55, 0.55, diameterMm, widthMm);
      }
    }
    for (double left = 1; exitS > 0 && left > 0; left -= 1 / exitS / RATE_HZ) {
      load(left, left, toMm, widthMm);
    }
  }

  private void load(double fcShare, double thrustShareLeft, double diameterMm, double widthMm) {
    double slowness = 140 / Math.max(5, Math.PI * diameterMm * rpm / 1000);
    double chipN = hardness * kc11 * widthMm * Math.pow(feedMm, 1 - mc);
    double landNPerMm = flankMpa * vbUm / 1000;
    // Seen along Z, the engaged edge of a facing tool spans most of its corner.
    double cornerMm = work == Work.FACING ? 0.85 : 0;
    double edgeMm = widthMm + cornerMm / 2;
    double thrustN = thrustShare * chipN * Math.pow(slowness, thrustSlowing);
    double angle = Math.atan(0.7 * cornerMm / widthMm);
    ripple = 0.8 * ripple + 0.012 * random.nextGaussian();
    double thrust = (1 + ripple) * thrustShareLeft;
    sample(
        (1 + ripple)
            * fcShare
            * (chipN * Math.pow(slowness, fcSlowing) + friction * landNPerMm * edgeMm),
        thrust * (thrustN * Math.sin(angle) + landNPerMm * cornerMm),
        thrust * radialSign * (thrustN * Math.cos(angle) + landNPerMm * widthMm));
  }

  private void air(double seconds) {
    rpm = rpmAt(barMm);
    for (int i = 0; i < seconds * RATE_HZ; i++) {
      sample(0, 0, 0);
    }
  }

  private void sample(double tangentialN, double axialN, double radialN) {
    int at = 3 * (int) (frame++ % BLOCK);
    block[at] = (float) (tangentialN + 0.5 * random.nextGaussian());
    block[at + 1] = (float) (axialN + 0.5 * random.nextGaussian());
    block[at + 2] = (float) (radialN + 0.5 * random.nextGaussian());
    if (frame % BLOCK == 0) {
      agent.supervisor().frames().frames(frame - BLOCK, block, BLOCK);
      if (cnc) {
        agent.supervisor().state(new CncState("P", true, 1, rpm, feedMm * rpm, 100, 0, 0));
      }
      agent.tick((double) frame / RATE_HZ);
    }
  }
}
