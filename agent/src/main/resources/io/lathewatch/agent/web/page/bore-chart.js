// The error of each finished bore, in one lane for each feature: a ring where forces gave it, a
// diamond where a gauge did. A bore that is not on size is drawn on its verdict's colour.

import { byId, element } from "./dom.js";
import { known, signedTicks } from "./format.js";
import { axis, chart, colour, errorY, rem } from "./plot.js";
import { displayed } from "./units.js";
import { SIGMAS, errorOf, lastOfEachFeature, sizeVerdict } from "./verdicts.js";

const MOST_LANES = 8;
const LEAST_BORES = 10;
const LEAST_REACH_UM = 5;
const BORE_STEPS = [1, 2, 5, 10, 20, 50, 100, 1000];

/** @typedef {{bores: Bore[], from: number, to: number}} Shown */

/** @type {{box: HTMLElement, name: HTMLElement, plot: uPlot, shown: Shown}[]} */
const lanes = [];
let drawn = "";

/**
 * @param {uPlot} plot
 * @param {Bore} bore
 * @param {number} half of a mark's width, in the canvas's pixels
 */
function mark(plot, bore, half) {
  const { ctx, bbox } = plot;
  const x = plot.valToPos(bore.number, "x", true);
  const at = (/** @type {number} */ um) => errorY(plot, um);
  const { level } = sizeVerdict(bore);
  const flagged = level === "alarm" || level === "warn";
  if (flagged) {
    ctx.fillStyle = colour(level) + (level === "alarm" ? "66" : "26");
    ctx.fillRect(x - 1.3 * half, bbox.top, 2.6 * half, bbox.height);
  }
  ctx.strokeStyle = colour(flagged ? level : "accent");
  if (known(bore.expected_error_um)) {
    const um = bore.expected_error_um;
    const spreadUm = SIGMAS * (bore.error_sigma_um ?? 0);
    const ring = new Path2D();
    ring.arc(x, at(um), 0.65 * half, 0, 2 * Math.PI);
    ctx.lineWidth = devicePixelRatio;
    ctx.stroke(new Path2D(`M${x} ${at(um - spreadUm)}V${at(um + spreadUm)}`));
    ctx.lineWidth = 2 * devicePixelRatio;
    ctx.fillStyle = colour("card");
    ctx.fill(ring);
    ctx.stroke(ring);
  }
  if (known(bore.gauged_error_um)) {
    const size = level === "alarm" ? 1.4 * half : half;
    const corners = `l${size} ${-size} ${size} ${size} ${-size} ${size}z`;
    ctx.fillStyle = colour(flagged ? level : "text");
    ctx.fill(new Path2D(`M${x - size} ${at(bore.gauged_error_um)}${corners}`));
  }
}

/**
 * @param {uPlot} plot
 * @param {Shown} shown
 */
function draw(plot, { bores }) {
  const { ctx, bbox } = plot;
  const toleranceUm = bores.at(-1)?.tolerance_um;
  ctx.save();
  ctx.clip(new Path2D(`M0 ${bbox.top}H1e5v${bbox.height}H0z`));
  ctx.strokeStyle = colour("muted");
  ctx.lineWidth = 1.5 * devicePixelRatio;
  ctx.setLineDash([8, 6]);
  for (const limit of known(toleranceUm) ? [-toleranceUm, toleranceUm] : []) {
    const y = errorY(plot, limit);
    ctx.stroke(new Path2D(`M${bbox.left} ${y}h${bbox.width}`));
  }
  ctx.setLineDash([]);
  const half = rem(bores.length > 30 ? 0.28 : 0.45) * devicePixelRatio;
  bores.forEach((bore) => mark(plot, bore, half));
  ctx.restore();
}

/**
 * @param {Bore[]} bores
 * @returns {[number, number]}
 */
function aboutZero(bores) {
  const sizesUm = bores
    .flatMap((bore) => [errorOf(bore)?.um, bore.tolerance_um])
    .filter(known);
  const reach = 1.35 * Math.max(LEAST_REACH_UM, ...sizesUm.map(Math.abs));
  return [-displayed(reach, "µm"), displayed(reach, "µm")];
}

function addLane() {
  /** @type {Shown} */
  const shown = { bores: [], from: 0, to: 1 };
  const name = element("p", { class: "note" });
  const area = element("div", { class: "plot", role: "img" });
  const box = element("div", { class: "lane" }, name, area);
  byId("bore-chart").append(box);
  const plot = chart(area, {
    padding: [rem(0.5), rem(0.75), 0, 0],
    scales: {
      x: { time: false, range: () => [shown.from, shown.to] },
      y: { range: () => aboutZero(shown.bores) },
    },
    axes: [
      axis({
        size: rem(1.5),
        space: rem(3),
        incrs: BORE_STEPS,
        grid: { show: false },
      }),
      axis({
        size: rem(3.2),
        space: rem(1.2),
        values: signedTicks,
      }),
    ],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: { draw: [(self) => draw(self, shown)] },
  });
  lanes.push({ box, name, plot, shown });
}

/**
 * @param {(typeof lanes)[number]} lane
 * @param {Bore} last of the lane's feature
 * @param {Bore[]} finished
 */
function showLane({ box, name, plot, shown }, last, finished) {
  const first = finished[0].number;
  const latest = finished[finished.length - 1].number;
  shown.bores = finished.filter((bore) => bore.feature === last.feature);
  shown.from = first - 0.7;
  shown.to = Math.max(latest, first + LEAST_BORES - 1) + 0.7;
  const bad = shown.bores.filter((bore) => sizeVerdict(bore).level === "alarm");
  name.textContent = last.feature;
  box.lastElementChild?.setAttribute(
    "aria-label",
    `The diameter errors of ${last.feature}. Not to size: ${bad.map((bore) => `bore ${bore.number}`).join(", ") || "none"}.`,
  );
  plot.setData([
    shown.bores.map((bore) => bore.number),
    shown.bores.map(() => 0),
  ]);
}

/** @param {Bore[]} bores */
export function showBoreChart(bores) {
  const finished = bores.filter((bore) => bore.state === "finished");
  const key = JSON.stringify(
    finished.map((bore) => ({ ...bore, passes: null, readings: null })),
  );
  if (key === drawn) {
    return;
  }
  drawn = key;
  const features = lastOfEachFeature(finished, MOST_LANES);
  byId("no-errors").hidden = finished.length > 0;
  while (lanes.length < features.length) {
    addLane();
  }
  lanes.forEach((lane, i) => {
    lane.box.hidden = i >= features.length;
    if (!lane.box.hidden) {
      showLane(lane, features[i], finished);
    }
  });
}
