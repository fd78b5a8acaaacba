// What the operator can say of a cutting edge. Each entry names the edge that its dialog shows.

import { post } from "./api.js";
import { ask, labelled, refused, saying } from "./ask.js";
import { select } from "./dom.js";
import { decimal, fixed } from "./format.js";
import { signedIn } from "./session.js";
import { inInches, unitName } from "./units.js";

export const newEdge = signedIn((/** @type {Tool} */ { number, edge }) =>
  ask({
    wording: saying(
      `New edge on T${number}?`,
      `Confirm that edge ${edge.edge} has been indexed or replaced. The wear starts again from zero. To undo it, withdraw it under Entries.`,
    ),
    confirm: "Confirm new edge",
    submit: () => post(`tools/${number}/new-edge`, { edge: edge.edge }),
  }),
);

export const inspected = signedIn(
  (/** @type {Tool} */ { number, edge, breakage }) =>
    ask({
      wording: saying(
        `Is edge ${edge.edge} of T${number} whole?`,
        "Confirm that you have looked at the edge, and that it is fit to cut. If you changed it, press New edge instead.",
      ),
      confirm: "It is whole",
      submit: () => post(`tools/${number}/inspected`, { breakage }),
    }),
);

export const enterVb = signedIn((/** @type {Tool} */ { number, edge }) => {
  const which = select("ask-edge", [
    [edge.edge, `${edge.edge}, in the tool`],
    [edge.edge - 1, `${edge.edge - 1}, taken out`],
  ]);
  ask({
    wording: () => ({
      title: `VB of T${number}, edge ${which.value}`,
      text: `The width of the flank wear land. It corrects the estimate.${inInches() ? " 0.006 in is 6 thou." : ""}`,
    }),
    choices: edge.edge > 1 ? [labelled("Edge", which)] : [],
    field: { label: `VB in ${unitName("µm")}`, kind: "number" },
    confirm: "Enter",
    submit: (text) => typedVb(number, Number(which.value), text),
  });
});

/**
 * @param {number} tool
 * @param {number} edge
 * @param {string} text
 */
function typedVb(tool, edge, text) {
  const vb = decimal(text);
  if (inInches()) {
    return vb >= 0
      ? sendVb(tool, { edge, vb_thou: vb }, `${vb} thou`)
      : refused("Give VB in thou: 0.006 in is 6.");
  }
  return /^\d{1,9}$/.test(text)
    ? sendVb(tool, { edge, vb_um: vb }, fixed(vb, 0, "µm"))
    : refused("Give VB in whole micrometres: 0.15 mm is 150.");
}

/**
 * @param {number} tool
 * @param {{edge: number, vb_um?: number, vb_thou?: number}} entry
 * @param {string} inWords
 */
async function sendVb(tool, entry, inWords) {
  const route = `tools/${tool}/measured-vb`;
  const outcome = await post(route, entry);
  const { question } = outcome;
  return question
    ? () =>
        ask({
          wording: saying("The forces say otherwise", question),
          confirm: `Yes, ${inWords}`,
          submit: () => post(route, { ...entry, confirm: true }),
        })
    : outcome;
}

/** @param {EdgeEntry} entry */
export function entryText({ kind, edge, vb_um, odd }) {
  return kind === "new-edge"
    ? `Change to edge ${edge}`
    : `VB of ${fixed(vb_um, 0, "µm")} on edge ${edge}${odd ? ", against the forces" : ""}`;
}

export const withdrawEntry = signedIn(
  (/** @type {number} */ tool, /** @type {EdgeEntry} */ entry) =>
    ask({
      wording: saying(
        `Withdraw this entry of T${tool}?`,
        `${entryText(entry)}. The agent goes on as if it had never been made.`,
      ),
      confirm: "Withdraw",
      submit: () => post(`tools/${tool}/entries/${entry.id}/withdraw`),
    }),
);
