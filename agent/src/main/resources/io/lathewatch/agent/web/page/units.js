// The units that people read and type. The API's figures are always metric.

/** @type {Record<string, {name: string, metric: number}>} with how many of the metric unit it is */
const INCH_TWINS = {
  mm: { name: "in", metric: 25.4 },
  µm: { name: "thou", metric: 25.4 },
  "mm/min": { name: "in/min", metric: 25.4 },
};

/** @type {Status["display_units"] | undefined} */
let units;

export const inInches = () => units === "inch";

/**
 * The page starts again when the units change, so that no chart or open dialog keeps the old ones.
 * @param {Status["display_units"]} wanted
 */
export function useUnits(wanted) {
  if (units === undefined) {
    units = wanted;
    for (const label of document.querySelectorAll("[data-unit]")) {
      label.textContent = unitLabel(label.getAttribute("data-unit") ?? "");
    }
  } else if (units !== wanted) {
    location.reload();
  }
}

/** @param {string} unit */
export function converts(unit) {
  return inInches() && unit in INCH_TWINS;
}

/** @param {string} unit a metric one */
export function unitName(unit) {
  return converts(unit) ? INCH_TWINS[unit].name : unit;
}

/**
 * With no figure before it, "in" would be read as a word.
 * @param {string} unit a metric one
 */
export function unitLabel(unit) {
  return unitName(unit).replace(/^in$/, "inch");
}

/**
 * @param {number} value
 * @param {string} unit the metric one that the value is in
 */
export function displayed(value, unit) {
  return converts(unit) ? value / INCH_TWINS[unit].metric : value;
}

/**
 * To the nanometre, so that the same figure typed twice is the same place.
 * @param {number} typed a length in the display unit
 */
export function typedMm(typed) {
  return inInches()
    ? Math.round(typed * INCH_TWINS.mm.metric * 1e6) / 1e6
    : typed;
}
