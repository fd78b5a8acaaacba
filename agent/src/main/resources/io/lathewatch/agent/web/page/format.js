import { converts, displayed, inInches, unitName } from "./units.js";

export const NONE = "–";

/**
 * JSON spells a number that is not finite as a string; it counts as unknown here.
 * @param {unknown} value
 * @returns {value is number}
 */
export function known(value) {
  return Number.isFinite(value);
}

/**
 * A figure in the display unit, without that unit's name. Inches and thou get one more decimal.
 * @param {number | null | undefined} value
 * @param {number} decimals
 * @param {string} unit the metric one that the value and the decimals are in
 */
export function bare(value, decimals, unit = "") {
  if (!known(value)) {
    return NONE;
  }
  const digits = Math.abs(displayed(value, unit)).toFixed(
    decimals + Number(converts(unit)),
  );
  return `${value < 0 && Number(digits) > 0 ? "−" : ""}${digits}`;
}

/** @type {(figure: string, unit?: string) => string} */
const named = (figure, unit = "") =>
  figure === NONE ? NONE : `${figure} ${unitName(unit)}`.trim();

/** @type {typeof bare} */
export function fixed(value, decimals, unit) {
  return named(bare(value, decimals, unit), unit);
}

/** @type {typeof bare} */
export function bareSigned(value, decimals, unit) {
  const text = bare(value, decimals, unit);
  return parseFloat(text) > 0 ? `+${text}` : text;
}

/** @type {typeof bare} */
export function signed(value, decimals, unit) {
  return named(bareSigned(value, decimals, unit), unit);
}

/**
 * A reading or a limit. Inches get a sixth decimal where five would round it, since that could
 * put a reading on the wrong side of a limit.
 * @param {number | null | undefined} mm
 * @param {number} decimals in millimetres
 */
export function bareSize(mm, decimals = 4) {
  return inInches() ? bare(mm, 5, "mm").replace(/0$/, "") : bare(mm, decimals);
}

/** @type {typeof bareSize} */
export function size(mm, decimals) {
  return named(bareSize(mm, decimals), "mm");
}

/**
 * The labels of an axis of errors.
 * @param {unknown} _
 * @param {number[]} ticks in the display unit
 */
export function signedTicks(_, ticks) {
  return ticks.map((tick) =>
    signed(tick, String(Number(tick.toFixed(3))).split(".")[1]?.length ?? 0),
  );
}

/** @param {number} seconds */
export function duration(seconds) {
  if (!known(seconds)) {
    return NONE;
  }
  if (seconds < 100) {
    return fixed(seconds, 0, "s");
  }
  return seconds < 6000
    ? fixed(seconds / 60, 0, "min")
    : fixed(seconds / 3600, 1, "h");
}

/**
 * The time of day, with the date unless it is today.
 * @param {string | number} time
 */
export function clock(time) {
  const date = new Date(time);
  const hour = date.toLocaleTimeString("en-GB");
  return date.toDateString() === new Date().toDateString()
    ? hour
    : `${date.toLocaleDateString("en-GB", { day: "numeric", month: "short" })} ${hour}`;
}

/** @param {Alarm} alarm */
export function alarmTitle({ kind, level, tool }) {
  const name = kind[0].toUpperCase() + kind.slice(1).replace("-", " ");
  return `${name} ${level === "warn" ? "warning" : "alarm"}${tool > 0 ? `, T${tool}` : ""}`;
}

/** @param {Bore} bore */
export function boreName({ feature, part, serial }) {
  return `${feature}, part ${serial ?? part}`;
}

/**
 * A number as people type it, with a point or a comma; NaN for anything else.
 * @param {string} text
 */
export function decimal(text) {
  const plain = text.trim().replace("−", "-").replace(",", ".");
  return /^[-+]?(\d{1,9}(\.\d+)?|\.\d+)$/.test(plain) ? Number(plain) : NaN;
}

/** @param {(string | false)[]} parts */
export function joined(...parts) {
  return parts.filter(Boolean).join(" · ");
}
