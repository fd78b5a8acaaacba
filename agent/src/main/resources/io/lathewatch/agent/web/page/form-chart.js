// A bore's expected error along Z with its band, its limits, and a diamond for each reading.

import { byId, element, setTexts } from "./dom.js";
import { fixed, joined, known, signedTicks } from "./format.js";
import { axis, chart, colour, errorY, rem } from "./plot.js";
import { displayed, inInches } from "./units.js";
import { SIGMAS } from "./verdicts.js";

/** @param {Bore} bore */
function gauged(bore) {
  return bore.readings.flatMap(({ pass, state, z_mm: zMm, diameter_mm: mm }) =>
    pass === bore.pass_count &&
    known(zMm) &&
    ["taken", "doubted"].includes(state)
      ? [{ zMm, um: 1000 * (mm - bore.target_mm) }]
      : [],
  );
}

/**
 * @param {uPlot} plot
 * @param {Bore} bore
 */
function drawMarks(plot, bore) {
  const { ctx, bbox } = plot;
  const size = rem(0.45) * devicePixelRatio;
  const limitUm = bore.tolerance_um;
  ctx.save();
  ctx.strokeStyle = colour("muted");
  ctx.lineWidth = 1.5 * devicePixelRatio;
  ctx.setLineDash([8, 6]);
  for (const um of known(limitUm) ? [-limitUm, limitUm] : []) {
    ctx.stroke(new Path2D(`M${bbox.left} ${errorY(plot, um)}h${bbox.width}`));
  }
  ctx.fillStyle = colour("text");
  for (const { zMm, um } of gauged(bore)) {
    const left = `M${plot.valToPos(displayed(zMm, "mm"), "x", true) - size} ${errorY(plot, um)}`;
    ctx.fill(
      new Path2D(`${left}l${size} ${-size} ${size} ${size} ${-size} ${size}z`),
    );
  }
  ctx.restore();
}

/** @param {Bore} bore */
function reach(bore) {
  const sizesUm = [
    ...bore.form.map((at) => Math.abs(at.error_um) + SIGMAS * at.sigma_um),
    ...gauged(bore).map(({ um }) => Math.abs(um)),
  ];
  return 1.2 * displayed(Math.max(bore.tolerance_um ?? 0, ...sizesUm), "µm");
}

/** @param {Bore} bore */
function summary(bore) {
  const errorsUm = bore.form.map((at) => at.error_um);
  const spanUm = Math.max(...errorsUm) - Math.min(...errorsUm);
  const corrected = bore.passes.at(-1)?.form?.offsets_um.some((um) => um !== 0);
  return joined(
    `Bore ${bore.number}`,
    `≈ ${fixed(spanUm, 1, "µm")} along Z`,
    corrected ? "with a table" : "with one offset",
    `readings: ${gauged(bore).length}`,
  );
}

/**
 * Gives the function that shows a bore's form in this box, or hides the box if it has none.
 * @param {string} id of a box with a `${id}-note` in it
 */
export function formChart(id) {
  /** @type {Bore | undefined} */
  let shown;
  /** @type {uPlot | undefined} */
  let plot;
  const build = () => {
    const area = element("div", {
      class: "plot form",
      role: "img",
      "aria-labelledby": `${id}-note`,
    });
    const bound = {
      stroke: `${colour("accent")}55`,
      width: 1,
      points: { show: false },
    };
    byId(id).append(area);
    return chart(area, {
      padding: [rem(0.5), rem(1.5), 0, 0],
      scales: {
        x: { time: false },
        y: {
          range: () => (shown ? [-reach(shown), reach(shown)] : [-1, 1]),
        },
      },
      axes: [
        axis({
          size: rem(1.5),
          space: rem(inInches() ? 5.5 : 4.5),
          values: (_, ticks) =>
            ticks.map((z) =>
              `Z ${z}${inInches() ? " in" : ""}`.replace("-", "−"),
            ),
        }),
        axis({
          size: rem(3.2),
          space: rem(1.2),
          values: signedTicks,
        }),
      ],
      series: [
        {},
        { ...bound },
        { ...bound },
        { stroke: colour("accent"), width: 2.5, points: { show: false } },
      ],
      bands: [{ series: [1, 2], fill: `${colour("accent")}22` }],
      hooks: { draw: [(self) => shown && drawMarks(self, shown)] },
    });
  };
  return (/** @type {Bore | undefined} */ bore) => {
    byId(id).hidden = !bore?.form.length;
    if (!bore?.form.length || JSON.stringify(bore) === JSON.stringify(shown)) {
      return;
    }
    shown = bore;
    setTexts({ [`${id}-note`]: summary(bore) });
    plot ??= build();
    const line = (/** @type {number} */ sigmas) =>
      bore.form.map((at) =>
        displayed(at.error_um + sigmas * at.sigma_um, "µm"),
      );
    plot.setData([
      bore.form.map((at) => displayed(at.z_mm, "mm")),
      line(SIGMAS),
      line(-SIGMAS),
      line(0),
    ]);
  };
}
