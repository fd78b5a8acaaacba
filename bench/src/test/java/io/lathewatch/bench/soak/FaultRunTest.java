package io.lathewatch.bench.soak;

import static org.assertj.core.api.Assertions.assertThat;

import io.lathewatch.drivers.cnc.CncLink;
import io.lathewatch.drivers.cnc.DiameterOffset;
import io.lathewatch.drivers.cnc.MailboxAnswer;
import java.lang.reflect.Proxy;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultRunTest {

  @ParameterizedTest(name = "{0}, seed {1}")
  @CsvSource({
    "REFERENCE, 101, 100",
    "REFERENCE, 102, 100",
    "SHOP, 103, 100",
    "SHAFT, 104, 40",
    "SHOP, 147, 70", // An edge is counted while the link is down, and the turret moves on.
    "SHOP, 356, 20", // The agent starts in a facing cut, and meets a keyway with its zero off.
    "SHOP, 273, 20" // The agent starts just as a cut does.
  })
  void noFaultMovesTheToolWronglyAndWorkResumes(Work work, long seed, int bores) {
    FaultRun.Result result = new FaultRun(work, seed, link -> link).run(bores);
    assertThat(result.breaches()).isEmpty();
    assertThat(result.spoiledWrites()).isGreaterThan(bores / 4);
    assertThat(result.stops()).isGreaterThan(bores / 10);
  }

  @Test
  void theAuditCatchesALinkThatDoublesOffsets() {
    FaultRun.Result result =
        new FaultRun(
                Work.REFERENCE,
                1,
                link ->
                    tampering(
                        link, a -> new MailboxAnswer(a.number(), a.granted(), doubled(a.offset()))))
            .run(12);
    assertThat(result.breaches()).anyMatch(breach -> breach.startsWith("not the journal's value"));
  }

  @Test
  void theAuditCatchesALinkThatDoublesTheForm() {
    UnaryOperator<MailboxAnswer> doubling =
        a ->
            new MailboxAnswer(
                a.number(),
                a.granted(),
                a.offset(),
                a.form() == null ? null : a.form().stream().map(FaultRunTest::doubled).toList());
    FaultRun.Result result = new FaultRun(Work.SHAFT, 1, link -> tampering(link, doubling)).run(2);

    assertThat(result.breaches()).anyMatch(breach -> breach.startsWith("not the journal's table"));
  }

  private static DiameterOffset doubled(DiameterOffset offset) {
    return new DiameterOffset(2 * offset.mm());
  }

  private static CncLink tampering(CncLink link, UnaryOperator<MailboxAnswer> change) {
    return (CncLink)
        Proxy.newProxyInstance(
            CncLink.class.getClassLoader(),
            new Class<?>[] {CncLink.class},
            (proxy, method, args) ->
                args != null && args[0] instanceof MailboxAnswer a
                    ? link.answer(change.apply(a))
                    : method.invoke(link, args));
  }
}
