// A feature's control charts and indices, and the life of each edge.

import { get } from "./api.js";
import { button, byId, element, fill } from "./dom.js";
import { bareSigned, clock, duration, fixed, known, size } from "./format.js";
import { marked, refresh, save } from "./quality-dom.js";
import { unitName } from "./units.js";

const INDICES = /** @type {const} */ ({
  cp: "Cp",
  cpk: "Cpk",
  pp: "Pp",
  ppk: "Ppk",
});
const BREAKS_SHOWN = 5;
const MARGIN = 12;
const LABELS = 105;

let chosen = "";

/** @param {string} format */
function exporting(format) {
  return button(`Save ${format.toUpperCase()}`, () =>
    save(`bores.${format}`, `bores.${format}`),
  );
}

export const spcCard = element(
  "section",
  { id: "spc", class: "card quality", hidden: "" },
  element(
    "div",
    { class: "heading" },
    element("h2", {}, "SPC"),
    element("span", { class: "subject note" }, "Measured sizes only"),
  ),
  element("div", { id: "spc-features", class: "actions" }),
  element("div", { id: "spc-charts", class: "live" }),
  element("div", { class: "actions" }, exporting("csv"), exporting("dfq")),
);

export const lifeCard = element(
  "section",
  { id: "tool-life", class: "card quality", hidden: "" },
  element("div", { class: "heading" }, element("h2", {}, "Tool life")),
  element("div", { id: "life-table", class: "live listing" }),
);

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) =>
    made.setAttribute(name, String(value)),
  );
  made.append(...children);
  return made;
}

/** @param {ChartPoint} point */
function partName({ serial, part }) {
  return `Part ${serial ?? `no. ${part}`}`;
}

/**
 * @param {string} title
 * @param {{um: number, point: ChartPoint, broken: boolean}[]} dots
 * @param {[string, number, string][]} rules each with its name, its µm and its class
 * @param {{height: number, places: number}} frame the dots take the last of its places, so that both charts line up
 */
function plot(title, dots, rules, { height, places }) {
  const width = Math.max(280, byId("spc-charts").clientWidth);
  const all = [...dots.map(({ um }) => um), ...rules.map(([, um]) => um)];
  const [low, high] = [Math.min(...all), Math.max(...all)];
  const step = (width - LABELS - 2 * MARGIN) / places;
  const x = (/** @type {number} */ index) =>
    MARGIN + step * (places - dots.length + index + 0.5);
  const y = (/** @type {number} */ um) =>
    MARGIN + ((height - 2 * MARGIN) * (high - um)) / (high - low || 1);
  let labelY = -Infinity;
  const lines = [...rules]
    .sort((a, b) => b[1] - a[1])
    .flatMap(([name, um, kind]) => {
      labelY = Math.max(labelY + 14, y(um) + 4);
      return [
        shape("path", { class: kind, d: `M0 ${y(um)}H${width - LABELS}` }),
        shape(
          "text",
          { x: width - LABELS + 6, y: labelY },
          `${name} ${bareSigned(um, 1, "µm")}`,
        ),
      ];
    });
  return [
    element("h3", {}, title),
    shape(
      "svg",
      {
        viewBox: `0 0 ${width} ${Math.max(height, labelY + 4)}`,
        role: "img",
        "aria-label": title,
      },
      ...lines,
      shape("polyline", {
        points: dots.map(({ um }, i) => `${x(i)},${y(um)}`).join(" "),
      }),
      ...dots.map(({ um, point, broken }, i) =>
        shape(
          "circle",
          {
            cx: x(i),
            cy: y(um),
            r: broken ? 6 : Math.min(3, Math.max(1.5, step / 2)),
            class: broken ? "broken" : "",
          },
          shape("title", {}, `${partName(point)}: ${size(point.size_mm)}`),
        ),
      ),
    ),
  ];
}

