package io.lathewatch.agent.setup.steps;

import io.lathewatch.agent.setup.draft.Draft;
import java.util.Map;
import java.util.stream.Stream;

/** Fills in what later steps will ask for, so that a draft can be read. They are never saved. */
final class StandIns {
  private StandIns() {}

  static void fill(Draft.Table top) {
    Draft.Table sensor = top.table("sensor");
    if (!sensor.exists()) {
      fill(sensor, Map.of("type", "bridge", "host", "127.0.0.1"));
    }
    if (Stream.of(AxesStep.KEYS).noneMatch(sensor::has)) {
      fill(sensor, Map.of("fc", "Fx", "ff", "Fy", "fp", "Fz"));
    }
    if (top.table("cnc").has("profile") && top.table("cnc").text("url").startsWith("opc")) {
      fill(
          top.table("cnc"),
          Map.of("units", "mm", "offset_as", "diameter", "offset_sign", "plus-enlarges"));
    }
    Draft.Table offsets = top.table("offsets");
    if (offsets.exists() || hasMailbox(top)) {
      Stream.of("max_step", "max_total")
          .filter(stem -> !offsets.has(stem + "_thou"))
          .forEach(stem -> fill(offsets, Map.of(stem + "_um", 500L)));
    }
  }

  static boolean hasMailbox(Draft.Table top) {
    Draft.Table cnc = top.table("cnc");
    return cnc.text("url").startsWith("opc") && !cnc.text("mailbox").equals("false");
  }

  private static void fill(Draft.Table table, Map<String, Object> values) {
    values.forEach(
        (key, value) -> {
          if (!table.has(key)) {
            table.set(key, value, "");
          }
        });
  }
}
