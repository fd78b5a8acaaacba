// Readings, VB entries and inspections: each goes to the object that its dialog names.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const { sees, fits, press, confirm, keyIn } = require("./browser.cjs");
const {
  reads,
  top,
  tool,
  edge,
  bore,
  nextBoreInWork,
} = require("./staged.cjs");

const READING = {
  number: 1,
  pass: 1,
  z_mm: -20,
  diameter_mm: 49.02,
  who: "cnc",
  state: "doubted",
};

async function aChangeNeedsAName({ page, show, sent }) {
  await show();
  await page.tap("#arming");
  await page.tap("#ask-confirm");
  await sees(page, "#ask-refusal", "Give your name");
  await page.fill("#ask-who", "night shift");
  await confirm(page);
  assert.deepEqual(await sent(["arm", {}]), ["night shift"]);
}

async function aReadingGoesToTheBoreOfItsDialog({ page, show, sent }) {
  const wait = { bore: 4, pass: 1, waited_s: 42.2, limit_s: 300 };
  await show(nextBoreInWork, top({ waiting_for_gauge: wait }));
  await reads(page, "#bore-verdict", "Gauge now");
  await reads(
    page,
    "#gauge-wait",
    /bore 4, pass 1\. It has waited 42 s.* 300 s/,
  );
  await fits(page, "waiting");
  await page.tap("#enter-gauging");
  await reads(page, "#ask-title", "Bore 4, pass 1");
  await reads(
    page,
    "#ask-text",
    /seat, part 4\. Expected Ø ≈ 48\.990 mm ±3 µm/,
  );
  await page.selectOption("#ask-bore", "2");
  await reads(page, "#ask-title", "Bore 2, pass 1");
  await show(nextBoreInWork, nextBoreInWork);
  await page.fill("#ask-value", "50,004");
  await fits(page, "gauging");
  await confirm(page);
  await sent(["gauging", { bore: 2, pass: 1, diameter_mm: 50.004 }]);
}

async function aHandGaugeIsOfThePassJustCut({ page, show, sent }) {
  const secondPassCut = ({ bores: [, , , { passes }] }) =>
    passes.push({ ...passes[0], number: 2 });
  const stopped = ({ control }) => (control.spindle_rpm = 0);
  for (const [number, pass, ...edits] of [
    [3, 1],
    [4, 2, stopped],
  ]) {
    await show(nextBoreInWork, secondPassCut, ...edits);
    await page.tap("#enter-gauging");
    await page.fill("#ask-value", "49.5");
    await confirm(page);
    await sent(["gauging", { bore: number, pass, diameter_mm: 49.5 }]);
  }
}

async function aDoubtedReadingIsConfirmedOrCorrected({ page, show, sent }) {
  await show(bore(2, { verdict: "suspect", readings: [READING] }));
  await page.locator("#bore-list button", { hasText: "Suspect" }).tap();
  await fits(page, "readings");
  const readings = page.locator("#readings");
  await press(readings, "Correct");
  await reads(page, "#ask-text", /This replaces 49\.0200 mm/);
  await page.fill("#ask-value", "48.991");
  await confirm(page);
  await press(readings, "Confirm");
  await confirm(page);
  await page.tap("#bore-sheet-close");
  await sent(
    ["gauging", { bore: 2, pass: 1, z_mm: -20, diameter_mm: 48.991 }],
    ["bores/2/readings/1/confirm", {}],
  );
}

async function aBoreThatLeftTheStatusIsFound({ page, sent }) {
  await page.tap("#find-bore");
  await page.fill("#ask-value", "700");
  await confirm(page);
  await sees(page, "#bore-sheet-title", "Bore 700");
  await press(page.locator("#readings"), "Withdraw");
  await confirm(page);
  await page.tap("#bore-sheet-close");
  await sent(["bores/700/readings/1/withdraw", {}]);
}

async function aVbKeepsItsEdgeAndEnterAddsNoDigit({ page, show, sent }) {
  await page.tap("#enter-vb");
  await show(edge({ edge: 3 }));
  await reads(page, "#ask-title", "VB of T1, edge 2");
  await keyIn(page, "159⌫0");
  await page.keyboard.press("Enter");
  await page.locator("#ask").waitFor({ state: "hidden" });
  await sent(["tools/1/measured-vb", { edge: 2, vb_um: 150 }]);
}

async function anOddVbIsAskedAbout({ page, sent, answer }) {
  const route = "tools/1/measured-vb";
  const question = "Is 900 µm right?";
  await answer(route, { done: false, message: '"confirm": true', question });
  await page.tap("#enter-vb");
  await page.selectOption("#ask-edge", "2");
  await page.fill("#ask-value", "900");
  await page.tap("#ask-confirm");
  await sees(page, "#ask-text", question);
  await sent([route, { edge: 2, vb_um: 900 }]);
  await confirm(page);
  await sent([route, { edge: 2, vb_um: 900, confirm: true }]);
}

async function aNewEdgeIsUndone({ page, show, sent }) {
  const entry = { kind: "new-edge", vb_um: null, odd: false };
  const entries = [
    { ...entry, id: 6, edge: 2, withdrawable: false },
    { ...entry, id: 7, edge: 3, withdrawable: true },
  ];
  const material = {
    name: "cast",
    basis: "material",
    learned_cuts: 9,
    last_cut: true,
    rests_on: "the handbook, and 9 cuts.",
  };
  await show(
    edge({ edge: 3, entries, doubt: "VB may be 240 µm: measure it." }),
    tool({
      materials: [
        { ...material, name: "", learned_cuts: 0, last_cut: false },
        material,
      ],
    }),
  );
  await reads(page, "#tool-verdict", "Not sure");
  await sees(page, "#wear-doubt", "VB may be 240 µm");
  await reads(
    page,
    "#rests-on",
    "Prediction in cast rests on: the handbook, and 9 cuts.",
  );
  await page.tap("#tool-entries");
  await fits(page, "entries");
  const saved = page.waitForEvent("download");
  await press(page, "Save as calibration");
  assert.equal((await saved).suggestedFilename(), "tool-1-cast.toml");
  assert.equal(
    fs.readFileSync(await (await saved).path(), "utf8"),
    "calibration_version = 2",
  );
  await press(page, "Withdraw");
  await reads(page, "#ask-text", /^Change to edge 3/);
  await confirm(page);
  await page.tap("#tool-sheet-close");
  await sent(["tools/1/entries/7/withdraw", {}]);
}

async function anInspectionNamesItsBreakage({ page, show, sent }) {
  assert.equal(await page.locator("#inspected").isVisible(), false);
  await show(tool({ breakage: 9 }));
  await reads(page, "#tool-verdict", "Broken");
  await page.tap("#inspected");
  await show(tool({ breakage: 10 }));
  await confirm(page);
  await sent(["tools/1/inspected", { breakage: 9 }]);
}

module.exports = [
  aChangeNeedsAName,
  aReadingGoesToTheBoreOfItsDialog,
  aHandGaugeIsOfThePassJustCut,
  aDoubtedReadingIsConfirmedOrCorrected,
  aBoreThatLeftTheStatusIsFound,
  aVbKeepsItsEdgeAndEnterAddsNoDigit,
  anOddVbIsAskedAbout,
  aNewEdgeIsUndone,
  anInspectionNamesItsBreakage,
];
