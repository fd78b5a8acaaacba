package io.lathewatch.agent.wear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.agent.event.Level;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EdgeLedgerTest extends MonitorRig {
  @Test
  void aSlipIsQuestionedAndChangesNothing() {
    wear(0, 340);
    enter(340);

    assertThat(monitor.measuredVb(1, 34, false))
        .isInstanceOfSatisfying(
            VbVerdict.Odd.class,
            odd -> assertThat(odd.question()).contains("Edge 1 of tool 7", "Is 34 µm right?"));
    assertThat(monitor.status().state()).isEqualTo(Level.ALARM);
    assertThat(monitor.status().entries()).hasSize(1);
  }

  @Test
  void theRightValueIsTakenAfterAConfirmedSlip() {
    wear(0, 340);
    monitor.measuredVb(1, 34, true);
    assertThat(monitor.status().state()).isEqualTo(Level.OK);

    enter(340);

    assertThat(monitor.status().state()).isEqualTo(Level.ALARM);
    assertThat(monitor.status().vbUm()).isCloseTo(340, within(0.01));
  }

  @Test
  void anOddValueHoldsForItsOwnEdgeOnly() {
    wear(0, 340);
    assertThat(monitor.measuredVb(1, 100, false)).isInstanceOf(VbVerdict.Odd.class);
    monitor.measuredVb(1, 100, true);
    monitor.newEdge(1);

    assertThat(wear(0, 200).vbUm()).isCloseTo(200, within(10.0));
  }

  @Test
  void aVbOfTheEdgeThatWasTakenOutCorrectsThePresentOne() {
    wear(0, 300);
    monitor.newEdge(1);
    wear(0, 150);

    assertThat(monitor.measuredVb(1, 200, false)).isEqualTo(new VbVerdict.Taken(2, 1));

    // The flank pressure is 1.5 times the law's, and one edge teaches most of that.
    assertThat(monitor.status().vbUm()).isBetween(100.0, 120.0);
  }

  @Test
  void anUncutEdgeDoesNotTakeALargeVbUnasked() {
    assertThat(monitor.measuredVb(null, 1500, false)).isInstanceOf(VbVerdict.Odd.class);
    wear(0, 300);
    monitor.newEdge(null);

    assertThatThrownBy(() -> monitor.measuredVb(null, 300, true))
        .hasMessageContaining("Say which edge");
    assertThat(monitor.status().vbUm()).isNull();
  }

  @Test
  void anEntryThatNamesTheWrongThingIsRefused() {
    monitor.newEdge(1);

    assertThatThrownBy(() -> monitor.newEdge(1))
        .hasMessageContaining("is on edge 2, not on edge 1");
    assertThatThrownBy(() -> monitor.measuredVb(3, 100, true))
        .hasMessageContaining("knows nothing of an edge 3");
    assertThatThrownBy(() -> monitor.measuredVb(2, 0.3, true)).hasMessageContaining("millimetres");
    assertThatThrownBy(() -> monitor.withdraw(9)).hasMessageContaining("no entry 9");
    monitor.newEdge(2);
    assertThatThrownBy(() -> monitor.withdraw(1)).hasMessageContaining("latest change of edge");
  }

  @Test
  void theLedgerIsBounded() {
    for (int edge = 1; edge <= 40; edge++) {
      enter(10);
      monitor.newEdge(edge);
    }

    assertThat(monitor.status().entries()).hasSize(32 + 16);
  }

  /**
   * Two lives with true entries, once as they were and once with wrong ones that are withdrawn some
   * cuts later.
   */
  @Test
  void entriesThatAreWithdrawnLeaveNoTrace() {
    for (int seed = 0; seed < 12; seed++) {
      assertThat(lives(seed, true))
          .as("seed %d", seed)
          .usingRecursiveComparison()
          .ignoringFields("entries")
          .isEqualTo(lives(seed, false));
    }
  }

  private List<EdgeStatus> lives(long seed, boolean withSlips) {
    Random work = new Random(seed);
    Random slips = new Random(~seed);
    monitor = monitor(WearSettings.DEFAULT, null);
    List<EdgeStatus> seen = new ArrayList<>();
    for (int edge = 1; edge <= 2; edge++) {
      double vbUm = 0;
      for (int round = 0; round < 4; round++) {
        Deque<Long> wrong = new ArrayDeque<>();
        for (int cut = 0; cut < 3; cut++) {
          if (withSlips) {
            wrong.push(slip(slips, wrong.size()));
            monitor =
                slips.nextInt(4) == 0 ? monitor(WearSettings.DEFAULT, throughJson()) : monitor;
          }
          vbUm += work.nextDouble(50);
          cut(worn(vbUm).times(work.nextDouble(0.9, 1.1)), STATED);
        }
        wrong.forEach(monitor::withdraw);
        seen.add(monitor.status());
        if (work.nextInt(3) == 0) {
          monitor.measuredVb(edge, vbUm, true);
        }
      }
      monitor.newEdge(edge);
    }
    return seen;
  }

  private long slip(Random random, int before) {
    int edge = monitor.status().edge();
    return before < 2 && random.nextBoolean()
        ? monitor.newEdge(edge)
        : ((VbVerdict.Taken)
                monitor.measuredVb(random.nextInt(1, edge + 1), random.nextDouble(1, 600), true))
            .id();
  }

  private void enter(double vbUm) {
    assertThat(monitor.measuredVb(null, vbUm, false)).isInstanceOf(VbVerdict.Taken.class);
  }
}
