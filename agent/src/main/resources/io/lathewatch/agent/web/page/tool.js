// The tool card. It follows the tool in the spindle, unless the operator has just picked another.

import { enterVb, newEdge } from "./actions.js";
import {
  button,
  byId,
  fill,
  icon,
  markStale,
  setTexts,
  showScale,
  showVerdict,
} from "./dom.js";
import { NONE, duration, fixed, joined, known } from "./format.js";
import { NO_DATA, SIGMAS, toolVerdict } from "./verdicts.js";

const PICK_MS = 30000;
const SCALE_PAST_LIMIT = 1.25;

/** @type {Record<string, string>} */
const BASIS = {
  calibrated: "from forces",
  uncalibrated: "default wear law",
  corrected: "set by a measured VB",
};

let pick = { number: 0, untilMs: 0 };

/** @type {Tool | undefined} */
let shown;

/** @param {Status} status */
function choose({ tools, control }) {
  const numbered = (/** @type {number | undefined} */ number) =>
    tools.find((tool) => tool.number === number);
  const wanted = performance.now() < pick.untilMs ? pick.number : control.tool;
  return numbered(wanted) ?? numbered(shown?.number) ?? tools.at(0);
}

/** @param {Edge | undefined} edge */
function showWear(edge) {
  const spread = SIGMAS * (edge?.vb_sigma_um ?? 0);
  const hasVb = edge && edge.basis !== "trend";
  showScale(
    "wear-scale",
    hasVb
      ? {
          from: 0,
          to: SCALE_PAST_LIMIT * edge.vb_limit_um,
          first: edge.vb_warn_um,
          second: edge.vb_limit_um,
          value: edge.vb_um,
          spread,
        }
      : null,
  );
  byId("wear-scale").dataset.level = edge?.state ?? "idle";
  const note = hasVb
    ? joined(known(edge.vb_um) && `±${fixed(spread, 0)}`, BASIS[edge.basis])
    : "needs a calibration";
  setTexts({
    wear: fixed(edge?.vb_um, 0, "µm"),
    "wear-note": edge ? note : "",
    "wear-warn": `warn ${fixed(edge?.vb_warn_um, 0)}`,
    "wear-limit": `limit ${fixed(edge?.vb_limit_um, 0)}`,
  });
}

/**
 * @param {Edge | undefined} edge
 * @param {boolean} broken
 */
function showLife(edge, broken) {
  const left = broken ? null : edge?.remaining;
  const used = edge ? `${duration(edge.cutting_time_s)} cut so far` : "";
  setTexts({
    life: left ? duration(left.likely_s) : NONE,
    "life-note": left
      ? `${duration(left.least_s)} to ${duration(left.most_s)}`
      : used,
  });
}

/** @param {Status} status */
function showTools(status) {
  const tabs = status.tools.map((tool) => {
    const { level, word } = toolVerdict(tool, status);
    return { number: tool.number, level, word, pressed: tool === shown };
  });
  byId("tools").hidden = tabs.length < 2;
  fill("tools", tabs, () =>
    tabs.map(({ number, level, word, pressed }) => {
      const select = () =>
        (pick = { number, untilMs: performance.now() + PICK_MS });
      const tab = button(`T${number}`, select, {
        "data-level": level,
        "aria-pressed": String(pressed),
        "aria-label": `T${number}: ${word}`,
      });
      tab.prepend(icon());
      return tab;
    }),
  );
}

/**
 * @param {Status} status
 * @param {boolean} stale
 */
export function showTool(status, stale) {
  shown = choose(status);
  const verdict = stale ? NO_DATA : toolVerdict(shown, status);
  const elsewhere =
    status.cnc.state === "ok" && shown?.number !== status.control.tool;
  showVerdict("tool", verdict);
  setTexts({
    "tool-name": shown
      ? joined(
          `T${shown.number}`,
          `edge ${shown.edge.edge}`,
          elsewhere && "not in use",
          shown.name,
        )
      : "",
  });
  markStale("tool-figures", verdict.level === "unknown");
  byId("new-edge").hidden = byId("enter-vb").hidden = !shown;
  showWear(shown?.edge);
  showLife(shown?.edge, verdict.word === "Broken");
  showTools(status);
}

byId("new-edge").addEventListener("click", () => shown && newEdge(shown));
byId("enter-vb").addEventListener("click", () => shown && enterVb(shown));
