package io.lathewatch.agent.compensation;

import io.lathewatch.drivers.cnc.DiameterOffset;
import java.util.List;

/** What becomes of a request. */
sealed interface Decision {
  record Granted(DiameterOffset offset, String reason, List<String> warnings) implements Decision {}

  record Refused(String reason) implements Decision {}

  /** Refused for this reason if nothing changes within the time. */
  record Waiting(String reason, double patienceS) implements Decision {}
}
