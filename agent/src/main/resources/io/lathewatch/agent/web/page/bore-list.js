// The latest bores, newest first, and what the readings say of each feature.

import { openBoreSheet } from "./bore-sheet.js";
import { button, byId, element, fill, icon } from "./dom.js";
import {
  bareSize,
  boreName,
  fixed,
  joined,
  known,
  signed,
  size,
} from "./format.js";
import { sizeText, sizeVerdict } from "./verdicts.js";

/** @param {Bore} bore */
function row(bore) {
  const { level, word } = sizeVerdict(bore);
  const opens = button("", () => openBoreSheet(bore), { "data-level": level });
  opens.append(
    icon(),
    element("span", {}, joined(String(bore.number), boreName(bore))),
    element("b", {}, word),
    element(
      "span",
      { class: known(bore.gauged_error_um) ? "size" : "size estimate" },
      sizeText(bore),
    ),
  );
  return element("li", {}, opens);
}

/** @param {Feature} feature */
function featureRow({ name, limits_mm: limits, gauged }) {
  const [low, high] = gauged.cpk_interval ?? [];
  const text = joined(
    limits ? `${bareSize(limits[0])} to ${size(limits[1])}` : "",
    `${gauged.count} gauged`,
    known(gauged.mean_um) && `mean ${signed(gauged.mean_um, 1, "µm")}`,
    known(gauged.cpk) &&
      `Cpk ${fixed(gauged.cpk, 2)} (95 %: ${fixed(low, 2)} to ${fixed(high, 2)})`,
  );
  return [element("dt", {}, name), element("dd", {}, text)];
}

/**
 * @param {Bore[]} bores
 * @param {Feature[]} features
 */
export function showBoreList(bores, features) {
  const ended = bores.filter((bore) => bore.state !== "working");
  byId("bores").hidden = ended.length === 0;
  fill(
    "bore-list",
    ended.map((bore) => [bore.number, sizeVerdict(bore), sizeText(bore)]),
    () => ended.map(row).reverse(),
  );
  fill("capability", features, () => features.flatMap(featureRow));
}
