// The bore card. It shows the bore that most needs the operator, unless a feature was just picked.

import { gauge, openBoreSheet } from "./bore-sheet.js";
import {
  byId,
  markStale,
  setTexts,
  showScale,
  showTabs,
  showVerdict,
} from "./dom.js";
import {
  bare,
  bareSigned,
  bareSize,
  boreName,
  fixed,
  joined,
  known,
  signed,
  size,
} from "./format.js";
import { cutPasses } from "./gauging.js";
import { showPasses } from "./passes.js";
import {
  NO_DATA,
  boreVerdict,
  errorOf,
  lastOfEachFeature,
  sizeVerdict,
  stoppedBore,
  urgentBore,
} from "./verdicts.js";

const SCALE_IN_TOLERANCES = 1.8;
const PICK_MS = 30000;
const MOST_TABS = 12;

/** @type {Bore | undefined} */
let shown;
/** @type {import("./gauging.js").Place | undefined} */
let toGauge;
let pick = { feature: "", untilMs: 0 };

/**
 * @param {Bore | undefined} bore
 * @param {ReturnType<typeof errorOf>} error
 */
function showSizeScale(bore, error) {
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
  setTexts({
    "size-low": bareSigned(-tolerance, 1, "µm"),
    "size-high": bareSigned(tolerance, 1, "µm"),
  });
}

/** @param {Bore | undefined} bore */
function showSize(bore) {
  const error = bore ? errorOf(bore) : null;
  const estimated = error !== null && !error.gauged;
  const source = error ? (estimated ? "Estimated " : "Gauged ") : "";
  const about = estimated ? "≈ " : "";
  const mm = bore && error ? bore.target_mm + error.um / 1000 : null;
  showSizeScale(bore, error);
  byId("bore-figures").toggleAttribute("data-estimate", estimated);
  setTexts({
    "error-label": source ? `${source}error` : "Diameter error",
    error: about + signed(error?.um, 1, "µm"),
    "error-note": estimated
      ? `±${bare(error.spreadUm, 1, "µm")} (2σ) · from forces`
      : "",
    "diameter-label": source ? `${source}diameter` : "Diameter",
    diameter: estimated ? about + fixed(mm, 3, "mm") : size(mm, 3),
    "diameter-note": joined(
      bore ? `target ${bareSize(bore.target_mm, 3)}` : "",
      known(bore?.taper_um) && `taper ≈ ${signed(bore.taper_um, 1, "µm")}`,
    ),
  });
}

/**
 * @param {Status} status
 * @param {boolean} stale
 */
function showWait(status, stale) {
  const { waiting_for_gauge: wait, bores } = status;
  const stopped = stoppedBore(status);
  const bore = bores.find(({ number }) => number === wait?.bore);
  byId("gauge-wait").hidden = !wait || stale;
  byId("enter-gauging").classList.toggle("primary", Boolean(wait ?? stopped));
  setTexts({
    "gauge-wait": wait
      ? `The lathe waits for a reading of bore ${wait.bore}, pass ${wait.pass}. It has waited ${fixed(wait.waited_s, 0, "s")}, and stops the bore at ${fixed(wait.limit_s, 0, "s")}.`
      : "",
  });
  const gaugeable = [...bores, shown, stopped]
    .filter((one) => one && cutPasses(one).length > 0)
    .at(-1);
  toGauge =
    wait && bore ? { bore, pass: wait.pass } : gaugeable && { bore: gaugeable };
  byId("enter-gauging").hidden = !toGauge;
}

/** @param {Bore[]} lasts */
function showFeatures(lasts) {
  showTabs(
    "features",
    lasts.map((bore) => ({
      ...sizeVerdict(bore),
      caption: bore.feature,
      pressed: bore.feature === shown?.feature,
    })),
    (feature) => (pick = { feature, untilMs: performance.now() + PICK_MS }),
  );
}

/**
 * @param {Status} status
 * @param {boolean} stale
 */
export function showBore(status, stale) {
  const lasts = lastOfEachFeature(status.bores, MOST_TABS);
  const picked = lasts.find(
    ({ feature }) =>
      feature === pick.feature && performance.now() < pick.untilMs,
  );
  const bore = (shown = urgentBore(status, picked));
  const verdict = stale ? NO_DATA : boreVerdict(bore, status);
  showVerdict("bore", verdict);
  setTexts({
    "bore-name": bore
      ? joined(`No. ${bore.number}`, boreName(bore), `T${bore.tool}`)
      : "",
  });
  markStale("bore-figures", verdict.level === "unknown");
  markStale("pass-table", verdict.level === "unknown");
  byId("bore-readings").hidden = !bore?.readings.length;
  showSize(bore);
  showWait(status, stale);
  showFeatures(lasts);
  showPasses(status.bores.at(-1));
}

byId("enter-gauging").addEventListener(
  "click",
  () => toGauge && gauge(toGauge),
);
byId("bore-readings").addEventListener(
  "click",
  () => shown && openBoreSheet(shown),
);
