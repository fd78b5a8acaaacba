// One bore with all its readings. It can be any that the agent still holds.

import { explained, get } from "./api.js";
import { ask, refused, saying } from "./ask.js";
import { open, toast } from "./dialogs.js";
import { button, byId, element, fill, setTexts } from "./dom.js";
import { feed } from "./feed.js";
import { formChart } from "./form-chart.js";
import { bare, boreName, joined, known, size } from "./format.js";
import { changeReading, cutPasses, enterGauging } from "./gauging.js";
import { sizeText, sizeVerdict } from "./verdicts.js";

const dialog = /** @type {HTMLDialogElement} */ (byId("bore-sheet"));

const showForm = formChart("sheet-form");

const STATES = {
  taken: "",
  doubted: "doubted: it changes no offset yet",
  corrected: "replaced by a later one",
  withdrawn: "withdrawn",
};

/** @type {Bore | undefined} */
let shown;
let shownWithEntry = 0;
let question = "";

/**
 * @param {Bore} bore
 * @param {Reading} reading
 */
function buttons(bore, reading) {
  const { state, pass, z_mm: zMm } = reading;
  const offered = {
    Confirm:
      state === "doubted" && (() => changeReading("Confirm", bore, reading)),
    Correct:
      (state === "doubted" || state === "taken") &&
      (() => gauge({ bore, pass, zMm })),
    Withdraw:
      state !== "withdrawn" && (() => changeReading("Withdraw", bore, reading)),
  };
  return Object.entries(offered).flatMap(([caption, action]) =>
    action ? [button(caption, action, { "data-changes": "" })] : [],
  );
}

/**
 * @param {Bore} bore
 * @param {Reading} reading
 */
function row(bore, reading) {
  const about = joined(
    `Pass ${reading.pass}`,
    known(reading.z_mm) && `Z ${bare(reading.z_mm, 1, "mm")}`,
    reading.who,
    STATES[reading.state],
  );
  return element(
    "li",
    { "data-state": reading.state },
    element(
      "p",
      {},
      element("b", {}, size(reading.diameter_mm)),
      element("span", { class: "note" }, about),
    ),
    ...buttons(bore, reading),
  );
}

/** @param {Bore} bore */
function draw(bore) {
  const { level, word, reason } = sizeVerdict(bore);
  const doubted = bore.readings.some(({ state }) => state === "doubted");
  shown = bore;
  showForm(bore);
  byId("bore-sheet-verdict").dataset.level = level;
  setTexts({
    "bore-sheet-title": joined(`Bore ${bore.number}`, boreName(bore)),
    "bore-sheet-word": joined(word, sizeText(bore)),
    "bore-sheet-reason": doubted && question ? question : reason,
  });
  byId("no-readings").hidden = bore.readings.length > 0;
  byId("bore-sheet-gauge").hidden = cutPasses(bore).length === 0;
  fill("readings", [bore.number, bore.readings], () =>
    bore.readings.map((reading) => row(bore, reading)).reverse(),
  );
}

/** A bore that has left the status is asked for again when the journal has news. */
export function showBoreSheet() {
  if (!dialog.open) {
    return;
  }
  const number = shown?.number;
  const live = feed.status?.bores.find((bore) => bore.number === number);
  const entry = feed.journal.at(0)?.id ?? 0;
  if (live) {
    draw(live);
  } else if (entry !== shownWithEntry) {
    shownWithEntry = entry;
    get(`bores/${number}`).then(
      (bore) => shown?.number === number && draw(bore),
      (error) => toast(explained(error)),
    );
  }
}

/**
 * @param {Bore} bore
 * @param {string} asking what the agent wants to know of a doubted reading
 */
export function openBoreSheet(bore, asking = "") {
  question = asking;
  draw(bore);
  open(dialog);
}

/**
 * A doubted reading leads to its bore's sheet, where it can be confirmed, corrected or withdrawn.
 * @param {import("./gauging.js").Place} place
 */
export function gauge(place) {
  enterGauging(place, (number, outcome) => {
    const asking = `${outcome.message} ${outcome.question}`;
    get(`bores/${number}`).then(
      (bore) => openBoreSheet(bore, asking),
      () => toast({ done: false, message: asking }),
    );
  });
}

function findBore() {
  ask({
    wording: saying("Find a bore", "The agent holds the last 1,000."),
    field: { label: "Bore number", kind: "number" },
    confirm: "Find",
    anonymous: true,
    submit: (text) =>
      /^\d{1,15}$/.test(text)
        ? get(`bores/${text}`).then(
            (bore) => () => openBoreSheet(bore),
            explained,
          )
        : refused("Give the bore's number, such as 12."),
  });
}

byId("find-bore").addEventListener("click", findBore);
byId("bore-sheet-gauge").addEventListener(
  "click",
  () => shown && gauge({ bore: shown }),
);
