// The passes of the latest bore.

import { byId, element, fill, setTexts } from "./dom.js";
import { bare, bareSigned, bareSize, fixed, joined, known } from "./format.js";

const STATES = {
  working: "in work",
  finished: "finished",
  abandoned: "stopped",
};

/** A control rounds a smaller offset to nothing. */
const LEAST_OFFSET_UM = 0.5;

/**
 * @param {string} text
 * @param {string} remark
 */
function cell(text, remark = "") {
  return element("td", {}, remark && element("small", {}, `${remark} `), text);
}

/**
 * An offset stands bare only once the program has applied it.
 * @param {Pass | undefined} pass
 */
function offsetCell(pass) {
  if (!known(pass?.offset_um)) {
    return cell(bareSigned(pass?.applied_um, 1, "µm"));
  }
  const { offset_um: offset, applied_um: applied, written } = pass;
  if (known(applied) && (applied !== 0 || Math.abs(offset) < LEAST_OFFSET_UM)) {
    return cell(bareSigned(applied, 1, "µm"));
  }
  const fate = known(applied) ? "not applied" : "written";
  return cell(bareSigned(offset, 1, "µm"), written ? fate : "not written");
}

/** @param {Pass | undefined} pass */
function resultCell(pass) {
  if (pass?.gauged || !known(pass?.result_mm)) {
    return cell(bareSize(pass?.result_mm, 3), pass?.gauged ? "gauged" : "");
  }
  return element(
    "td",
    { class: "estimate" },
    `≈ ${bare(pass.result_mm, 3, "mm")}`,
  );
}

/** @param {Bore} bore */
function rows(bore) {
  return Array.from({ length: bore.pass_count }, (_, index) => {
    const pass = bore.passes.find(({ number }) => number === index + 1);
    const current =
      bore.state === "working" &&
      pass !== undefined &&
      pass === bore.passes.at(-1);
    return element(
      "tr",
      { "aria-current": String(current) },
      cell(`${index + 1}${current ? " ◂" : ""}`),
      cell(bare(pass?.nominal_mm, 3, "mm")),
      offsetCell(pass),
      cell(fixed(pass?.measured?.fp_n, 0)),
      resultCell(pass),
    );
  });
}

/** @param {Bore | undefined} bore */
export function showPasses(bore) {
  setTexts({
    "passes-name": bore
      ? joined(`Bore ${bore.number}, ${STATES[bore.state]}`, bore.feature)
      : "",
  });
  byId("no-passes").hidden = Boolean(bore);
  fill("pass-rows", bore ?? null, () => (bore ? rows(bore) : []));
}
