// The one dialog that asks the operator for a confirmation, a number or a text.

import { operator } from "./api.js";
import { button, byId, setTexts } from "./dom.js";

/**
 * @typedef {object} Question
 * @property {string} title
 * @property {string} text
 * @property {string} confirm the caption of the button that submits
 * @property {{label: string, kind: "number" | "secret"}} [field]
 * @property {boolean} [anonymous] whether the operator's name is left out
 * @property {(value: string) => Promise<Outcome>} submit
 */

const TOAST_MS = { done: 4000, refused: 12000 };
const ERASE = "⌫";
const KEYS = ["7", "8", "9", ERASE, "4", "5", "6", ".", "1", "2", "3", "0"];

const dialog = /** @type {HTMLDialogElement} */ (byId("ask"));
const value = /** @type {HTMLInputElement} */ (byId("ask-value"));
const who = /** @type {HTMLInputElement} */ (byId("ask-who"));
const confirm = /** @type {HTMLButtonElement} */ (byId("ask-confirm"));

/** @type {Question | null} */
let open = null;
let toastTimer = 0;

/** @param {Question} question */
export function ask(question) {
  const { title, text, field } = question;
  open = question;
  setTexts({
    "ask-title": title,
    "ask-text": text,
    "ask-label": field?.label ?? "",
    "ask-confirm": question.confirm,
  });
  value.value = "";
  value.type = field?.kind === "secret" ? "password" : "text";
  value.inputMode = field?.kind === "number" ? "none" : "text";
  who.value = operator.get();
  confirm.disabled = false;
  byId("ask-field").hidden = !field;
  byId("keypad").hidden = field?.kind !== "number";
  byId("ask-who-field").hidden = Boolean(question.anonymous);
  byId("ask-refusal").hidden = true;
  dialog.showModal();
  (field ? value : who.value ? byId("ask-cancel") : who).focus();
}

/** @param {Outcome} outcome */
export function toast({ done, message }) {
  setTexts({ "toast-text": message });
  byId("toast").dataset.level = done ? "ok" : "alarm";
  byId("toast").hidden = false;
  clearTimeout(toastTimer);
  toastTimer = window.setTimeout(
    () => (byId("toast").hidden = true),
    done ? TOAST_MS.done : TOAST_MS.refused,
  );
}

/** @param {Question} question */
async function answer(question) {
  if (!question.anonymous) {
    if (!who.value.trim()) {
      return {
        done: false,
        message: "Give your name. The journal records who made each change.",
      };
    }
    operator.set(who.value.trim());
  }
  return question.submit(value.value.trim());
}

/**
 * A refusal keeps the dialog open, so that a mistyped figure can be put right.
 * @param {Question} question
 */
async function submit(question) {
  confirm.disabled = true;
  byId("ask-refusal").hidden = true;
  const outcome = await answer(question);
  if (open !== question || !dialog.open) {
    toast(outcome);
  } else if (outcome.done) {
    dialog.close();
    toast(outcome);
  } else {
    setTexts({ "ask-refusal": outcome.message });
    byId("ask-refusal").hidden = false;
    confirm.disabled = false;
  }
}

/** @param {string} key */
function press(key) {
  value.value = key === ERASE ? value.value.slice(0, -1) : value.value + key;
}

byId("keypad").append(...KEYS.map((key) => button(key, () => press(key))));
byId("ask-cancel").addEventListener("click", () => dialog.close());
byId("ask-form").addEventListener("submit", (event) => {
  event.preventDefault();
  if (open) {
    submit(open);
  }
});