/** @param {ControlChart} chart */
function plots({ target_mm, limits_mm, control, points }) {
  const off = (/** @type {number} */ mm) => 1000 * (mm - target_mm);
  /** @type {[string, number, string][]} */
  const sizes = (limits_mm ?? []).map((mm) => ["Limit", off(mm), "drawing"]);
  /** @type {[string, number, string][]} */
  const ranges = [["Zero", 0, "mean"]];
  if (control) {
    sizes.push(
      ["UCL", off(control.high_mm), "control"],
      ["Mean", off(control.mean_mm), "mean"],
      ["LCL", off(control.low_mm), "control"],
    );
    ranges.push(
      ["UCL", 1000 * control.high_range_mm, "control"],
      ["Mean", 1000 * control.mean_range_mm, "mean"],
    );
  }
  const steps = points.slice(1).map((point) => {
    const mm = point.range_mm ?? 0;
    return {
      um: 1000 * mm,
      point,
      broken: mm > (control?.high_range_mm ?? Infinity),
    };
  });
  return [
    ...plot(
      `Individuals, ${unitName("µm")} from ${size(target_mm)}`,
      points.map((point) => ({
        um: off(point.size_mm),
        point,
        broken: point.breaks.length > 0,
      })),
      sizes,
      { height: 220, places: points.length },
    ),
    ...(steps.length > 0
      ? plot(`Moving range, ${unitName("µm")}`, steps, ranges, {
          height: 110,
          places: points.length,
        })
      : []),
  ];
}

/** @param {ControlChart} chart */
function figures(chart) {
  const { gauged, points } = chart;
  const indices = /** @type {Index[]} */ (Object.keys(INDICES))
    .filter((index) => known(gauged[index]))
    .map((index) =>
      element(
        "p",
        {},
        element("b", {}, `${INDICES[index]} ${fixed(gauged[index], 2)}`),
        element(
          "small",
          {},
          `95 %: ${gauged[`${index}_interval`]?.map((end) => fixed(end, 2)).join(" to ")}`,
        ),
      ),
    );
  const broken = points.filter(({ breaks }) => breaks.length > 0);
  return [
    ...(points.length > 0 ? plots(chart) : []),
    element("div", { class: "indices" }, ...indices),
    element(
      "p",
      { class: "note" },
      `Of the last ${gauged.count} measured. ${gauged.note ?? ""}`,
    ),
    ...broken
      .slice(-BREAKS_SHOWN)
      .map((point) =>
        marked("warn", `${partName(point)}: ${point.breaks.join("; ")}`),
      ),
    element(
      "p",
      { class: "note" },
      broken.length > 0
        ? "The process is not stable, so the indices do not predict."
        : "",
    ),
  ];
}

/** @param {string[]} features */
export async function showSpc(features) {
  spcCard.hidden = features.length === 0;
  const feature = features.includes(chosen) ? chosen : features.at(0);
  if (feature === undefined) {
    return;
  }
  fill("spc-features", [features, feature], () =>
    features.map((name) =>
      button(
        name,
        () => {
          chosen = name;
          refresh();
        },
        { "aria-pressed": String(name === feature) },
      ),
    ),
  );
  /** @type {ControlChart} */
  const chart = await get(`spc?feature=${encodeURIComponent(feature)}`);
  fill("spc-charts", [chart, byId("spc-charts").clientWidth], () =>
    figures(chart),
  );
}

/** @param {EdgeLife} life */
function lifeRow({
  tool,
  edge,
  whole,
  parts,
  cutting_time_s,
  condition,
  ended_ms,
}) {
  const least = whole ? "" : "≥ ";
  const cells = [
    `T${tool}, edge ${edge}`,
    `${least}${parts}`,
    least + duration(cutting_time_s),
    ended_ms === null
      ? "in use"
      : `${condition.replace("-", " ")}, ${clock(ended_ms)}`,
  ];
  return element("tr", {}, ...cells.map((cell) => element("td", {}, cell)));
}

export async function showToolLife() {
  /** @type {{edges: EdgeLife[]}} */
  const { edges } = await get("tool-life?last=20");
  lifeCard.hidden = edges.length === 0;
  const heads = ["Edge", "Parts", "Cutting time", "Ended"].map((head) =>
    element("th", {}, head),
  );
  fill("life-table", edges, () => [
    element("table", {}, element("tr", {}, ...heads), ...edges.map(lifeRow)),
  ]);
}
