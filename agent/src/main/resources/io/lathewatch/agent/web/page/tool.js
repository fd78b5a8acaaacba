// The tool card. It follows the tool in the spindle, unless the operator has just picked another.

import {
  byId,
  markStale,
  setTexts,
  showScale,
  showTabs,
  showVerdict,
} from "./dom.js";
import { enterVb, inspected, newEdge } from "./edge-actions.js";
import { NONE, bare, duration, fixed, joined, known } from "./format.js";
import { openToolSheet, restsOn } from "./tool-sheet.js";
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
  const numbered = (/** @type {number | null | undefined} */ number) =>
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
    ? joined(
        known(edge.vb_um) && `±${bare(spread, 0, "µm")} (2σ)`,
        BASIS[edge.basis],
      )
    : "needs a calibration";
  setTexts({
    wear: known(edge?.vb_um)
      ? `≈ ${fixed(edge.vb_um, 0, "µm")}`
      : edge?.cutting_time_s
        ? "unknown"
        : NONE,
    "wear-note": edge ? note : "",
    "wear-warn": `warn ${bare(edge?.vb_warn_um, 0, "µm")}`,
    "wear-limit": `limit ${bare(edge?.vb_limit_um, 0, "µm")}`,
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
    life: left ? `≈ ${duration(left.likely_s)}` : NONE,
    "life-note": left
      ? `${duration(left.least_s)} to ${duration(left.most_s)}`
      : used,
  });
}

/** @param {Status} status */
function showTools(status) {
  const tabs = status.tools.map((tool) => ({
    ...toolVerdict(tool, status),
    caption: `T${tool.number}`,
    pressed: tool === shown,
  }));
  showTabs("tools", tabs, (_, index) => {
    const { number } = status.tools[index];
    pick = { number, untilMs: performance.now() + PICK_MS };
  });
}

/** @param {Tool | undefined} tool */
function showNotes(tool) {
  const materials = tool?.materials ?? [];
  const material = materials.find((one) => one.last_cut) ?? materials.at(0);
  setTexts({
    "wear-doubt": tool?.edge.doubt ?? "",
    "rests-on": material ? restsOn(material) : "",
  });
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
  byId("tool-actions").hidden = !shown;
  byId("inspected").hidden = !shown?.breakage;
  showNotes(shown);
  showWear(shown?.edge);
  showLife(shown?.edge, verdict.word === "Broken");
  showTools(status);
}

const ACTIONS = {
  "new-edge": newEdge,
  inspected,
  "enter-vb": enterVb,
  "tool-entries": openToolSheet,
};
for (const [id, action] of Object.entries(ACTIONS)) {
  byId(id).addEventListener("click", () => shown && action(shown));
}
