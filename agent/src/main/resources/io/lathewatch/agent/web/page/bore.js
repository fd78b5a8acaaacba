// The size of the latest bore that has one, and the passes of the bore in work.

import { enterGauging } from "./actions.js";
import {
  byId,
  element,
  fill,
  markStale,
  setTexts,
  showScale,
  showVerdict,
} from "./dom.js";
import { NONE, fixed, joined, known, signed } from "./format.js";
import { NO_DATA, boreVerdict, errorOf, judgedBore } from "./verdicts.js";

const SCALE_IN_TOLERANCES = 1.8;

/** @type {Bore | undefined} */
let shown;

/** @param {Bore | undefined} bore */
function showSize(bore) {
  const error = bore && bore.state !== "abandoned" ? errorOf(bore) : null;
  const tolerance = bore?.tolerance_um ?? 0;
  const reach = SCALE_IN_TOLERANCES * tolerance;
  showScale(
    "size-scale",
    tolerance > 0
      ? {
          from: -reach,
          to: reach,
          first: -tolerance,
          second: tolerance,
          value: error?.um ?? null,
          spread: error?.spreadUm ?? 0,
        }
      : null,
  );
  const source = error?.gauged
    ? "gauged"
    : `±${fixed(error?.spreadUm, 1)} · from forces`;
  setTexts({
    "size-low": signed(-tolerance, 1),
    "size-high": signed(tolerance, 1),
    error: signed(error?.um, 1, "µm"),
    "error-note": error ? source : "",
    diameter:
      bore && error ? fixed(bore.target_mm + error.um / 1000, 3, "mm") : NONE,
    "diameter-note": known(bore?.taper_um)
      ? `taper ${signed(bore.taper_um, 1, "µm")}`
      : "",
  });
}

/**
 * @param {string} text
 * @param {string | false} remark
 */
function cell(text, remark = false) {
  return element(
    "td",
    {},
    remark ? element("small", {}, `${remark} `) : "",
    text,
  );
}

/**
 * An offset that the program has not applied is only advice, and says so.
 * @param {Pass | undefined} pass
 */
function offsetCell(pass) {
  const { offset_um: offset, applied_um: applied } = pass ?? {};
  const unused =
    known(offset) && known(applied) && applied === 0 && Math.abs(offset) >= 0.5;
  return unused || !known(applied)
    ? cell(signed(offset, 1), known(offset) && (unused ? "advice" : "offered"))
    : cell(signed(applied, 1));
}

/** @param {Bore} bore */
function passRows(bore) {
  return Array.from({ length: bore.pass_count }, (_, index) => {
    const pass = bore.passes.find(({ number }) => number === index + 1);
    const current =
      bore.state === "working" &&
      pass !== undefined &&
      pass === bore.passes.at(-1);
    return element(
      "tr",
      { "aria-current": String(current) },
      cell(`${index + 1}${current ? " ◂" : ""}`),
      cell(fixed(pass?.nominal_mm, 3)),
      offsetCell(pass),
      cell(fixed(pass?.measured?.fp_n, 0)),
      cell(fixed(pass?.result_mm, 3), Boolean(pass?.gauged) && "gauged"),
    );
  });
}

/**
 * @param {Status} status
 * @param {boolean} stale
 */
export function showBore(status, stale) {
  const latest = status.bores.at(-1);
  const bore = (shown = judgedBore(status));
  const verdict = stale ? NO_DATA : boreVerdict(bore, status);
  showVerdict("bore", verdict);
  setTexts({
    "bore-name": bore
      ? joined(
          `No. ${bore.number}${bore === latest ? "" : ", the last finished"}`,
          `Ø ${fixed(bore.target_mm, 3, "mm")}`,
          `T${bore.tool}`,
        )
      : "",
    "passes-name": latest ? `Bore ${latest.number}, ${latest.state}` : "",
  });
  markStale("bore-figures", verdict.level === "unknown");
  markStale("pass-table", verdict.level === "unknown");
  byId("enter-gauging").hidden = !bore;
  byId("no-passes").hidden = Boolean(bore);
  showSize(bore);
  fill("pass-rows", latest ?? null, () => (latest ? passRows(latest) : []));
}

byId("enter-gauging").addEventListener(
  "click",
  () => shown && enterGauging(shown),
);
