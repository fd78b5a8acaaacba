package io.lathewatch.agent.setup.session;

import io.lathewatch.agent.setup.draft.Draft;
import java.util.Map;

/** Fills in what later steps will ask for, so that a draft can be read. They are never saved. */
final class StandIns {
  private StandIns() {}

  static void fill(Draft.Table top) {
    Draft.Table sensor = top.table("sensor");
    if (!sensor.exists()) {
      fill(sensor, Map.of("type", "bridge", "host", "127.0.0.1"));
    }
    if (Session.AXES.stream().noneMatch(sensor::has)) {
      fill(sensor, Map.of("fc", "Fx", "ff", "Fy", "fp", "Fz"));
    }
    if (top.table("cnc").has("profile") && top.table("cnc").word("url").startsWith("opc")) {
      fill(
          top.table("cnc"),
          Map.of("units", "mm", "offset_as", "diameter", "offset_sign", "plus-enlarges"));
    }
    Draft.Table offsets = top.table("offsets");
    if (offsets.exists() || hasMailbox(top)) {
      fill(offsets, Map.of("max_step_um", 500L, "max_total_um", 500L));
    }
  }

  static boolean hasMailbox(Draft.Table top) {
    Draft.Table cnc = top.table("cnc");
    return cnc.word("url").startsWith("opc") && !cnc.text("mailbox").equals("false");
  }

  private static void fill(Draft.Table table, Map<String, Object> values) {
    values.forEach(
        (key, value) -> {
          if (!table.hasInAnyUnit(key)) {
            table.set(key, value, "");
          }
        });
  }
}
