package io.lathewatch.simulator;

import io.lathewatch.drivers.cnc.PassSpan;
import io.lathewatch.simulator.physics.BoringBar;
import io.lathewatch.simulator.physics.Load;
import io.lathewatch.simulator.physics.Steel;
import io.lathewatch.simulator.shop.Effect;
import io.lathewatch.simulator.shop.HolderLoads;
import io.lathewatch.simulator.shop.Shop;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The NC program, from the loading of a part to its last bore. After a stop it starts anew. */
final class BoringProgram {
  private static final double LOADING_S = 2;
  private static final double RETRACT_S = 0.8;
  private static final double RAPID_MM_MIN = 6000;
  private static final int CHANGE_TOOL = 1;
  private static final int HOLD = 2;

  private enum Phase {
    LOADING,
    PRELUDE,
    ASKING,
    FEEDING,
    RETRACTING
  }

  private final Job job;
  private final Shop shop;
  private final NcMemory nc;
  private final ProgramMailbox mailbox;
  private final LatheListener listener;
  private final Random parts;
  private final SplittableRandom chance;
  private final Operator operator;
  private final HolderLoads loads;
  private Phase phase = Phase.LOADING;
  private double remainingS = LOADING_S;
  private @Nullable Prelude prelude;
  private @Nullable FeedMove move;
  private Part bore;
  private Steel steel = Steel.USUAL;
  private double hardness;
  private int partNumber = 1;
  private int boreNumber = 1;
  private int feature;
  private int pass;
  private boolean forgetPart;
  private boolean partPresent = true;
  private volatile boolean paused;
  private volatile double lastCutMm;

  BoringProgram(Job job, NcMemory nc, long seed, SplittableRandom seeds, LatheListener listener) {
    this.job = job;
    this.nc = nc;
    this.listener = listener;
    shop = job.shop();
    mailbox = new ProgramMailbox(nc, job);
    parts = new Random(seeds.nextLong());
    chance = new SplittableRandom(seed ^ Long.MIN_VALUE);
    operator = new Operator(job, new Random(seeds.nextLong()), chance.split(), listener);
    loads = new HolderLoads(shop);
    bore = nextBore(0);
    nc.tool = shop.firstTool();
    nc.spindleRpm = shop.spindleRpm(bore.startMm());
  }

  /** Runs on, and gives the cutting force at the end of the step. */
  Load advance(double seconds, double controlSeconds) {
    mailbox.elapse(controlSeconds);
    remainingS -= seconds;
    switch (phase) {
      case LOADING -> begin();
      case PRELUDE -> {
        return prepare(Objects.requireNonNull(prelude), seconds);
      }
      case ASKING -> listen();
      case FEEDING -> {
        return feed(Objects.requireNonNull(move), seconds);
      }
      case RETRACTING -> askAgain();
    }
    return Load.NONE;
  }

  private void begin() {
    if (remainingS > 0 || paused || !mailbox.agentAlive() || nc.whole(NcMemory.ACTION) == HOLD) {
      return;
    }
    if (operator.changesInsert(partNumber, nc.whole(NcMemory.ACTION) == CHANGE_TOOL)) {
      nc.set(NcMemory.EDGE, nc.get(NcMemory.EDGE) + 1);
      remainingS = LOADING_S;
      return;
    }
    if (shop.lots().surprises(partNumber)) {
      operator.unannouncedChange(partNumber);
    }
    partPresent = !forgetPart;
    forgetPart = false;
    nc.program = shop.lots().program(partNumber);
    nc.running = true;
    phase = Phase.PRELUDE;
    prelude = new Prelude(shop, nc, loads, chance);
    prepare(prelude, 0);
  }

  private Load prepare(Prelude running, double seconds) {
    if (running.done()) {
      ask(1, 0);
      return Load.NONE;
    }
    return running.advance(seconds);
  }

  private void ask(int nextPass, double gaugedMm) {
    pass = nextPass;
    mailbox.post(pass, bore, gaugedMm);
    phase = Phase.ASKING;
  }

  private void listen() {
    ProgramMailbox.Reply reply = mailbox.poll();
    if (reply instanceof ProgramMailbox.Reply.Stop stop) {
      reset(stop.message());
    } else if (reply instanceof ProgramMailbox.Reply.Proceed proceed) {
      listener.applied(
          new LatheListener.Taken(
              proceed.request(),
              nc.tool,
              pass,
              bore.startMm(),
              proceed.offsetMm(),
              proceed.formMm()));
      if (pass == 0) {
        finish(proceed.request());
      } else {
        startPass(share -> proceed.offsetMm() + formMm(proceed.formMm(), share));
      }
    }
  }

