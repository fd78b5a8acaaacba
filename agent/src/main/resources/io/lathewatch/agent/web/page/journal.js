// The latest entries of the journal, in words.

import { signalButtons } from "./alarms.js";
import { byId, element, fill } from "./dom.js";
import {
  alarmTitle,
  clock,
  fixed,
  joined,
  known,
  signed,
  size,
} from "./format.js";
import { STEERING_WORDING } from "./steering.js";

/** @type {Record<string, (entry: Entry) => string>} */
const WORDING = {
  "alarm-raised": (e) => alarmTitle(e.alarm),
  "alarm-acknowledged": (e) => `Acknowledged: ${alarmTitle(e.alarm)}`,
  gauged: (e) =>
    `Bore ${e.bore}, pass ${e.pass} gauged at ${size(e.diameter_mm)}${e.accepted ? "" : e.reading ? ", and doubted" : `. Refused: ${e.reason}`}`,
  "reading-confirmed": (e) =>
    `Reading ${e.reading} of bore ${e.bore} confirmed`,
  "reading-withdrawn": (e) =>
    `Reading ${e.reading} of bore ${e.bore} withdrawn`,
  "bore-ended": (e) =>
    e.finished
      ? joined(
          `Bore ${e.bore} finished`,
          known(e.expected_error_um) &&
            `≈ ${signed(e.expected_error_um, 1, "µm")} by its forces`,
        )
      : `Bore ${e.bore} stopped: ${e.reason}`,
  "edge-changed": (e) => `Edge ${e.edge} started on T${e.tool}`,
  "edge-inspected": (e) =>
    `Edge ${e.edge} of T${e.tool} inspected: it is whole`,
  "edge-entry-withdrawn": (e) =>
    `Withdrawn: ${known(e.vb_um) ? `the VB of ${fixed(e.vb_um, 0, "µm")} on` : "the change to"} edge ${e.edge} of T${e.tool}`,
  "wear-measured": (e) =>
    `VB of T${e.tool}${e.edge ? `, edge ${e.edge}` : ""} measured at ${fixed(e.vb_um, 0, "µm")}`,
  "arming-changed": (e) => (e.armed ? "Armed" : "Disarmed"),
  note: (e) => e.text,
  ...STEERING_WORDING,
};

/** @param {Entry} entry */
function row(entry) {
  const who = entry.who
    ? element("span", { class: "note" }, ` · ${entry.who}`)
    : "";
  return element(
    "li",
    {},
    element("time", { datetime: entry.time }, clock(entry.time)),
    element("p", {}, WORDING[entry.type](entry), who),
    ...(entry.type === "alarm-raised" ? signalButtons(entry.alarm) : []),
  );
}

/** @param {Entry[]} entries */
export function showJournal(entries) {
  byId("no-journal").hidden = entries.length > 0;
  fill("journal", [entries.map(({ id }) => id), new Date().getDate()], () =>
    entries.map(row),
  );
}
