package io.lathewatch.agent.daemon;

import io.lathewatch.agent.core.DeviceFault;
import io.lathewatch.agent.core.Supervisor;
import io.lathewatch.agent.journal.Journal;
import io.lathewatch.agent.pipeline.Pipeline;
import io.lathewatch.drivers.cnc.CncListener;
import io.lathewatch.drivers.cnc.CncState;
import io.lathewatch.drivers.cnc.DiameterOffset;
import io.lathewatch.drivers.cnc.MailboxRequest;
import io.lathewatch.drivers.cnc.Steering;
import java.util.Optional;
import java.util.Set;

/** Moves what the CNC says on to the pipeline's thread, in order with the frames. */
final class CncHandover implements CncListener {
  private final Supervisor core;
  private final Pipeline pipeline;
  private final Journal journal;

  CncHandover(Supervisor core, Pipeline pipeline, Journal journal) {
    this.core = core;
    this.pipeline = pipeline;
    this.journal = journal;
  }

  @Override
  public void state(CncState state) {
    hand(() -> core.state(state));
  }

  @Override
  public void lost(String reason) {
    hand(() -> core.lost(reason));
  }

  @Override
  public void request(MailboxRequest request) {
    hand(() -> journal.together(() -> core.request(request)));
  }

  @Override
  public void acknowledged(int number, DiameterOffset applied) {
    hand(() -> core.acknowledged(number, applied));
  }

  @Override
  public void permitted(Set<Steering.Permit> permits) {
    hand(() -> core.permitted(permits));
  }

  private void hand(Runnable news) {
    if (!pipeline.offer(news)) {
      core.report(
          DeviceFault.STALLED,
          Optional.of("The pipeline is so far behind that news of the CNC was lost."));
    }
  }
}
