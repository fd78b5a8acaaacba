package io.lathewatch.agent.check;

import io.lathewatch.agent.config.devices.CncSettings;
import io.lathewatch.agent.mtconnect.MtConnectLink;
import io.lathewatch.agent.mtconnect.SourceSettings;
import io.lathewatch.drivers.cnc.CncSurvey;
import io.lathewatch.drivers.opcua.OpcUaConnection;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The control's part of {@code check --connect}. It writes nothing to the control.
 *
 * @param ok whether the link works; for an armed agent, that includes the right to write
 * @param canArm whether this user may write every node that an armed agent writes
 */
public record CncCheck(
    boolean ok,
    String link,
    boolean canArm,
    @Nullable Double samplingMs,
    List<CncSurvey.Node> nodes,
    CncSurvey.@Nullable LastPass lastPass,
    @Nullable String fault) {

  public static CncCheck run(CncSettings settings, Path dataFolder, boolean armed) {
    CncSurvey survey;
    try (OpcUaConnection connection = new OpcUaConnection(settings.endpoint(), dataFolder)) {
      survey =
          CncSurvey.take(
              connection, settings.profile(), settings.convention(), settings.samplingMs());
    }
    Optional<String> obstacle = obstacleToArming(settings, survey);
    String fault = survey.fault() == null && armed ? obstacle.orElse(null) : survey.fault();
    return new CncCheck(
        fault == null,
        settings.describe(),
        survey.fault() == null && obstacle.isEmpty(),
        survey.samplingMs(),
        survey.nodes(),
        survey.lastPass(),
        fault);
  }

  public static CncCheck run(SourceSettings settings) {
    try (MtConnectLink link = new MtConnectLink(settings)) {
      MtConnectLink.Survey survey = link.survey();
      return new CncCheck(
          survey.fault() == null,
          settings.describe(),
          false,
          null,
          survey.items(),
          null,
          survey.fault());
    }
  }

  public void print(PrintWriter out) {
    out.println("CNC: " + link);
    int width = nodes.stream().mapToInt(node -> node.id().length()).max().orElse(1);
    for (CncSurvey.Node node : nodes) {
      String value = node.value() == null ? "The link does without it." : node.value();
      String access = node.writable() ? "read, write" : "read";
      out.printf(
          "  %-16s %-" + width + "s  %-7s %-11s  %s%n",
          node.key(),
          node.id(),
          node.type(),
          node.value() == null ? "" : access,
          printable(node.fault() == null ? value : node.fault()));
    }
    if (lastPass != null) {
      out.printf(
          "  Last offset: target diameter %.3f mm; the tool moved %.4f mm %s the spindle's axis.%n",
          lastPass.targetMm(),
          Math.abs(lastPass.radialMoveMm()),
          lastPass.radialMoveMm() < 0 ? "towards" : "away from");
    }
    if (fault != null) {
      out.println("  FAILED: " + printable(fault));
      return;
    }
    if (samplingMs == null) {
      out.println("  OK. Nothing was written.");
      return;
    }
    out.printf("  OK. The server samples every %.0f ms. Nothing was written.%n", samplingMs);
    if (!canArm) {
      out.println("  The agent can advise, but cannot be armed: it may not write the mailbox.");
    }
  }

  private static Optional<String> obstacleToArming(CncSettings settings, CncSurvey survey) {
    if (!settings.profile().hasMailbox()) {
      return Optional.of("An armed agent needs the mailbox. Remove cnc.mailbox = false.");
    }
    List<String> readOnly =
        survey.nodes().stream()
            .filter(node -> node.written() && !node.writable())
            .map(CncSurvey.Node::id)
            .toList();
    return readOnly.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The OPC UA user has no write right for %s. Grant that on the control."
                .formatted(String.join(", ", readOnly)));
  }

  private static String printable(@Nullable String serverText) {
    return String.valueOf(serverText).replaceAll("\\p{Cntrl}", " ");
  }
}
