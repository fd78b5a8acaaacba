// The two answers that the operator wants. Nothing here touches the page.

import { alarmTitle, fixed, known } from "./format.js";

/** An estimate is trusted to this many standard deviations. */
export const SIGMAS = 2;

const CUT_ALARMS = ["overload", "chatter", "missing-cut"];

/** @type {(level: Level, word: string, reason: string) => Verdict} */
const verdict = (level, word, reason) => ({ level, word, reason });

export const NO_DATA = verdict(
  "unknown",
  "No data",
  "The figures below are old.",
);

/**
 * Bad news stays while the sensor is lost; good news does not.
 * @param {Tool | undefined} tool
 * @param {Status} status
 */
export function toolVerdict(tool, status) {
  const alarms = status.alarms.filter(
    (alarm) => !tool || alarm.tool === tool.number || alarm.tool === 0,
  );
  const cutAlarm = alarms.find((alarm) => CUT_ALARMS.includes(alarm.kind));
  if (alarms.some((alarm) => alarm.kind === "breakage")) {
    return verdict("alarm", "Broken", "Check the insert and the part.");
  }
  if (tool?.edge.state === "alarm") {
    return verdict(
      "alarm",
      "Worn out",
      "Change the edge, then press New edge.",
    );
  }
  if (cutAlarm) {
    return verdict(cutAlarm.level, "Check tool", alarmTitle(cutAlarm));
  }
  if (status.sensor.state !== "ok") {
    return verdict(
      "unknown",
      "Unwatched",
      "There is no force signal to trust.",
    );
  }
  if (status.cnc.state === "fault") {
    return verdict(
      "unknown",
      "Unknown",
      "Without the CNC, the tool and its feed are not known.",
    );
  }
  return tool
    ? edgeVerdict(tool.edge)
    : verdict("idle", "No tool", "No tool has cut yet.");
}

/** @param {Edge} edge */
function edgeVerdict(edge) {
  if (edge.state === "warn") {
    return verdict("warn", "Wearing", "Have a new edge ready.");
  }
  if (!known(edge.vb_um) && edge.cutting_time_s === 0) {
    return verdict("idle", "New edge", "It is judged from its first cut.");
  }
  const reason =
    edge.basis === "trend"
      ? "The forces show no marked rise."
      : "Wear is below the warning level.";
  return verdict("ok", "Good", reason);
}

/**
 * The gauge outranks the estimate from forces.
 * @param {Bore} bore
 */
export function errorOf(bore) {
  if (known(bore.gauged_error_um)) {
    return { um: bore.gauged_error_um, spreadUm: 0, gauged: true };
  }
  return known(bore.expected_error_um)
    ? {
        um: bore.expected_error_um,
        spreadUm: SIGMAS * (bore.error_sigma_um ?? 0),
        gauged: false,
      }
    : null;
}

/**
 * The bore whose size is shown. Where bores follow each other at once, the one in work has no size
 * yet, and the question is about the part that has just come off.
 * @param {Status} status
 */
export function judgedBore(status) {
  const [last, before] = [status.bores.at(-1), status.bores.at(-2)];
  const sizeless = last?.state === "working" && !errorOf(last);
  return sizeless &&
    status.sensor.state === "ok" &&
    before?.state === "finished"
    ? before
    : last;
}

/**
 * @param {Bore | undefined} bore
 * @param {Status} status
 */
export function boreVerdict(bore, status) {
  if (status.cnc.state === "off") {
    return verdict("idle", "No CNC", "Bore compensation needs a CNC link.");
  }
  if (status.cnc.state === "fault") {
    return verdict("unknown", "CNC lost", "No offset can be sent.");
  }
  if (!bore) {
    return verdict("idle", "No bore yet", "Waiting for the NC program.");
  }
  if (bore.state === "abandoned") {
    return verdict("alarm", "Stopped", bore.reason);
  }
  if (bore.state === "working" && status.sensor.state !== "ok") {
    return verdict(
      "unknown",
      "Unwatched",
      "There is no force signal to trust.",
    );
  }
  return sizeVerdict(bore);
}

/** @param {Bore} bore */
function sizeVerdict(bore) {
  const error = errorOf(bore);
  const working = bore.state === "working";
  const progress = `Pass ${bore.passes.at(-1)?.number ?? 1} of ${bore.pass_count}`;
  if (!error) {
    return working
      ? verdict("idle", progress, "The size is not known yet.")
      : verdict(
          "warn",
          "Gauge it",
          bore.reason || "The forces give no size for this bore.",
        );
  }
  const source = error.gauged ? "Gauged" : "By its forces,";
  if (!known(bore.tolerance_um)) {
    return verdict(
      "idle",
      "Finished",
      "No tolerance is set to judge the size by.",
    );
  }
  const tolerance = `±${fixed(bore.tolerance_um, 1, "µm")}.`;
  if (Math.abs(error.um) > bore.tolerance_um) {
    return verdict(
      "alarm",
      error.um > 0 ? "Oversize" : "Undersize",
      `${source} outside ${tolerance}`,
    );
  }
  if (Math.abs(error.um) + error.spreadUm > bore.tolerance_um) {
    return verdict(
      "warn",
      "Gauge it",
      `${source} it may be outside ${tolerance}`,
    );
  }
  return verdict("ok", "On size", `${source} within ${tolerance}`);
}
