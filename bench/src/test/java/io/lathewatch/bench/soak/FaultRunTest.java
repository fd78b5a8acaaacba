package io.lathewatch.bench.soak;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.agent.config.MachineFile;
import io.lathewatch.drivers.cnc.CncLink;
import io.lathewatch.drivers.cnc.DiameterOffset;
import io.lathewatch.drivers.cnc.MailboxAnswer;
import java.lang.reflect.Proxy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FaultRunTest {
  private static final MachineFile MACHINE = FaultRun.machine();

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {101, 102, 103, 104})
  void noFaultMovesTheToolWronglyAndWorkResumes(long seed) {
    FaultRun.Result result = new FaultRun(MACHINE, seed, link -> link).run(100);
    assertThat(result.breaches()).isEmpty();
    assertThat(result.spoiledWrites()).isGreaterThan(50);
    assertThat(result.stops()).isGreaterThan(20);
  }

  @Test
  void theAuditCatchesALinkThatDoublesOffsets() {
    FaultRun.Result result = new FaultRun(MACHINE, 1, FaultRunTest::doubling).run(12);
    assertThat(result.breaches()).anyMatch(breach -> breach.startsWith("not the journal's value"));
  }

  private static CncLink doubling(CncLink link) {
    return (CncLink)
        Proxy.newProxyInstance(
            CncLink.class.getClassLoader(),
            new Class<?>[] {CncLink.class},
            (proxy, method, args) ->
                args[0] instanceof MailboxAnswer a
                    ? link.answer(
                        new MailboxAnswer(
                            a.number(), a.granted(), new DiameterOffset(2 * a.offset().mm())))
                    : method.invoke(link, args));
  }
}
