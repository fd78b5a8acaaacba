// What the operator can do, and what each action asks first.

import { Refusal, get, operator, post, token } from "./api.js";
import { ask, toast } from "./ask.js";
import { feed } from "./feed.js";
import { alarmTitle, fixed } from "./format.js";

/** @param {string} message */
const refused = async (message) => ({ done: false, message });

export function signIn() {
  ask({
    title: "Sign in",
    text: "Give the token from the file operator-token in the agent's data folder. This device keeps it.",
    field: { label: "Token", kind: "secret" },
    confirm: "Sign in",
    anonymous: true,
    submit: tryToken,
  });
}

/** @param {string} secret */
async function tryToken(secret) {
  if (!/^[\w-]+$/.test(secret)) {
    return refused("A token has only letters, digits, - and _.");
  }
  token.set(secret);
  try {
    const mayChange = (await get("session")).may_change;
    return {
      done: true,
      message: mayChange ? "Signed in." : "Signed in to view only.",
    };
  } catch (error) {
    return refused(
      error instanceof Refusal ? error.message : "The agent did not answer.",
    );
  }
}

/**
 * Makes an action ask for the token where this device has none.
 * @template {unknown[]} A
 * @param {(...args: A) => void} action
 * @returns {(...args: A) => void}
 */
function signedIn(action) {
  return (...args) => (feed.session.may_change ? action(...args) : signIn());
}

/**
 * One press is enough once the operator's name is known.
 * @param {string} title
 * @param {string} confirm
 * @param {string} route
 */
function atOnce(title, confirm, route) {
  if (operator.get()) {
    post(route).then(toast);
  } else {
    ask({ title, text: "", confirm, submit: () => post(route) });
  }
}

export const changeOperator = signedIn(() =>
  ask({
    title: "Operator",
    text: "Changes made on this device are recorded under this name.",
    confirm: "Save",
    submit: async () => ({
      done: true,
      message: `The operator is ${operator.get()}.`,
    }),
  }),
);

export const acknowledge = signedIn((/** @type {Alarm} */ alarm) =>
  atOnce(alarmTitle(alarm), "Acknowledge", `alarms/${alarm.id}/acknowledge`),
);

/** Disarming is the safe way, so it waits for nothing, not even a name. */
export const disarm = signedIn(() => post("disarm").then(toast));

export const arm = signedIn(() =>
  ask({
    title: "Arm the agent?",
    text: "Armed, it writes to the CNC: its offsets move the tool and change the size of the bore.",
    confirm: "Arm",
    submit: () => post("arm"),
  }),
);

export const newEdge = signedIn((/** @type {Tool} */ tool) =>
  ask({
    title: `New edge on T${tool.number}?`,
    text: "Confirm that the insert has been indexed or replaced. Its wear starts again from zero.",
    confirm: "Confirm new edge",
    submit: () => post(`tools/${tool.number}/new-edge`),
  }),
);

export const enterVb = signedIn((/** @type {Tool} */ tool) =>
  ask({
    title: `Measured VB of T${tool.number}`,
    text: "The width of the flank wear land. It corrects the estimate.",
    field: { label: "VB in µm", kind: "number" },
    confirm: "Enter",
    submit: (text) =>
      /^\d+$/.test(text)
        ? post(`tools/${tool.number}/measured-vb`, { vb_um: Number(text) })
        : refused("Give VB in whole micrometres: 0.15 mm is 150."),
  }),
);

export const enterGauging = signedIn((/** @type {Bore} */ bore) =>
  ask({
    title: "Gauged diameter",
    text: `Of the bore just finished, or after the last pass of the one in work. The target is Ø ${fixed(bore.target_mm, 3, "mm")}.`,
    field: { label: "Diameter in mm", kind: "number" },
    confirm: "Enter",
    submit: (text) =>
      /^\d+([.,]\d+)?$/.test(text)
        ? post("gauging", { diameter_mm: Number(text.replace(",", ".")) })
        : refused("Give the diameter in millimetres, such as 50.004."),
  }),
);

export const inject = signedIn((/** @type {string} */ fault) =>
  post(`faults/${encodeURIComponent(fault)}`).then(toast),
);
