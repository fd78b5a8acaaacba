// Opens the operator page in Chromium, and fails on any script error or request to another site.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { setTimeout: pause } = require("node:timers/promises");
const { chromium } = require("playwright-core");

/** Only ends a hang; it measures no speed. */
const DEADLINE_MS = 120000;
const SIZES = {
  desktop: { width: 1600, height: 1000 },
  tablet: { width: 1280, height: 800 },
  upright: { width: 800, height: 1280 },
  phone: { width: 400, height: 800 },
};

async function withPage(address, steps) {
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: ["--disable-gpu", "--disable-quic"],
  });
  try {
    const page = await browser.newPage({
      viewport: SIZES.tablet,
      hasTouch: true,
    });
    const faults = watch(page, new URL(address).origin);
    page.setDefaultTimeout(DEADLINE_MS);
    await page.goto(address);
    await steps(page).catch(async (error) => {
      console.error(faults, await page.locator("body").innerText());
      throw error;
    });
    assert.deepEqual(faults, []);
  } finally {
    await browser.close();
  }
}

function watch(page, origin) {
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (message) => {
    if (
      message.type() === "error" &&
      !message.text().startsWith("Failed to load resource")
    ) {
      faults.push(message.text());
    }
  });
  page.on("request", (request) => {
    if (new URL(request.url()).origin !== origin) {
      faults.push(`a request to ${request.url()}`);
    }
  });
  return faults;
}

async function until(what, condition) {
  const end = Date.now() + DEADLINE_MS;
  while (!(await condition())) {
    assert.ok(Date.now() < end, `Waited in vain until ${what}`);
    await pause(100);
  }
}

/** Waits until a visible element holds this text. */
function sees(page, selector, text) {
  return page.locator(selector).filter({ hasText: text }).first().waitFor();
}

/** Checks that the page fits each screen. With SCREENSHOTS set to a folder, it saves each too. */
async function fitsEachScreen(page, name) {
  for (const [screen, size] of Object.entries(SIZES)) {
    await page.setViewportSize(size);
    await until(`the page fits the ${screen} screen`, () =>
      page
        .locator("html")
        .evaluate((html) => html.scrollWidth <= html.clientWidth),
    );
    if (process.env.SCREENSHOTS) {
      fs.mkdirSync(process.env.SCREENSHOTS, { recursive: true });
      await page.waitForTimeout(200);
      await page.screenshot({
        path: path.join(process.env.SCREENSHOTS, `${name}-${screen}.png`),
      });
    }
  }
  await page.setViewportSize(SIZES.tablet);
}

/** Presses the dialog's keypad. */
async function keyIn(page, text) {
  for (const key of text) {
    await page
      .locator("#keypad")
      .getByRole("button", { name: key, exact: true })
      .tap();
  }
}

module.exports = { withPage, until, sees, fitsEachScreen, keyIn };
