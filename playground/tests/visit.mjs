// What the tests do as a visitor would, and the `prec` command that they hold the page to.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { PAGE, launchChromium, settled } from "./browser.mjs";

/** @typedef {import("playwright-core").Page} Page */

export const LAPTOP = { viewport: { width: 1366, height: 650 } };
export const PHONE = { viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true };

const [browser, folder] = [await launchChromium(), mkdtempSync(join(tmpdir(), "playground-"))];
after(() => browser.close().finally(() => rmSync(folder, { recursive: true })));

/** @type {(...args: string[]) => string} */
export function prec(...args) {
  const { stdout, error } = spawnSync(process.env.PREC ?? "prec", args, { cwd: folder, encoding: "utf8" });
  assert.ifError(error);
  return stdout.trimEnd();
}

/**
 * Writes a file where the command finds it, and gives its name.
 * @type {(name: string, text: string) => string}
 */
export function file(name, text) {
  writeFileSync(join(folder, name), text);
  return name;
}

/**
 * A test in a browser that has never seen the page. The page may log no error and load nothing.
 * @param {string} name
 * @param {string} fragment
 * @param {(page: Page) => Promise<void>} use
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
export function visit(name, fragment, use, options = LAPTOP) {
  test(name, async (context) => {
    const visitor = await browser.newContext(options);
    context.after(() => visitor.close());
    const page = await visitor.newPage();
    page.setDefaultTimeout(20_000);
    /** @type {string[]} */
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => faults.push(message.text()));
    page.on("request", (request) => /^(blob|data):/.test(request.url()) || request.url().startsWith(PAGE) || faults.push(request.url()));
    await page.goto(`${PAGE}#${fragment}`);
    await settled(page);
    await use(page);
    assert.deepEqual(faults, []);
  });
}

/** @type {(page: Page, selector: string) => Promise<string>} */
export const text = async (page, selector) => (await page.textContent(selector)) ?? "";
/** @type {(page: Page, selector: string) => Promise<string[]>} */
export const texts = (page, selector) => page.locator(selector).allTextContents();
/** @type {(page: Page, selector: string) => Promise<void>} */
export const click = (page, selector) => page.click(selector).then(() => settled(page));
/** @type {(page: Page, expression: string) => Promise<void>} */
export const enter = (page, expression) => page.fill("#expression", expression).then(() => settled(page));
/** @type {(page: Page, table: string) => Promise<void>} */
export const choose = (page, table) => page.selectOption("#grammar", table).then(() => settled(page));

/**
 * Puts `table` in place of all that is in the editor, as a paste does.
 * @type {(page: Page, table: string) => Promise<void>}
 */
export async function write(page, table) {
  await page.focus("#table");
  await page.keyboard.press("Control+a");
  if (!table) await page.keyboard.press("Delete");
  else await page.locator("#table").evaluate((editor, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, table);
  await settled(page);
}

/**
 * The editor shows only the lines in view, so this saves the table as a file.
 * @type {(page: Page) => Promise<string>}
 */
export async function tableText(page) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.locator("#download").dispatchEvent("click")]);
  return readFileSync(await download.path(), "utf8");
}

/**
 * Does `act`, which follows a link or goes through the history, and waits for the page to show the result.
 * @type {(page: Page, act: () => Promise<unknown>) => Promise<void>}
 */
export async function travel(page, act) {
  const parsed = await page.evaluateHandle(() => ({
    done: new Promise((resolve) => new MutationObserver(resolve).observe(document.body, { attributeFilter: ["aria-busy"] })).then(() => {}),
  }));
  await act();
  await parsed.evaluate((it) => it.done);
  await settled(page);
}

/** @type {(page: Page) => Promise<void>} */
export const back = (page) => travel(page, () => page.evaluate(() => history.back()));
/** @type {(page: Page, fragment: string) => Promise<void>} */
export const follow = (page, fragment) => travel(page, () => page.evaluate((it) => (location.hash = it), fragment));

/**
 * For each element that shows and that `selector` finds, whether an eye could see its start: that is inside the
 * window, is not scrolled away, and is under nothing else.
 * @type {(page: Page, selector: string) => Promise<boolean[]>}
 */
export const inSight = (page, selector) =>
  page.locator(selector).filter({ visible: true }).evaluateAll((elements) =>
    elements.map((element) => {
      const { left, top, width, height } = element.getBoundingClientRect();
      const points = [[left + 3, top + 3], [left + Math.min(width, 60) - 3, top + Math.min(height, 20) - 3]];
      return points.every(([x, y]) => element.contains(document.elementFromPoint(x, y)));
    }),
  );
