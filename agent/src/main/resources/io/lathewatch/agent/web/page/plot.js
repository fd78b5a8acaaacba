// What the page's uPlot charts share.

import { element } from "./dom.js";
import { displayed } from "./units.js";

/** @type {{key: keyof Forces, name: string}[]} */
export const COMPONENTS = [
  { key: "fc_n", name: "Fc cutting" },
  { key: "ff_n", name: "Ff feed" },
  { key: "fp_n", name: "Fp passive" },
];

const style = getComputedStyle(document.documentElement);

/** @param {string} name */
export function colour(name) {
  return style.getPropertyValue(`--${name}`);
}

/** @param {number} count */
export function rem(count) {
  return Math.round(count * parseFloat(style.fontSize));
}

/**
 * @param {uPlot.Axis} options
 * @returns {uPlot.Axis}
 */
export function axis(options) {
  return {
    stroke: colour("muted"),
    font: `${rem(0.8)}px ${style.fontFamily}`,
    grid: { stroke: colour("rule"), width: 1 },
    ticks: { show: false },
    values: (_, ticks) => ticks.map((tick) => String(tick).replace("-", "−")),
    ...options,
  };
}

/**
 * Where an error lies on the canvas, in a chart whose scale is in the display unit.
 * @param {uPlot} plot
 * @param {number} um
 */
export function errorY(plot, um) {
  return plot.valToPos(displayed(um, "µm"), "y", true);
}

/**
 * A chart that fills its box and follows its size.
 * @param {HTMLElement} box
 * @param {Omit<uPlot.Options, "width" | "height">} options
 */
export function chart(box, options) {
  const size = () => ({ width: box.clientWidth, height: box.clientHeight });
  const plot = new uPlot(
    { ...size(), legend: { show: false }, cursor: { show: false }, ...options },
    undefined,
    box,
  );
  new ResizeObserver(() => box.clientWidth > 0 && plot.setSize(size())).observe(
    box,
  );
  return plot;
}

/**
 * One strip for each force, on a shared time axis. Its data are time, band top, band bottom, line.
 * @param {HTMLElement} parent
 * @param {{band: string, edge: string, time: uPlot.Scale}} look
 */
export function strips(parent, look) {
  return COMPONENTS.map(({ key, name }, index) => {
    const reading = element("b");
    const box = element("div", {
      class: "plot",
      role: "img",
      "aria-label": `${name} force in newtons`,
    });
    parent.append(element("div", { class: "reading" }, name, reading), box);
    return {
      key,
      reading,
      plot: strip(box, look, index === COMPONENTS.length - 1),
    };
  });
}

/**
 * @param {HTMLElement} box
 * @param {{band: string, edge: string, time: uPlot.Scale}} look
 * @param {boolean} last whether it carries the labels of the time axis
 */
function strip(box, { band, edge, time }, last) {
  const bound = { stroke: edge, width: 1, points: { show: false } };
  /** @type {uPlot.Axis.Values} */
  const seconds = (_, ticks) =>
    ticks.map((tick) => (last ? `${tick} s`.replace("-", "−") : ""));
  return chart(box, {
    padding: [rem(0.5), rem(1), last ? 0 : rem(0.5), 0],
    scales: {
      x: { time: false, ...time },
      y: {
        range: (_, least, most) => [
          Math.min(0, 1.1 * least),
          Math.max(20, 1.1 * most),
        ],
      },
    },
    axes: [
      axis({ size: last ? rem(1.5) : 0, space: rem(4), values: seconds }),
      axis({ size: rem(3.2), space: rem(1.4) }),
    ],
    series: [
      {},
      { ...bound },
      { ...bound },
      { stroke: colour("accent"), width: 2.5, points: { show: false } },
    ],
    bands: [{ series: [1, 2], fill: band }],
  });
}
