// The alarms that stand: those that want an answer first, then the worst, then the newest.

import { acknowledge } from "./actions.js";
import { button, byId, element, fill, icon, setTexts } from "./dom.js";
import { alarmTitle, clock, joined } from "./format.js";
import { showSignal } from "./signal.js";

const WITHOUT_SIGNAL = ["link", "storage", "pipeline"];

/** @param {Alarm} alarm */
export function signalButtons(alarm) {
  return alarm.level !== "alarm" || WITHOUT_SIGNAL.includes(alarm.kind)
    ? []
    : [button("Signal", () => showSignal(alarm))];
}

/** @type {(a: Alarm, b: Alarm) => number} */
const byUrgency = (a, b) =>
  Number(a.acknowledged) - Number(b.acknowledged) ||
  Number(b.level === "alarm") - Number(a.level === "alarm") ||
  b.id - a.id;

/**
 * @param {Alarm} alarm
 * @param {string | undefined} time
 */
function row(alarm, time) {
  const state = alarm.acknowledged
    ? "acknowledged, cause still there"
    : !alarm.active && alarm.kind !== "breakage" && "cause gone";
  const text = element(
    "div",
    {},
    element("h3", {}, alarmTitle(alarm)),
    joined(time ? clock(time) : "", state),
    element("p", {}, `${alarm.evidence} `, element("b", {}, alarm.next_step)),
  );
  const item = element(
    "li",
    { "data-level": alarm.level, "data-kind": alarm.kind },
    icon(),
    text,
    ...signalButtons(alarm),
  );
  if (!alarm.acknowledged) {
    item.toggleAttribute("data-new");
    item.append(
      button("Acknowledge", () => acknowledge(alarm), {
        class: "primary",
        "data-changes": "",
      }),
    );
  }
  return item;
}

let newestId = 0;

/**
 * A page that was left scrolled down must not hide a new alarm.
 * @param {Alarm[]} alarms
 */
function bringNewIntoView(alarms) {
  const ids = alarms.filter((alarm) => !alarm.acknowledged).map(({ id }) => id);
  if (ids.some((id) => id > newestId)) {
    window.scrollTo(0, 0);
    byId("alarm-list").scrollTo(0, 0);
  }
  newestId = Math.max(0, ...alarms.map(({ id }) => id));
}

/**
 * @param {Status} status
 * @param {Entry[]} journal gives the time of day of recent alarms
 */
export function showAlarms(status, journal) {
  const alarms = [...status.alarms].sort(byUrgency);
  const times = alarms.map(
    ({ id }) =>
      journal.find(
        (entry) => entry.type === "alarm-raised" && entry.alarm.id === id,
      )?.time,
  );
  const open = alarms.filter((alarm) => !alarm.acknowledged).length;
  byId("alarms").hidden = alarms.length === 0;
  byId("alarm-count").hidden = alarms.length < 3;
  setTexts({
    "alarm-count": `${alarms.length} alarms, ${open} not acknowledged. Scroll the list for more.`,
  });
  fill("alarm-list", [alarms, times], () =>
    alarms.map((alarm, i) => row(alarm, times[i])),
  );
  bringNewIntoView(alarms);
}
