package io.lathewatch.agent.core;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.NullNode;
import io.lathewatch.agent.api.EdgeEntry;
import io.lathewatch.agent.api.Status;
import io.lathewatch.agent.event.Alarm;
import io.lathewatch.agent.event.JournalExtent;
import io.lathewatch.agent.event.Level;
import io.lathewatch.agent.event.Loss;
import io.lathewatch.agent.wear.EdgeStatus;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LossesTest {
  private static List<String> causes(Rig rig) {
    return rig.core().alarms().standing().stream().map(Alarm::cause).toList();
  }

  private static Rig taught() {
    Rig rig = Rig.quick().untilBores(3);
    rig.core()
        .alarms()
        .standing()
        .forEach(alarm -> rig.core().alarms().acknowledge(alarm.id(), "x"));
    return rig;
  }

  @ParameterizedTest
  @ValueSource(strings = {"ledger-checkpoint", "ledger-edges", "ledger-1", "ledger-2", "ledger-3"})
  void aMissingRowStopsOffsetsAndNeitherLearningNorABoreNumberIsUsedAgain(String row) {
    Rig rig = taught();
    double taughtSigmaUm = rig.shown(3).errorSigmaUm();
    rig.run.store("ledger-4", NullNode.getInstance());
    rig.run.store(JournalExtent.KEY, new JournalExtent(99, 99, 3, 0, true));
    rig.run.store(row, NullNode.getInstance());
    rig.run.restartAgent();
    rig.run.restartAgent();
    int offsets = rig.taken.size();

    rig.untilStop();
    assertThat(rig.taken).hasSize(offsets);
    assertThat(causes(rig)).containsExactly("journal-loss");

    rig.core().alarms().acknowledge(rig.core().alarms().standing().get(0).id(), "operator");
    List<Status.Bore> since = rig.untilBores(4).core().snapshot().bores();
    assertThat(since).allMatch(bore -> bore.number() > 4 && bore.part() > 4);
    assertThat(since)
        .filteredOn(bore -> bore.state().equals("finished"))
        .singleElement()
        .satisfies(bore -> assertThat(bore.errorSigmaUm()).isGreaterThan(3 * taughtSigmaUm));
  }

  @Test
  void anEdgeWhoseHistoryIsInDoubtShowsNoWearUntilItIsChanged() {
    Rig rig = taught();
    assertThat(rig.core().snapshot().tools().get(0).edge().vbUm()).isNotNull();
    rig.run.store(JournalExtent.KEY, new JournalExtent(99, 99, 3, 70, false));
    rig.run.store(Loss.KEY, new Loss("The log was lost.", true));
    rig.run.restartAgent();

    EdgeStatus edge = rig.core().snapshot().tools().get(0).edge();
    assertThat(edge.vbUm()).isNull();
    assertThat(edge.state()).isEqualTo(Level.WARN);
    assertThat(rig.core().snapshot().bores()).isEmpty();
    assertThat(rig.core().arming().armed()).as("it had been disarmed").isFalse();
    assertThat(rig.core().alarms().standing()).isNotEmpty().allMatch(alarm -> alarm.id() > 70);

    rig.core().enter(new EdgeEntry.NewEdge(1, null), "operator");
    assertThat(rig.core().snapshot().tools().get(0).edge().state()).isEqualTo(Level.OK);
    assertThat(causes(rig)).containsExactly("journal-loss", "arming-ended");
  }
}
