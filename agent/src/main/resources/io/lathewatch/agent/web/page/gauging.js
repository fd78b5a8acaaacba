// Enters, corrects, confirms and withdraws readings. Each names the bore and pass of its dialog.

import { post } from "./api.js";
import { ask, labelled, refused, saying } from "./ask.js";
import { element, options, select } from "./dom.js";
import { feed } from "./feed.js";
import {
  bare,
  boreName,
  decimal,
  fixed,
  joined,
  known,
  size,
} from "./format.js";
import { signedIn } from "./session.js";
import { displayed, inInches, typedMm, unitLabel } from "./units.js";
import { SIGMAS, sizeVerdict } from "./verdicts.js";

/**
 * @typedef {object} Place
 * @property {Bore} bore
 * @property {number} [pass] the last one that was cut, if left out
 * @property {number | null} [zMm]
 */

/** @typedef {(bore: number, outcome: Outcome) => void} OnDoubt */

const IN_MM = {
  field: "diameter_mm",
  unit: "mm",
  words: "millimetres",
  example: "50.004",
  exampleZ: "-20",
};
const IN_INCHES = {
  field: "diameter_in",
  unit: "inches",
  words: "inches",
  example: "2.0004",
  exampleZ: "-0.75",
};

const entry = () => (inInches() ? IN_INCHES : IN_MM);

/** @param {Bore} bore */
export function cutPasses(bore) {
  return bore.passes.filter((pass) => pass.measured);
}

/**
 * @param {Bore} bore
 * @returns {[number, string][]} the last pass first
 */
function passOptions(bore) {
  return cutPasses(bore)
    .reverse()
    .map(({ number }) => [number, `${number} of ${bore.pass_count}`]);
}

/** @param {Pass | undefined} pass */
function expectation(pass) {
  if (!known(pass?.expected_mm)) {
    return `The forces give no size; the nominal is Ø ${fixed(pass?.nominal_mm, 3, "mm")}.`;
  }
  const spreadUm = SIGMAS * (pass.expected_sigma_um ?? NaN);
  return `Expected Ø ≈ ${fixed(pass.expected_mm, 3, "mm")} ±${fixed(spreadUm, 0, "µm")}.`;
}

/** @param {Place} place */
function expectationAt({ bore, pass, zMm }) {
  if (pass !== bore.pass_count || !known(zMm) || !bore.form.length) {
    return expectation(bore.passes.find(({ number }) => number === pass));
  }
  const off = (/** @type {{z_mm: number}} */ at) => Math.abs(at.z_mm - zMm);
  const near = bore.form.reduce((a, b) => (off(b) < off(a) ? b : a));
  return `Expected near Z ${bare(near.z_mm, 0, "mm")}: Ø ≈ ${fixed(bore.target_mm + near.error_um / 1000, 3, "mm")} ±${fixed(SIGMAS * near.sigma_um, 0, "µm")}.`;
}

/** @param {Place} place */
function wording({ bore, pass, zMm }) {
  const earlier = bore.readings.find(
    (reading) =>
      reading.pass === pass &&
      reading.z_mm === zMm &&
      ["taken", "doubted"].includes(reading.state),
  );
  return {
    title: `Bore ${bore.number}, pass ${pass}`,
    text: [
      `${boreName(bore)}.`,
      expectationAt({ bore, pass, zMm }),
      earlier ? `This replaces ${size(earlier.diameter_mm)}.` : "",
    ].join(" "),
  };
}

/** @param {string} text */
function typedZ(text) {
  return text.trim() ? typedMm(decimal(text)) : null;
}

/**
 * The choices are those of the moment that the dialog opens; the lathe's progress changes none.
 * @param {Place} start
 */
function placeChoices(start) {
  const others = (feed.status?.bores ?? []).filter(
    (bore) => bore.number !== start.bore.number && cutPasses(bore).length > 0,
  );
  const bores = [start.bore, ...others].sort((a, b) => b.number - a.number);
  const bore = select(
    "ask-bore",
    bores.map((one) => [
      one.number,
      joined(String(one.number), boreName(one), sizeVerdict(one).word),
    ]),
  );
  const pass = select("ask-pass", passOptions(start.bore));
  const z = /** @type {HTMLInputElement} */ (
    element("input", { id: "ask-z", autocomplete: "off", placeholder: "any" })
  );
  bore.value = String(start.bore.number);
  pass.value = String(start.pass ?? pass.value);
  const startZ = known(start.zMm)
    ? String(Number(displayed(start.zMm, "mm").toFixed(6)))
    : "";
  z.value = startZ;
  bore.addEventListener("change", () =>
    pass.replaceChildren(...options(passOptions(bores[bore.selectedIndex]))),
  );
  return {
    controls: [
      labelled("Bore", bore),
      labelled("Pass", pass),
      labelled(`At Z ${unitLabel("mm")}`, z),
    ],
    /** @returns {Place} */
    chosen: () => ({
      bore: bores[bore.selectedIndex],
      pass: Number(pass.value),
      zMm: z.value === startZ ? (start.zMm ?? null) : typedZ(z.value),
    }),
  };
}

/**
 * @param {Place} place
 * @param {number} diameter in the display unit
 * @param {OnDoubt} onDoubt
 */
async function send({ bore, pass, zMm }, diameter, onDoubt) {
  const { field, words, example, exampleZ } = entry();
  if (!(diameter > 0)) {
    return refused(`Give the diameter in ${words}, such as ${example}.`);
  }
  if (Number.isNaN(zMm)) {
    return refused(
      `Give Z in ${words}, such as ${exampleZ}, or leave it empty.`,
    );
  }
  const outcome = await post("gauging", {
    bore: bore.number,
    pass,
    z_mm: zMm ?? undefined,
    [field]: diameter,
  });
  return outcome.question ? () => onDoubt(bore.number, outcome) : outcome;
}

export const enterGauging = signedIn(
  (/** @type {Place} */ start, /** @type {OnDoubt} */ onDoubt) => {
    const { controls, chosen } = placeChoices(start);
    ask({
      wording: () => wording(chosen()),
      choices: controls,
      field: { label: `Gauged diameter in ${entry().unit}`, kind: "number" },
      confirm: "Enter",
      submit: (text) => send(chosen(), decimal(text), onDoubt),
    });
  },
);

const CONSEQUENCE = {
  Confirm:
    "Confirm it only if you have gauged again, or the tool has been set again. The next offsets will follow it.",
  Withdraw: "The agent goes on as if it had never been entered.",
};

export const changeReading = signedIn(
  (
    /** @type {"Confirm" | "Withdraw"} */ verb,
    /** @type {Bore} */ bore,
    /** @type {Reading} */ { number, pass, diameter_mm },
  ) =>
    ask({
      wording: saying(
        `${verb} ${size(diameter_mm)}?`,
        `Bore ${bore.number}, pass ${pass}. ${CONSEQUENCE[verb]}`,
      ),
      confirm: verb,
      submit: () =>
        post(`bores/${bore.number}/readings/${number}/${verb.toLowerCase()}`),
    }),
);
