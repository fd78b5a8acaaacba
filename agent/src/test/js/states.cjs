// Shows the page states that the demo seldom reaches, by editing a fake desk's status on its way.

const assert = require("node:assert/strict");
const { withPage, sees, fitsEachScreen, keyIn } = require("./browser.cjs");

const address = process.argv[2];
const FAULT = { state: "fault", detail: "It has been silent for 3 s." };
const MARKUP = "<img src=x onerror=alert(1)>";

let edit = () => {};
const lastBore = (fields) => (status) =>
  Object.assign(status.bores.at(-1), fields);
const edge = (fields) => (status) =>
  Object.assign(status.tools[0].edge, fields);
const nextBoreInWork = (status) =>
  status.bores.push({
    ...status.bores.at(-1),
    number: status.bores.at(-1).number + 1,
    state: "working",
    expected_error_um: null,
    gauged_error_um: null,
  });
const top = (fields) => (status) => Object.assign(status, fields);

/** Each row: what differs from a good tool and a bore at +2 ± 3 µm of ±12.5; the two verdicts. */
const VERDICTS = [
  [() => {}, "Good", "On size"],
  [lastBore({ expected_error_um: 10 }), "Good", "Gauge it"],
  [nextBoreInWork, "Good", "On size"],
  [lastBore({ expected_error_um: -13 }), "Good", "Undersize"],
  [lastBore({ gauged_error_um: 13 }), "Good", "Oversize"],
  [lastBore({ expected_error_um: 20, gauged_error_um: 12 }), "Good", "On size"],
  [lastBore({ expected_error_um: "NaN" }), "Good", "Gauge it"],
  [lastBore({ tolerance_um: null }), "Good", "Finished"],
  [
    lastBore({ state: "abandoned", reason: "Pass 1 had a gap." }),
    "Good",
    "Stopped",
  ],
  [edge({ state: "warn" }), "Wearing", "On size"],
  [edge({ state: "alarm" }), "Worn out", "On size"],
  [top({ sensor: FAULT }), "Unwatched", "On size"],
  [top({ cnc: FAULT }), "Unknown", "CNC lost"],
  [top({ tools: [], bores: [] }), "No tool", "No bore yet"],
  [top({ stale: true, age_ms: 9000 }), "No data", "No data"],
];

async function show(page, change, tool, bore) {
  edit = change;
  await page
    .locator(
      `main:has(#tool-verdict:text-is("${tool}")):has(#bore-verdict:text-is("${bore}"))`,
    )
    .waitFor();
}

async function emptyStates(page) {
  await show(
    page,
    (status) => {
      Object.assign(status, { cnc: { state: "off", detail: "" }, bores: [] });
      Object.assign(status.tools[0].edge, {
        basis: "trend",
        vb_um: null,
        remaining: null,
      });
    },
    "Good",
    "No CNC",
  );
  await sees(page, "#wear-note", "needs a calibration");
  assert.equal(await page.locator("#arming").isVisible(), false);
  await fitsEachScreen(page, "empty");
}

async function manyToolsAndAlarms(page) {
  const kinds = [
    "breakage",
    "wear",
    "chatter",
    "missing-cut",
    "overload",
    "sensor",
    "link",
  ];
  await show(
    page,
    (status, alarm) => {
      status.machine = MARKUP.repeat(5);
      status.tools = Array.from({ length: 12 }, (_, i) => ({
        ...status.tools[0],
        number: i + 1,
        name: `${i + 1} ${MARKUP}`,
      }));
      status.alarms = kinds.map((kind, i) => ({
        ...alarm,
        id: i + 1,
        kind,
        tool: i + 1,
        level: i ? "warn" : "alarm",
        evidence: MARKUP,
      }));
    },
    "Broken",
    "On size",
  );
  await sees(page, "#alarm-list li:first-child", "Breakage alarm, T1");
  await sees(page, "#alarm-count", "7 alarms");
  await fitsEachScreen(page, "busy");
  await page.getByRole("button", { name: "T12: Good" }).tap();
  await sees(page, "#tool-name", `12 ${MARKUP}`);
  assert.equal(await page.locator("img[src=x]").count(), 0);
}

/** The Java test checks which of these reached the desk. */
async function changes(page) {
  await show(page, top({}), "Good", "On size");
  // Tool 12 had the same verdicts, so they do not prove that the page has the new status.
  await page
    .getByRole("button", { name: "T12: Good" })
    .waitFor({ state: "hidden" });
  await page.tap("#arming");
  await page.tap("#ask-confirm");
  await sees(page, "#ask-refusal", "Give your name");
  await page.tap("#ask-cancel");
  await page.tap("#enter-vb");
  await page.fill("#ask-who", "night shift");
  await keyIn(page, "0.15");
  await page.tap("#ask-confirm");
  await sees(page, "#ask-refusal", "whole micrometres");
  await fitsEachScreen(page, "keypad");
  await keyIn(page, "⌫⌫⌫⌫150");
  await confirm(page);
  await page.tap("#enter-gauging");
  await page.fill("#ask-value", "50,004");
  await confirm(page);
  await page.tap("#arming");
  await confirm(page);
}

async function confirm(page) {
  await page.tap("#ask-confirm");
  await page.locator("#ask").waitFor({ state: "hidden" });
}

async function signingIn(page) {
  assert.equal(new URL(page.url()).hash, "");
  await page.tap("#sign-out");
  await sees(page, "#operator", "View only");
  await page.tap("#operator");
  await page.fill("#ask-value", "not-the-token");
  await page.tap("#ask-confirm");
  await sees(page, "#ask-refusal", "missing or wrong");
  await page.fill("#ask-value", address.split("token=")[1]);
  await confirm(page);
  await page.reload();
  await sees(page, "#operator", "night shift");
}

async function aSilentAgent(page) {
  await page.route("**/api/v1/status*", () => {});
  await sees(page, "#stale", "does not answer");
  await sees(page, "#tool-verdict", "No data");
  assert.equal(await page.locator("#arming").isDisabled(), true);
}

withPage(address, async (page) => {
  const original = await (
    await page.request.get(new URL("api/v1/status", address).href)
  ).json();
  await page.route("**/api/v1/status*", (route) => {
    const status = structuredClone({ ...original, alarms: [] });
    edit(status, original.alarms[0]);
    return route.fulfill({ json: status });
  });
  for (const [change, tool, bore] of VERDICTS) {
    await show(page, change, tool, bore);
  }
  await sees(page, "#stale", "stopped judging");
  await emptyStates(page);
  await manyToolsAndAlarms(page);
  await changes(page);
  await signingIn(page);
  await aSilentAgent(page);
});
