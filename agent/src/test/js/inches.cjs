// A reading and a VB in inches, on a tablet and then on a phone, in front of the whole agent.

const assert = require("node:assert/strict");
const { withBrowser, sees, fits, confirm, keyIn } = require("./browser.cjs");

const [address] = process.argv.slice(2);
const SEAT = "Seat 50.000 mm";
const ENTRIES = {
  tablet: { diameter: "1.9685", error: /^0\.00\sthou/, vb: "1.5" },
  phone: { diameter: "1.9686", error: /^\+0\.10\sthou/, vb: "2" },
};

/** Types a slip, reads its refusal, and then types the figure. */
async function enter(page, slip, refusal, figure) {
  await page.fill("#ask-who", "night shift");
  await keyIn(page, slip);
  await page.tap("#ask-confirm");
  await sees(page, "#ask-refusal", refusal);
  await fits(page, `inches-refused-${slip}`);
  await page.fill("#ask-value", figure);
}

async function aShift(page, { diameter, error, vb }) {
  await page.goto(address);
  await sees(page, "#pass-table th", "Offset thou");
  await page.tap("#enter-gauging");
  await sees(page, "#ask-label", "Gauged diameter in inches");
  await page.fill("#ask-z", "-.75");
  await enter(page, "50", "millimetres, which would be 1.96850 in", diameter);
  await confirm(page);
  await sees(page, "#toast", `${diameter}0 in`);
  await sees(page, "#diameter", `${diameter}0 in`);
  await sees(page, "#error", error);

  await page.tap("#enter-vb");
  await enter(page, ".002", "looks like inches. In thou, that is 2.0.", vb);
  await confirm(page);
  await sees(page, "#journal", `measured at ${Number(vb).toFixed(1)} thou`);
  await sees(page, "#capability", "1.96800 to 1.96900 in");
  await sees(page, "#spc-charts", "thou from 1.96850 in");
  await sees(page, "#bore-name", SEAT);
  await fits(page, "inches");
  const text = await page.locator("body").innerText();
  assert.doesNotMatch(text.replace(/Seat 50.000 mm|SN 12.7 mm/g, ""), /mm|µm/);
}

withBrowser(async (open) => {
  for (const [screen, entries] of Object.entries(ENTRIES)) {
    await open(screen, address, (page) => aShift(page, entries));
  }
});
