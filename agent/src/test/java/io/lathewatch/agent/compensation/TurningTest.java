package io.lathewatch.agent.compensation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lathewatch.agent.event.Event;
import io.lathewatch.agent.event.EventSink;
import io.lathewatch.agent.event.SavedState;
import io.lathewatch.agent.signal.cut.CutSummary;
import io.lathewatch.agent.signal.cut.Defect;
import io.lathewatch.agent.wear.cut.CutConditions;
import io.lathewatch.drivers.cnc.CncState;
import io.lathewatch.drivers.cnc.Diameter;
import io.lathewatch.drivers.cnc.DiameterOffset;
import io.lathewatch.drivers.cnc.MailboxRequest;
import io.lathewatch.mechanics.Forces;
import io.lathewatch.mechanics.deflection.Compliance;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Outside turning against a spring: the part is left larger by twice the compliance times Fp. */
class TurningTest implements EventSink, Interlocks {
  private static final double COMPLIANCE_MM_N = 0.0005;
  private static final double FP_N_PER_MM = 200;

  private static final CutConditions CONDITIONS = new CutConditions(1, "SHAFT", 0, null, 0.1);

  private final List<Event> events = new ArrayList<>();
  private final Compensator compensator = new Compensator(this, SavedState.NONE, this);

  @Test
  void aShaftComesToSizeWithOffsetsThatMakeItSmaller() {
    double diameterMm = turn(Set.of());
    // With no offset it would be 0.1 mm over. The plain method, worked by hand, leaves 2.25 µm.
    assertThat(diameterMm).isCloseTo(40, within(0.00225));
    assertThat(decided().offsetUm()).isNegative();
  }

  @Test
  void theTaperFollowsTheRiseOfForceAlongThePass() {
    turn(Set.of());
    compensator.request(request(4, MailboxRequest.FINISHED));
    assertThat(events)
        .filteredOn(Event.BoreEnded.class::isInstance)
        .singleElement()
        .satisfies(
            end ->
                assertThat(((Event.BoreEnded) end).taperUm())
                    .as("2 × 0.5 µm/N × 10 N")
                    .isCloseTo(10, within(0.01)));
  }

  @Test
  void rubbingOutsideThePassesSectionDoesNotCount() {
    equip();
    compensator.request(request(1, 1));
    compensator.acknowledged(1, DiameterOffset.ZERO);
    cutInSection(1, new Forces(200, 80, 100));
    cutInSection(0, new Forces(20, 5, 30));
    compensator.request(request(2, 2));
    assertThat(decided().offsetUm()).as("half of 2 × 0.5 µm/N × 100 N").isCloseTo(-50, within(0.5));
  }

  private void cutInSection(int section, Forces mean) {
    compensator.control(new CncState("SHAFT", true, 1, 1000, 100, 100, section, 0));
    compensator.cutStarted();
    compensator.cutEnded(
        new CutSummary(0, 5, mean, mean, mean, Set.of()), CONDITIONS, null, List.of());
  }

  @Test
  void anUnknownZeroGivesNoOffset() {
    turn(Set.of(Defect.UNKNOWN_ZERO));
    assertThat(events)
        .filteredOn(Event.OffsetDecided.class::isInstance)
        .map(e -> ((Event.OffsetDecided) e).offsetUm())
        .containsExactly(0.0, null);
  }

  @Test
  void aBoreIsRefusedToATurningTool() {
    equip();
    compensator.request(
        new MailboxRequest(1, 1, 1, 3, new Diameter(38), new Diameter(40), 0.1, 1000, null));
    assertThat(decided().reason()).contains("no stock for turning");
  }

  @Test
  void anAcknowledgedRequestThatComesAgainIsANewOne() {
    equip();
    compensator.request(request(1, 1));
    compensator.acknowledged(1, DiameterOffset.ZERO);
    compensator.request(request(1, 1));
    assertThat(decided().bore()).isEqualTo(2);
  }

  private double turn(Set<Defect> defects) {
    equip();
    double diameterMm = 43;
    for (int pass = 1; pass <= 3; pass++) {
      compensator.request(request(pass, pass));
      if (decided().offsetUm() == null) {
        break;
      }
      DiameterOffset offset = DiameterOffset.ofUm(decided().offsetUm());
      compensator.acknowledged(pass, offset);
      double depthMm =
          (diameterMm - (43 - pass + offset.mm())) / 2 / (1 + COMPLIANCE_MM_N * FP_N_PER_MM);
      diameterMm -= 2 * depthMm;
      Forces mean = new Forces(800, 300, FP_N_PER_MM).times(depthMm);
      compensator.cutStarted();
      compensator.cutEnded(
          new CutSummary(0, 5, mean, mean, mean.plus(new Forces(0, 0, 10)), defects),
          CONDITIONS,
          null,
          List.of());
    }
    return diameterMm;
  }

  private void equip() {
    Compliance bar =
        new Compliance(
            List.of(List.of(0.5, 0.0, 0.0), List.of(0.0, 0.0, 0.0), List.of(0.0, 0.0, 0.5)));
    var settings =
        new CompensationSettings(
            CompensationSettings.Mode.FORCE,
            CompensationSettings.Side.TURNING,
            bar,
            true,
            7,
            1,
            0.03,
            60,
            null);
    compensator.equip(
        List.of(new CompensatedTool(1, settings, Map.of(), CompensatedTool.Ploughing.UNKNOWN)),
        List.of(),
        new OffsetGuard(300, 300, 0, null),
        0,
        tool -> 0);
    compensator.control(new CncState("SHAFT", true, 1, 1000, 0, 100, 0, 0));
  }

  private static MailboxRequest request(int number, int pass) {
    return new MailboxRequest(
        number, 1, pass, 3, new Diameter(43), new Diameter(40), 0.1, 1000, null);
  }

  private Event.OffsetDecided decided() {
    return (Event.OffsetDecided)
        events.stream()
            .filter(Event.OffsetDecided.class::isInstance)
            .reduce((a, b) -> b)
            .orElseThrow();
  }

  @Override
  public void emit(Event event) {
    events.add(event);
  }

  @Override
  public void save(String key, Object state) {}

  @Override
  public boolean armed() {
    return true;
  }

  @Override
  public Optional<String> obstacle() {
    return Optional.empty();
  }

  @Override
  public CutConditions conditions(Compensator.Announced pass) {
    return CONDITIONS;
  }

  @Override
  public void raise(int tool, String cause, String evidence, String nextStep) {}

  @Override
  public void clear(String cause) {}
}
