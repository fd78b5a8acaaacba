// The latest entries of the journal, in words.

import { signalButtons } from "./alarms.js";
import { byId, element, fill } from "./dom.js";
import { alarmTitle, clock, fixed, known, signed } from "./format.js";

/** @type {Record<string, (entry: Entry) => string>} */
const WORDING = {
  "alarm-raised": (e) => alarmTitle(e.alarm),
  "alarm-acknowledged": (e) => `Acknowledged: ${alarmTitle(e.alarm)}`,
  gauged: (e) =>
    `Bore ${e.bore}, pass ${e.pass} gauged at ${fixed(e.diameter_mm, 3, "mm")}${e.accepted ? "" : `. Refused: ${e.reason}`}`,
  "bore-ended": (e) =>
    e.finished
      ? `Bore ${e.bore} finished${known(e.expected_error_um) ? `, ${signed(e.expected_error_um, 1, "µm")} by its forces` : ""}`
      : `Bore ${e.bore} stopped: ${e.reason}`,
  "edge-changed": (e) => `Edge ${e.edge} started on T${e.tool}`,
  "wear-measured": (e) =>
    `VB of T${e.tool} measured at ${fixed(e.vb_um, 0, "µm")}`,
  "arming-changed": (e) => (e.armed ? "Armed" : "Disarmed"),
  note: (e) => e.text,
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
