// What the page shows, in states that the demo seldom reaches.

const assert = require("node:assert/strict");
const { sees, fits, inFullView, press } = require("./browser.cjs");
const {
  MARKUP,
  reads,
  top,
  tool,
  edge,
  bore,
  nextBoreInWork,
} = require("./staged.cjs");

const FAULT = { state: "fault", detail: "It has been silent for 3 s." };

/** Each row: the two verdicts, and the edits that must give them. */
const VERDICTS = [
  ["Good", "On size"],
  ["Good", "On size", nextBoreInWork],
  // The figures contradict the agent's verdict, to show that the page makes none of its own.
  ["Good", "On size", bore(3, { expected_error_um: 40 })],
  ["Good", "Gauge it", bore(3, { verdict: "gauge-it" })],
  ["Good", "Undersize", bore(3, { verdict: "undersize" })],
  ["Good", "Oversize", bore(3, { verdict: "oversize" })],
  ["Good", "Suspect", bore(3, { verdict: "suspect" })],
  ["Good", "Finished", bore(3, { verdict: null })],
  ["Good", "Stopped", bore(3, { verdict: null, state: "abandoned" })],
  ["Wearing", "On size", edge({ state: "warn" })],
  ["Worn out", "On size", edge({ state: "alarm" })],
  ["Not sure", "On size", edge({ vb_um: null })],
  ["New edge", "On size", edge({ vb_um: null, cutting_time_s: 0 })],
  ["New edge", "On size", edge({ vb_um: null, cutting_time_s: 0.4 })],
  ["Broken", "On size", tool({ breakage: 9 })],
  ["Unwatched", "On size", top({ sensor: FAULT })],
  ["Unknown", "CNC lost", top({ cnc: FAULT })],
  ["No tool", "No bore yet", top({ tools: [], bores: [] })],
  ["No data", "No data", top({ stale: true, age_ms: 9000 })],
];

async function eachVerdictIsTheAgents({ page, show }) {
  for (const [ofTool, ofBore, ...edits] of VERDICTS) {
    await show(...edits);
    await reads(page, "#tool-verdict", ofTool);
    await reads(page, "#bore-verdict", ofBore);
  }
  await sees(page, "#stale", "stopped judging");
}

async function whatIsUnknownIsNoZero({ page, show }) {
  await show(top({ cnc: FAULT }), ({ control, counters }) => {
    Object.keys(control).forEach((key) => (control[key] = null));
    counters.sample_rate_hz = null;
  });
  await reads(page, "#activity", "The CNC's state is not known");
  await reads(page, "#system", /Signalrate not known/);
  await reads(page, "#tool-name", "T1 · edge 2 · Boring bar");
}

async function withNoCncAndNoCalibration({ page, show }) {
  await show(
    top({ cnc: { state: "off", detail: "" }, bores: [] }),
    edge({ basis: "trend", vb_um: null, remaining: null }),
  );
  await reads(page, "#tool-verdict", "Good");
  await reads(page, "#bore-verdict", "No CNC");
  await reads(page, "#wear-note", "needs a calibration");
  assert.equal(await page.locator("#arming").isVisible(), false);
  await fits(page, "empty");
}

async function anEstimateNeverLooksLikeAMeasurement({ page, show }) {
  const slant = () =>
    page
      .locator("#diameter")
      .evaluate((dd) => dd.computedStyleMap().get("font-style").toString());
  await show();
  await reads(page, "#diameter-label", "Estimated diameter");
  await reads(page, "#diameter", "≈ 50.002 mm");
  await reads(page, "#error-note", /±3\.0 \(2σ\)/);
  await reads(page, "#wear-note", /±20 \(2σ\)/);
  await reads(page, "#pass-rows tr:first-child td:last-child", "≈ 48.990");
  assert.equal(await slant(), "italic");
  await show(bore(3, { gauged_error_um: -4 }));
  await reads(page, "#diameter-label", "Gauged diameter");
  await reads(page, "#diameter", "49.996 mm");
  assert.equal(await slant(), "normal");
}

async function anOffsetSaysWhatBecameOfIt({ page, show }) {
  const fates = [
    { written: true, applied_um: 30 },
    { written: true, applied_um: null },
    { written: true, applied_um: 0 },
    { written: false, applied_um: null },
    { written: false, applied_um: 0 },
  ];
  await show(({ bores: [, , last] }) => {
    const [pass] = last.passes;
    last.pass_count = fates.length;
    last.passes = fates.map((fate, i) => ({ ...pass, ...fate, number: i + 1 }));
  });
  assert.deepEqual(
    await page.locator("#pass-rows td:nth-child(3)").allTextContents(),
    ["", "written ", "not applied ", "not written ", "not written "].map(
      (remark) => `${remark}+30.0`,
    ),
  );
}

