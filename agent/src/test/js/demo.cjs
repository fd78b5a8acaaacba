// An operator's shift on the real demo, with a hand gauge. Files ask the test for a restart.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const {
  withBrowser,
  until,
  sees,
  fits,
  fitsEachScreen,
  press,
  confirm,
  keyIn,
} = require("./browser.cjs");

const [address, toolName, folder] = process.argv.slice(2);

const cardLevel = (page) => page.locator("#bore").getAttribute("data-level");

async function thePlotMoves(page) {
  const canvas = page.locator("#force-plots canvas").first();
  const picture = () => canvas.evaluate((plot) => plot.toDataURL());
  await sees(page, "#force-plots", /\d\sN/);
  const before = await picture();
  await until("the plot moves", async () => (await picture()) !== before);
}

async function readTheGauge(page) {
  const answer = page.waitForResponse("**/faults/read-gauge");
  await press(page, "Read the gauge");
  return /shows ([\d.]+) mm/.exec((await (await answer).json()).message)[1];
}

async function enter(page, title, diameterMm) {
  await page.tap("#enter-gauging");
  await sees(page, "#ask-title", title);
  await page.fill("#ask-who", "night shift");
  await keyIn(page, diameterMm);
  await confirm(page);
}

/** Does what the card asks for, until the bore is finished. */
async function boreAPart(page, bore, beforeTheLastPass) {
  for (const pass of [1, 2]) {
    await sees(
      page,
      "#gauge-wait",
      `bore ${bore}, pass ${pass}. It has waited`,
    );
    await sees(page, "#bore-verdict", "Gauge now");
    const diameterMm = await readTheGauge(page);
    if (pass === 2) {
      await beforeTheLastPass();
    }
    await enter(page, `Bore ${bore}, pass ${pass}`, diameterMm);
  }
  await sees(page, "#passes-name", `Bore ${bore}, finished`);
  const diameterMm = await readTheGauge(page);
  await enter(page, `Bore ${bore}, pass 3`, diameterMm);
  return 1000 * (Number(diameterMm) - 50);
}

async function aGoodPart(page) {
  const errorUm = await boreAPart(page, 1, () =>
    press(page, "Pause between parts"),
  );
  assert.ok(Math.abs(errorUm) < 12.5, `${errorUm} µm`);
  await sees(page, "#diameter-label", "Gauged diameter");
  await sees(page, "#bore-verdict", "On size");
  await sees(page, "#capability", "1 gauged");
  await fits(page, "demo-good");
  await press(page, "Go on after a pause");
}

async function aPartThatIsOversize(page) {
  const errorUm = await boreAPart(page, 2, async () => {
    await press(page, "Pause between parts");
    await press(page, "Push the tip 30 µm out");
  });
  assert.ok(Math.abs(errorUm - 30) < 8, `${errorUm} µm`);
  await sees(page, "#bore-sheet-reason", "Has the tool been set again?");
  await sees(page, "#bore-verdict", "Suspect");
  assert.equal(await cardLevel(page), "alarm");
  await fits(page, "demo-doubt");
  await press(page.locator("#readings"), "Confirm");
  await confirm(page);
  await page.tap("#bore-sheet-close");
  await sees(page, "#bore-verdict", "Oversize");
  await press(page, "Go on after a pause");
  await fitsEachScreen(page, "demo-oversize");
  assert.equal(await cardLevel(page), "alarm");
  await sees(page, "#passes-name", "Bore 2, finished");
  await press(page.locator("#alarm-list [data-kind=size]"), "Acknowledge");
  await sees(page, "#gauge-wait", "bore 3, pass 1");
  assert.equal(await cardLevel(page), "warn");
  await sees(page, "#bore-list li", /^2 .*Oversize/);
}

/** Only the bores before the latest two could go unnoticed by the page's short polls. */
async function aLateWithdrawalShows(page) {
  const first = page.locator("#bore-list button").last();
  await first.tap();
  await press(page.locator("#readings li").first(), "Withdraw");
  await confirm(page);
  await sees(page, "#readings li", "withdrawn");
  await page.tap("#bore-sheet-close");
  assert.match(await first.textContent(), /^1 .*≈/);
}

async function breakTheEdge(page) {
  const diameterMm = await readTheGauge(page);
  await press(page, "Break the edge");
  await enter(page, "Bore 3, pass 1", diameterMm);
  await sees(page, "#tool-verdict", "Broken");
  await fits(page, "demo-broken");
  const alarm = page.locator("#alarm-list [data-kind=breakage]");
  await press(alarm, "Signal");
  await sees(page, "#signal-note", "Unfiltered force");
  await fitsEachScreen(page, "demo-signal");
  await page.tap("#signal-close");
  await press(page, "Pause between parts");
}

async function restartTheAgent(page) {
  await page.locator("#stale").waitFor({ state: "hidden" });
  fs.writeFileSync(path.join(folder, "stop"), "");
  await sees(page, "#stale", "does not answer");
  await sees(page, "#tool-verdict", "No data");
  await sees(page, "#bore-verdict", "No data");
  assert.equal(await page.locator("#new-edge").isDisabled(), true);
  fs.writeFileSync(path.join(folder, "start"), "");
  await page.locator("#stale").waitFor({ state: "hidden" });
  await sees(page, "#bore-list li", /^2 .*Oversize/);
}

async function onlyAnInspectionMendsTheEdge(page) {
  const alarm = page.locator("#alarm-list [data-kind=breakage]");
  await press(alarm, "Acknowledge");
  await alarm.waitFor({ state: "hidden" });
  assert.equal(await page.locator("#tool-verdict").textContent(), "Broken");
  await page.tap("#inspected");
  await confirm(page);
  await sees(page, "#tool-verdict", /^(?!Broken)/);
  await sees(page, "#journal li", /inspected.*night shift/);
}

withBrowser((withPage) =>
  withPage("tablet", address, async (page) => {
    await page.goto(address);
    await thePlotMoves(page);
    await sees(page, "#tool-name", toolName);
    assert.equal(await page.locator("img[src=x]").count(), 0);
    await aGoodPart(page);
    await aPartThatIsOversize(page);
    await aLateWithdrawalShows(page);
    await breakTheEdge(page);
    await restartTheAgent(page);
    await onlyAnInspectionMendsTheEdge(page);
  }),
);
