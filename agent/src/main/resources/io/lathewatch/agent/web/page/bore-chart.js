// The error of each finished bore: a ring where forces gave it, a diamond where a gauge did.

import { byId } from "./dom.js";
import { known, signed } from "./format.js";
import { axis, chart, colour, rem } from "./plot.js";

const LEAST_BORES = 10;
const LEAST_REACH_UM = 5;
const BORE_STEPS = [1, 2, 5, 10, 20, 50, 100, 1000];

/**
 * @param {uPlot} plot
 * @param {number} series
 */
function diamonds(plot, series) {
  const { ctx, data } = plot;
  const half = rem(data[0].length > 40 ? 0.3 : 0.45) * devicePixelRatio;
  ctx.save();
  ctx.fillStyle = colour("text");
  Array.from(data[series]).forEach((errorUm, i) => {
    if (known(errorUm)) {
      const [x, y] = [
        plot.valToPos(data[0][i], "x", true),
        plot.valToPos(errorUm, "y", true),
      ];
      ctx.fill(
        new Path2D(
          `M${x - half} ${y}l${half} ${-half} ${half} ${half} ${-half} ${half}z`,
        ),
      );
    }
  });
  ctx.restore();
  return false;
}

/** @type {uPlot.Range.Function} */
function aboutZero(_, least, most) {
  const reach =
    1.25 * Math.max(LEAST_REACH_UM, Math.abs(least), Math.abs(most));
  return [-reach, reach];
}

/** @type {Bore[]} */
let finished = [];

/** @param {uPlot} plot */
function toleranceLines(plot) {
  const { ctx, bbox } = plot;
  const toleranceUm = finished.at(-1)?.tolerance_um;
  ctx.save();
  ctx.strokeStyle = colour("muted");
  ctx.lineWidth = 1.5 * devicePixelRatio;
  ctx.setLineDash([8, 6]);
  for (const limit of known(toleranceUm) ? [-toleranceUm, toleranceUm] : []) {
    ctx.stroke(
      new Path2D(
        `M${bbox.left} ${plot.valToPos(limit, "y", true)}h${bbox.width}`,
      ),
    );
  }
  ctx.restore();
}

const plot = chart(byId("bore-chart"), {
  padding: [rem(0.5), rem(0.75), 0, 0],
  scales: {
    x: {
      time: false,
      range: () => {
        const first = finished.at(0)?.number ?? 1;
        return [
          first - 0.7,
          Math.max(finished.at(-1)?.number ?? 1, first + LEAST_BORES - 1) + 0.7,
        ];
      },
    },
    y: {
      range: (self, least, most, key) =>
        aboutZero(
          self,
          least,
          Math.max(most, finished.at(-1)?.tolerance_um ?? 0),
          key,
        ),
    },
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
      space: rem(1.4),
      values: (_, ticks) => ticks.map((tick) => signed(tick, tick % 1 ? 1 : 0)),
    }),
  ],
  series: [
    {},
    {
      stroke: colour("accent"),
      width: 1,
      points: { show: true, size: rem(0.6), width: 2, fill: colour("card") },
    },
    { paths: () => null, points: { show: diamonds } },
  ],
  hooks: { drawAxes: [toleranceLines] },
});

/** @param {Bore[]} bores */
export function showBoreChart(bores) {
  finished = bores.filter((bore) => bore.state === "finished");
  byId("no-errors").hidden = finished.length > 0;
  plot.setData([
    finished.map((bore) => bore.number),
    finished.map((bore) =>
      known(bore.expected_error_um) ? bore.expected_error_um : null,
    ),
    finished.map((bore) => bore.gauged_error_um),
  ]);
}