function redPixels(lane) {
  return lane.locator("canvas").evaluate((canvas) => {
    const { data } = canvas
      .getContext("2d")
      .getImageData(0, 0, canvas.width, canvas.height);
    return data.filter(
      (red, i) => i % 4 === 0 && red > 200 && data[i + 1] < 130,
    ).length;
  });
}

async function aGoodFeatureHidesNoBadOneOfItsPart({ page, show }) {
  await show(
    bore(1, { part: 1, feature: "seat" }),
    bore(2, {
      part: 1,
      feature: "thin wall",
      verdict: "oversize",
      gauged_error_um: 30,
    }),
    bore(3, { part: 1, feature: MARKUP }),
  );
  await reads(page, "#bore-verdict", "Oversize");
  await reads(page, "#bore-name", /No\. 2 · thin wall, part 1/);
  const lanes = page.locator(".lane");
  assert.deepEqual(await lanes.locator("p").allTextContents(), [
    MARKUP,
    "seat",
    "thin wall",
  ]);
  await fits(page, "features");
  assert.equal(await redPixels(lanes.nth(1)), 0);
  assert.ok((await redPixels(lanes.nth(2))) > 200);
  await press(page, "seat: On size");
  await sees(page, "#bore-name", "No. 1 · seat");
  await page.clock.fastForward(31000);
  await sees(page, "#bore-name", "No. 2 · thin wall");
}

async function aSizeAlarmOutranksLaterGoodBores({ page, show, alarm }) {
  const bad = bore(1, { verdict: "oversize", gauged_error_um: 30 });
  await show(bad, alarm(5, "size", { cause: "bore-1" }));
  await reads(page, "#bore-verdict", "Oversize");
  await reads(page, "#bore-name", /No\. 1 /);
  await show(alarm(6, "size", { cause: "offsets-ignored" }));
  await reads(page, "#bore-verdict", "Size alarm");
  await show(bad);
  await reads(page, "#bore-verdict", "On size");
}

async function manyToolsAndMarkup({ page, show, alarm }) {
  const kinds = [
    "wear",
    "chatter",
    "missing-cut",
    "overload",
    "sensor",
    "link",
  ];
  await show(
    (status) => {
      status.machine = MARKUP.repeat(5);
      status.tools = Array.from({ length: 12 }, (_, i) => ({
        ...status.tools[0],
        number: i + 1,
        name: `${i + 1} ${MARKUP}`,
      }));
    },
    alarm(1, "breakage"),
    ...kinds.map((kind, i) =>
      alarm(i + 2, kind, { tool: i + 2, level: "warn", evidence: MARKUP }),
    ),
  );
  await reads(page, "#alarm-list li:first-child", /^Breakage alarm, T1/);
  await reads(page, "#alarm-count", /^7 alarms/);
  await fits(page, "busy");
  await press(page, "T12: Good");
  await sees(page, "#tool-name", `12 ${MARKUP}`);
  assert.equal(await page.locator("img[src=x]").count(), 0);
}

async function inCutAndInAirCanBeRead({ page, show }) {
  for (const [cutting, note] of [
    [true, /^In cut/],
    [false, "In air"],
  ]) {
    await show(top({ cutting }));
    await reads(page, "#forces-note", note);
    await page.locator("#forces-note").scrollIntoViewIfNeeded();
    await inFullView(page.locator("#forces-note"));
  }
}

async function theFormIsDrawnWithItsReadings({ page, show }) {
  const form = [-170, -85, 0].map((z_mm) => ({
    z_mm,
    error_um: z_mm ** 2 / 3400 - 4,
    sigma_um: 1.5,
  }));
  const readings = [-165, -5].map((z_mm, i) => ({
    number: i + 1,
    pass: 3,
    z_mm,
    diameter_mm: 50.003 - 0.006 * i,
    who: "",
    state: "taken",
  }));
  await show(bore(3, { form, readings }));
  await reads(page, "#form-note", /Bore 3 · ≈ 8.5 µm along Z.*readings: 2/);
  await page.locator("#form canvas").waitFor();
  await fits(page, "form");
  await show();
  assert.equal(await page.locator("#form").isVisible(), false);
}

module.exports = [
  eachVerdictIsTheAgents,
  whatIsUnknownIsNoZero,
  withNoCncAndNoCalibration,
  anEstimateNeverLooksLikeAMeasurement,
  anOffsetSaysWhatBecameOfIt,
  aGoodFeatureHidesNoBadOneOfItsPart,
  aSizeAlarmOutranksLaterGoodBores,
  theFormIsDrawnWithItsReadings,
  manyToolsAndMarkup,
  inCutAndInAirCanBeRead,
];
