package io.lathewatch.bench.accuracy;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.agent.demo.DemoReport;
import io.lathewatch.agent.demo.InProcessRun;
import io.lathewatch.agent.demo.TurningDemo;
import io.lathewatch.simulator.DirectLink;
import io.lathewatch.simulator.TurningLathe;
import io.lathewatch.simulator.turning.TurningJob;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * What became of some parts of a turning job, cut in process.
 *
 * @param vbErrorsUm the agent's VB less the true one, after each part for which it gave one
 */
record TurnedParts(TurningDemo.Result result, List<Double> vbErrorsUm) {
  static TurnedParts cut(TurningJob job, MachineFile machine, long seed, int parts) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    DemoReport report = new DemoReport(nowhere);
    TurningDemo demo = new TurningDemo(job, seed, true, nowhere);
    TurningLathe lathe = demo.lathe();
    InProcessRun run =
        new InProcessRun(lathe, machine, new DirectLink(lathe.memory()), report::reported);
    List<Double> vbErrorsUm = new ArrayList<>();
    for (int part = 0; part < parts; part++) {
      int before = demo.finished();
      run.runUntil(() -> demo.finished() > before || lathe.waitedS() > 20);
      run.supervisor().snapshot().tools().stream()
          .filter(tool -> tool.number() == job.tool())
          .map(tool -> tool.edge().vbUm())
          .filter(Objects::nonNull)
          .forEach(vbUm -> vbErrorsUm.add(vbUm - lathe.vbUm()));
    }
    return new TurnedParts(demo.result(report.result(0)), vbErrorsUm);
  }

  double timeShare() {
    return roughing().timeS() / roughing().fixedFeedTimeS();
  }

  double peakShare() {
    return roughing().peakForceN() / roughing().forceLimitN();
  }

  TurningDemo.Chatter chatter() {
    return Objects.requireNonNull(result.chatter());
  }

  int alarms() {
    return result.agent().alarms().size();
  }

  private TurningDemo.Roughing roughing() {
    return Objects.requireNonNull(result.roughing());
  }
}
