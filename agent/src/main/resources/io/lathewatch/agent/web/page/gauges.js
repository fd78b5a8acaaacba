// Each gauge with the bore that its next reading is for, and what came of the CMM's files.

import { get } from "./api.js";
import { button, byId, element, fill } from "./dom.js";
import { clock, joined, size } from "./format.js";
import { change, field, form, marked, take } from "./quality-dom.js";
import { signedIn } from "./session.js";

const UNIT_WORDS = { mm: "mm", inch: "inches", um: "µm" };

/** @type {GaugeView[]} as they are on the screen, which is what a typed reading goes by */
let shown = [];

export const gaugesCard = element(
  "section",
  { id: "gauges", class: "card quality", hidden: "" },
  element("div", { class: "heading" }, element("h2", {}, "Gauges")),
  element("div", { id: "gauge-list" }),
  element("div", { id: "cmm", class: "live" }),
);

/**
 * @param {string} caption
 * @param {string} route
 * @param {object} fields
 */
function action(caption, route, fields) {
  return button(
    caption,
    signedIn(() => void change(route, fields)),
    { "data-changes": "" },
  );
}

/**
 * The parts that hold typed text are made once, and outlive each poll.
 * @param {GaugeView} gauge
 * @param {number} index
 */
function frame({ name, type, feature, unit }, index) {
  const part = field("Part to be gauged: scan or type", {
    id: `gauge-part-${index}`,
  });
  const reading = field(`Reading in ${UNIT_WORDS[unit]}`, {
    id: `gauge-reading-${index}`,
  });
  const owner = field("Part that it is of: scan or type", {
    id: `gauge-owner-${index}`,
  });
  const aim = form([part.label], "Choose", () => {
    const text = take(part.input);
    change("gauges/aim", { gauge: name, part: text || undefined }).then(
      ({ done }) => done && reading.input.focus(),
    );
  });
  const typed = form([reading.label], "Enter", () => {
    const { next } = shown[index];
    change("gauges/type", {
      gauge: name,
      text: take(reading.input),
      bore: next?.bore,
      pass: next?.pass ?? undefined,
    });
  });
  const settle = form([owner.label], "Assign", () =>
    change(`gauges/held/${shown[index].held?.id}`, {
      gauge: name,
      part: take(owner.input),
    }),
  );
  return element(
    "div",
    { class: "gauge" },
    element("h3", {}, `${name} · ${feature}`),
    element("div", { id: `gauge-${index}`, class: "live" }),
    element("div", { id: `gauge-held-${index}`, hidden: "" }, settle),
    aim,
    ...(type === "keyboard" ? [typed] : []),
  );
}

/** @param {GaugeView} gauge */
function state({ name, fault, next, named, held, last, ignored, can_ask }) {
  const target =
    next &&
    joined(
      `part ${next.serial ?? `no. ${next.part}`}`,
      `bore ${next.bore}`,
      next.pass !== null && `pass ${next.pass}`,
    );
  return [
    fault && marked("alarm", element("b", {}, "Unplugged. "), fault),
    marked(
      target ? "ok" : "unknown",
      element(
        "b",
        {},
        target ? `Next reading: ${target}` : "Next reading: choose its part",
      ),
    ),
    last && marked(last.done && !last.question ? "idle" : "warn", last.message),
    ignored &&
      element("p", { class: "note" }, `Not taken as a reading: ${ignored}`),
    held &&
      marked(
        "warn",
        element(
          "b",
          {},
          `${size(held.diameter_mm)} waits. Which part is it of?`,
        ),
      ),
    element(
      "div",
      { class: "actions" },
      ...(can_ask ? [action("Read", "gauges/ask", { gauge: name })] : []),
      ...(named ? [action("Choose none", "gauges/aim", { gauge: name })] : []),
      ...(held
        ? [action("Discard", `gauges/held/${held.id}`, { gauge: name })]
        : []),
    ),
  ].filter((node) => node instanceof Node);
}

/** @param {CmmResult} result */
function cmmFile({ id, file, time_ms, rows, taken, fault, unmatched }) {
  const head = `${file} · ${clock(time_ms)} · ${fault || `${taken} of ${rows} taken`}`;
  if (!fault && taken === rows) {
    return marked("ok", head);
  }
  const more = rows - taken - unmatched.length;
  return element(
    "details",
    {},
    element("summary", {}, marked("warn", head)),
    ...unmatched.map((row) =>
      element(
        "p",
        {},
        `Line ${row.line}: ${joined(row.serial, row.feature, row.size_mm !== null && size(row.size_mm))}. ${row.fault}`,
      ),
    ),
    element("p", {}, more > 0 ? `And ${more} more.` : ""),
    action("Try again", `cmm/${id}/retry`, {}),
  );
}

/** @param {CmmView} cmm */
function cmmState({ folder, fault, files }) {
  return [
    element("h3", {}, `CMM · ${folder}`),
    ...(fault ? [marked("alarm", fault)] : []),
    element("div", { class: "listing" }, ...files.map(cmmFile)),
    element(
      "p",
      { class: "note" },
      files.length > 0 ? "" : "No file has come yet.",
    ),
  ];
}

export async function showGauges() {
  /** @type {{gauges: GaugeView[], cmm: CmmView | null}} */
  const { gauges, cmm } = await get("gauges");
  shown = gauges;
  gaugesCard.hidden = gauges.length === 0 && !cmm;
  fill(
    "gauge-list",
    gauges.map(({ name, type, feature, unit }) => [name, type, feature, unit]),
    () => gauges.map(frame),
  );
  gauges.forEach((gauge, index) => {
    fill(`gauge-${index}`, gauge, () => state(gauge));
    byId(`gauge-held-${index}`).hidden = !gauge.held;
  });
  fill("cmm", cmm, () => (cmm ? cmmState(cmm) : []));
}
