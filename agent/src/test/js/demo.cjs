// An operator's shift on the real demo. It writes a file when it wants the agent stopped.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const {
  withPage,
  until,
  sees,
  fitsEachScreen,
  keyIn,
} = require("./browser.cjs");

const [address, toolName, doneFile] = process.argv.slice(2);

/** The virtual tool is set 30 µm short on diameter, which only a gauge can tell the agent. */
const GAUGED_MM = "49.970";

async function thePlotMoves(page) {
  const canvas = page.locator("#force-plots canvas").first();
  const picture = () => canvas.evaluate((plot) => plot.toDataURL());
  await sees(page, "#force-plots", /[1-9]\d\d\sN/);
  const before = await picture();
  await until("the plot moves", async () => (await picture()) !== before);
}

async function theNameStaysText(page) {
  await sees(page, "#tool-name", toolName);
  assert.equal(await page.locator("img[src=x]").count(), 0);
}

/** A reading that comes just after a new edge is refused, so it is sent until a bore fits it. */
async function enterAGauging(page) {
  await page.locator("#no-errors").waitFor({ state: "hidden" });
  await page.tap("#enter-gauging");
  await page.fill("#ask-who", "night shift");
  await keyIn(page, GAUGED_MM);
  await until("the gauging is taken", async () => {
    const answer = page.waitForResponse("**/api/v1/gauging");
    await page.tap("#ask-confirm");
    return (await answer).ok();
  });
  await sees(page, "#journal li", /49\.970.*night shift/);
}

async function breakTheEdge(page) {
  await page.getByRole("button", { name: "Break the edge" }).tap();
  await sees(page, "#tool-verdict", "Broken");
  await until("the alarm is in view", () =>
    page.locator("html").evaluate((html) => html.scrollTop === 0),
  );
  await fitsEachScreen(page, "demo-broken");
  const alarm = page.locator("#alarm-list [data-kind=breakage]");
  await alarm.getByRole("button", { name: "Signal" }).tap();
  await sees(page, "#signal-note", "Unfiltered force");
  await fitsEachScreen(page, "demo-signal");
  await page.tap("#signal-close");
  await alarm.getByRole("button", { name: "Acknowledge" }).tap();
  await sees(page, "#journal li", /acknowledged.*night shift/i);
}

async function stopTheAgent(page) {
  await page.locator("#stale").waitFor({ state: "hidden" });
  fs.writeFileSync(doneFile, "");
  await sees(page, "#stale", "does not answer");
  await sees(page, "#tool-verdict", "No data");
  await sees(page, "#bore-verdict", "No data");
  assert.equal(await page.locator("#new-edge").isDisabled(), true);
  await fitsEachScreen(page, "demo-stale");
}

withPage(address, async (page) => {
  await thePlotMoves(page);
  await theNameStaysText(page);
  await enterAGauging(page);
  await fitsEachScreen(page, "demo-cutting");
  await breakTheEdge(page);
  await stopTheAgent(page);
});