  /** The tool moves in straight lines between the table's points. */
  private double formMm(List<Double> table, double share) {
    PassSpan span = FeedMove.span(job);
    double point =
        (table.size() - 1) * (span.startZMm() + share * job.lengthMm()) / span.lengthMm();
    int from = (int) point;
    return table.isEmpty()
        ? 0
        : table.get(from) + (point - from) * (table.get(from + 1) - table.get(from));
  }

  private void startPass(DoubleUnaryOperator offsetMm) {
    double diameterMm = bore.nominalMm(pass);
    BoringBar bar =
        job.bar()
            .in(steel)
            .in(shop.lots().steel(partNumber).times(shop.speedFactor(diameterMm)))
            .shifted(edge().shiftUm + shop.driftUm(partNumber));
    bore.beginPass(pass, offsetMm, shop.feedMm() * nc.overridePercent / 100, bar);
    nc.spindleRpm = shop.spindleRpm(diameterMm);
    move = new FeedMove(job, bore, edge(), nc.spindleRpm, partPresent);
    nc.set(NcMemory.SECTION, pass);
    phase = Phase.FEEDING;
    loads.rapid(RETRACT_S / 5);
    if (prelude != null) {
      prelude.approaching();
      prelude = null;
    }
  }

  private Load feed(FeedMove feeding, double seconds) {
    Load load = feeding.advance(seconds);
    nc.feedMmMin = feeding.feedMmMin();
    if (feeding.done()) {
      bore.endPass(feeding.startVbUm(), edge().vbUm);
      lastCutMm = bore.diameterMm(0.5);
      standStill(Phase.RETRACTING, RETRACT_S);
      loads.rapid(RETRACT_S * 0.75);
      if (shop.has(Effect.OVERRIDE)) {
        nc.overridePercent = 5 * chance.nextInt(70 / 5, 130 / 5 + 1);
      }
    }
    return load;
  }

  private void askAgain() {
    nc.feedMmMin = loads.inRapid() ? RAPID_MM_MIN : 0;
    if (remainingS > 0) {
      return;
    }
    if (nc.whole(NcMemory.ACTION) == HOLD) {
      reset("held by an alarm");
    } else if (!mailbox.agentAlive()) {
      reset("no heartbeat");
    } else if (pass == 0) {
      ask(1, 0);
    } else {
      boolean last = pass == bore.passes();
      double readingMm = operator.probe(partNumber, last, bore.diameterMm(0.5));
      ask(last ? 0 : pass + 1, partPresent ? readingMm : 0);
    }
  }

  private void finish(int request) {
    LatheListener.TrueBore truth =
        new LatheListener.TrueBore(
            boreNumber++,
            bore.errorUm(),
            bore.uncompensatedErrorUm(),
            edge().vbUm,
            partNumber,
            bore.feature().name(),
            request,
            operator.agentIsBlind(),
            bore.form());
    listener.finished(truth);
    operator.finished(truth, bore);
    if (feature + 1 < shop.features().size()) {
      bore = nextBore(feature + 1);
      standStill(Phase.RETRACTING, RETRACT_S);
      loads.rapid(RETRACT_S * 0.75);
    } else {
      operator.unloaded(partNumber++);
      loadNext();
    }
  }

  void reset(String message) {
    listener.stopped(message);
    nc.running = false;
    loadNext();
  }

  private void loadNext() {
    loads.coolantOff();
    bore = nextBore(0);
    standStill(Phase.LOADING, LOADING_S);
  }

  private Part nextBore(int index) {
    feature = index;
    hardness = index == 0 ? 1 + 0.05 * parts.nextGaussian() : hardness;
    int passes = job.singlePass() && partNumber > 1 ? 1 : 3;
    return new Part(job, shop.features().get(index), hardness, passes, parts);
  }

  private void standStill(Phase next, double seconds) {
    move = null;
    nc.feedMmMin = 0;
    nc.set(NcMemory.SECTION, 0);
    phase = next;
    remainingS = seconds;
  }

  /** Whether the program is waiting for the agent or a person, not for its own motion. */
  boolean waiting() {
    return phase == Phase.ASKING || (phase == Phase.LOADING && remainingS <= 0);
  }

  void forgetNextPart() {
    forgetPart = true;
  }

  void pause(boolean betweenParts) {
    paused = betweenParts;
  }

  void loadSteel(Steel other) {
    steel = other;
    operator.unannouncedChange(partNumber);
  }

  double lastCutMm() {
    return lastCutMm;
  }

  @Nullable FeedMove move() {
    return move;
  }

  Edge edge() {
    return operator.edge();
  }

  HolderLoads loads() {
    return loads;
  }
}
