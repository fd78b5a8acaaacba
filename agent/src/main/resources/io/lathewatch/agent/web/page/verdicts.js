// Words for the agent's verdicts. Nothing here judges a size, or touches the page.

import { alarmTitle, known, signed } from "./format.js";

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

const UNWATCHED = verdict(
  "unknown",
  "Unwatched",
  "There is no force signal to trust.",
);

/** @type {Record<NonNullable<Bore["verdict"]>, {level: Level, word: string}>} */
const SIZE_WORDS = {
  "on-size": { level: "ok", word: "On size" },
  "gauge-it": { level: "warn", word: "Gauge it" },
  oversize: { level: "alarm", word: "Oversize" },
  undersize: { level: "alarm", word: "Undersize" },
  suspect: { level: "alarm", word: "Suspect" },
};

/** @type {Level[]} */
const WORST_FIRST = ["alarm", "warn", "idle", "ok"];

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
  if (tool?.breakage) {
    return verdict(
      "alarm",
      "Broken",
      "Change the edge and press New edge, or press Edge inspected.",
    );
  }
  if (alarms.some((alarm) => alarm.kind === "breakage")) {
    return verdict("alarm", "Broken", "Check the part, then acknowledge.");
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
    return UNWATCHED;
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

/** An edge has its first VB once it has cut for this long. */
const FIRST_VB_S = 2;

/** @param {Edge} edge */
function edgeVerdict(edge) {
  if (edge.state === "warn") {
    return verdict("warn", "Wearing", "Have a new edge ready.");
  }
  const firstSeconds = edge.cutting_time_s <= (edge.doubt ? 0 : FIRST_VB_S);
  if (!known(edge.vb_um) && firstSeconds) {
    return verdict("idle", "New edge", "It is judged from its first cut.");
  }
  if (edge.doubt || (!known(edge.vb_um) && edge.basis !== "trend")) {
    return verdict("warn", "Not sure", "The forces do not tell the wear.");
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
  if (bore.state !== "finished") {
    return null;
  }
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

/** @param {Bore} bore */
export function sizeText(bore) {
  const error = errorOf(bore);
  if (!error) {
    return "";
  }
  return `${error.gauged ? "gauged" : "≈"} ${signed(error.um, 1, "µm")}`;
}

/**
 * The latest ended bore of each of the latest features, in the order of their names.
 * @param {Bore[]} bores
 * @param {number} most
 */
export function lastOfEachFeature(bores, most) {
  const ended = bores.filter((bore) => bore.state !== "working");
  return [...new Map(ended.map((bore) => [bore.feature, bore])).values()]
    .sort((a, b) => b.number - a.number)
    .slice(0, most)
    .sort((a, b) =>
      a.feature.localeCompare(b.feature, "en", { numeric: true }),
    );
}

/** @param {Status} status */
function sizeAlarm(status) {
  return status.alarms
    .filter((alarm) => alarm.kind === "size" && !alarm.acknowledged)
    .at(-1);
}

/** A spindle at rest may show this much, as when the chuck is turned by hand. */
const STANDING_RPM = 10;

/**
 * The bore in work, if the spindle stands after a pass of it, as it does for a hand gauge.
 * @param {Status} status
 */
export function stoppedBore({ bores, control }) {
  const last = bores.at(-1);
  const stopped =
    last?.state === "working" &&
    last.passes.at(-1)?.measured &&
    control.tool === last.tool &&
    Math.abs(control.spindle_rpm ?? Infinity) < STANDING_RPM;
  return stopped ? last : undefined;
}

/**
 * The bore of a size alarm; else the one that the lathe waits on; else the one picked; else the
 * worst of the part that was bored last, since the bore in work has no size yet.
 * @param {Status} status
 * @param {Bore | undefined} picked
 */
export function urgentBore(status, picked) {
  const { bores } = status;
  const cause = sizeAlarm(status)?.cause;
  const called =
    bores.find(({ number }) => cause === `bore-${number}`) ??
    bores.find(({ number }) => number === status.waiting_for_gauge?.bore) ??
    picked ??
    stoppedBore(status);
  const last = bores.at(-1);
  const inWork = last?.state === "working";
  const ended = inWork ? bores.slice(0, -1) : bores;
  const ofPart = ended.filter(({ part }) => part === ended.at(-1)?.part);
  const rank = (/** @type {Bore} */ bore) =>
    WORST_FIRST.indexOf(sizeVerdict(bore).level);
  const [worst] = lastOfEachFeature(ofPart, Infinity).sort(
    (a, b) => rank(a) - rank(b) || b.number - a.number,
  );
  const dealtWith = worst && rank(worst) === 0 && worst.part !== last?.part;
  const passedOn = inWork && (dealtWith || status.sensor.state !== "ok");
  return called ?? (passedOn ? last : (worst ?? last));
}

/**
 * @param {Bore | undefined} bore
 * @param {Status} status
 */
export function boreVerdict(bore, status) {
  const own = bore && sizeVerdict(bore);
  const alarm = sizeAlarm(status);
  const wait = status.waiting_for_gauge;
  if (alarm) {
    return own?.level === "alarm"
      ? own
      : verdict("alarm", "Size alarm", alarm.evidence);
  }
  if (status.cnc.state === "off") {
    return verdict("idle", "No CNC", "Bore compensation needs a CNC link.");
  }
  if (status.cnc.state === "fault") {
    return verdict("unknown", "CNC lost", "No offset can be sent.");
  }
  if (!bore || !own) {
    return verdict("idle", "No bore yet", "Waiting for the NC program.");
  }
  if (wait?.bore === bore.number) {
    return bore.readings.some(({ state }) => state === "doubted")
      ? verdict(
          "warn",
          "Gauge again",
          "The reading is far from the expected size. Correct or confirm it under Readings.",
        )
      : verdict(
          "warn",
          "Gauge now",
          `Gauge what pass ${wait.pass} has left, and enter the diameter.`,
        );
  }
  return bore.state === "working" && status.sensor.state !== "ok"
    ? UNWATCHED
    : own;
}

/**
 * The agent's word on one bore.
 * @param {Bore} bore
 */
export function sizeVerdict(bore) {
  if (bore.state === "working") {
    const pass = bore.passes.at(-1)?.number ?? 1;
    return verdict(
      "idle",
      `Pass ${pass} of ${bore.pass_count}`,
      "The size is not known yet.",
    );
  }
  if (bore.verdict) {
    const source = known(bore.gauged_error_um)
      ? "By the gauge."
      : "By its forces; it was not gauged.";
    return { ...SIZE_WORDS[bore.verdict], reason: bore.reason || source };
  }
  return bore.state === "abandoned"
    ? verdict("alarm", "Stopped", bore.reason)
    : verdict("idle", "Finished", "No limits are set to judge the size by.");
}
