// A short visit in a second browser.
import assert from "node:assert/strict";
import { test } from "node:test";
import { PAGE, launchFirefox, settled } from "./browser.mjs";

test("Firefox parses, steps, edits, compresses and goes back", async (context) => {
  const browser = await launchFirefox();
  context.after(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1366, height: 650 } });
  /** @type {string[]} */
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  await page.goto(`${PAGE}#g=c&e=a%2Bb`);
  await settled(page);
  await page.locator("#expression").press("End");
  await page.keyboard.type("*c");
  await settled(page);
  await page.click("#next");
  assert.deepEqual([await page.textContent("#sexpr"), await page.textContent("#position")], ["(+ a (* b c))", "2 / 8"]);
  const isOnTop = (/** @type {Element[]} */ cells) =>
    cells.map((cell) => cell.contains(document.elementFromPoint(cell.getBoundingClientRect().left + 5, cell.getBoundingClientRect().top + 5)));
  assert.deepEqual(await page.locator(".lit").evaluateAll(isOnTop), [true, true, true]);

  await page.locator("#table").press("Control+Home");
  await page.keyboard.type("oops");
  await page.waitForSelector("#table-errors :text('line 1')");
  await page.waitForFunction(() => location.hash.includes("&z="));
  await page.selectOption("#grammar", "apl");
  await page.waitForSelector("#table-errors:empty", { state: "attached" });
  await page.evaluate(() => history.back());
  await page.waitForSelector("#table-errors :text('line 1')");

  const elsewhere = await browser.newPage();
  await elsewhere.goto(await page.evaluate(() => location.href));
  await elsewhere.waitForSelector(".cm-line:has-text('oops#')");
  assert.deepEqual(faults, []);
});
