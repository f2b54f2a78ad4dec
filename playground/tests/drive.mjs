// Uses the playground as a visitor would, and holds what it shows to the `prec` command.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { PAGE, launch, settled } from "./browser.mjs";

/** @typedef {import("playwright-core").Page} Page */

const [browser, folder] = [await launch(), mkdtempSync(join(tmpdir(), "playground-"))];
after(() => browser.close().finally(() => rmSync(folder, { recursive: true })));

/** @type {(...args: string[]) => string} */
const prec = (...args) => spawnSync(process.env.PREC, args, { cwd: folder, encoding: "utf8" }).stdout.trimEnd();

/**
 * The page may log no error and load nothing.
 * @param {string} name
 * @param {string} fragment
 * @param {(page: Page) => Promise<void>} use
 * @param {import("playwright-core").BrowserContextOptions} [options]
 */
function visit(name, fragment, use, options) {
  test(name, async () => {
    const [page, faults] = [await browser.newPage(options), []];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => faults.push(message.text()));
    page.on("request", (request) => /^(blob|data):/.test(request.url()) || request.url().startsWith(PAGE) || faults.push(request.url()));
    await page.goto(`${PAGE}#${fragment}`);
    await settled(page);
    await use(page);
    await page.close();
    assert.deepEqual(faults, []);
  });
}

/** @type {(page: Page, field: string, text: string) => Promise<void>} */
const enter = (page, field, text) => page.fill(field, text).then(() => settled(page));

test("it is under 3 MB", () => assert.ok(statSync(process.env.PLAYGROUND).size < 3e6));

visit("typing, editing, stepping and reloading give the command's trees", "", async (page) => {
  const text = "(a + 1) * b ^ 2 ^ (c)";
  await page.fill("#expression", "");
  await page.keyboard.type(text);
  await settled(page);
  const before = await page.textContent("#sexpr");
  assert.equal(before, prec("parse", "--format", "sexpr", text));
  assert.equal(await page.textContent("#fewest"), prec("parse", "--format", "text", text));

  const edited = (await page.inputValue("#table")).replace('assoc = "right"', 'assoc = "left"');
  writeFileSync(join(folder, "edited.toml"), edited);
  await enter(page, "#table", edited);
  const tree = prec("parse", "-g", "edited.toml", "--format", "sexpr", text);
  assert.notEqual(tree, before);
  assert.equal(await page.textContent("#sexpr"), tree);

  await page.focus("#next");
  for (const key of ["Enter", "ArrowRight", "ArrowRight", "Space", "ArrowLeft"]) await page.keyboard.press(key);
  const seen = async () => [
    await page.textContent("#position"),
    await page.locator(".steps > .current .action").allTextContents(),
    await page.locator(".lit").allTextContents(),
  ];
  const [position, actions, cells] = await seen();
  assert.match(position, /^4 \//);
  const traces = prec("parse", "-g", "edited.toml", "--trace", text);
  assert.equal(actions.filter((action) => traces.includes(action)).length, 3);
  // The lit cells are the ones that the first two actions name.
  const [, result, strength] = actions[0].match(/→(\S+) at strength (\d+)/);
  assert.deepEqual([cells.length, cells[0], cells[1]], [3, `${strength} ${result}`, actions[1].includes("constant") ? "c" : actions[1].split(": ")[1][0]]);

  await page.waitForURL(/&s=4/);
  await page.reload();
  await settled(page);
  assert.deepEqual([await page.inputValue("#table"), await page.inputValue("#expression")], [edited, text]);
  assert.equal(await page.textContent("#sexpr"), tree);
  assert.deepEqual(await seen(), [position, actions, cells]);
});

visit("errors are shown in place, with the recovered tree", "g=c&e=f(a+*%29+7%z", async (page) => {
  const text = "f(a+*)+7%z";
  assert.equal(await page.inputValue("#expression"), text);
  assert.equal(await page.textContent("#sexpr"), prec("parse", "-g", "c", "--recover", "--format", "sexpr", text));
  assert.deepEqual(await page.locator("#expression-marks mark").allTextContents(), [")"]);
  await enter(page, "#table", "[[level]]\ninfx = ['+']");
  assert.equal(await page.textContent("#table-marks mark"), "infx");
  assert.match(await page.textContent("#table-errors"), /line 2, column 1.*did you mean `infix`/);
  await page.click("#reset");
  await settled(page);
  assert.deepEqual([await page.textContent("#table-errors"), await page.locator(".trace").count()], ["", 3]);
});

visit("the native tables have their trees, values and types", "", async (page) => {
  for (const [name, text] of [["apl", "x←2×⍳4 ⋄ +/x"], ["k", "avg(1,2,6)*2.5"], ["macaulay2", "R/I[x]"], ["afzo", "+.×/2 3"]]) {
    await page.selectOption("#grammar", name);
    await enter(page, "#expression", text);
    assert.equal(await page.textContent("#sexpr"), prec("parse", "-g", name, "--format", "sexpr", text).split("\n").at(-1));
    if (name === "apl" || name === "k") assert.equal(await page.textContent("#value"), prec("eval", "-g", name, text));
    if (name === "k") assert.equal(await page.textContent("#type"), "float");
  }
  await page.click("#next");
  assert.match(await page.textContent(".current .pieces"), /┌┴┐\n2 3/);
  assert.equal(await page.locator(".current .peak").count(), 1);
});

visit("tables are compared as the command compares them", "g=python&e=a%20%26%20b%20==%20c&r=c", async (page) => {
  await page.waitForSelector("#diff:not(:empty)");
  assert.equal((await page.textContent("#diff")).trimEnd(), prec("diff", "python", "c"));
  for (const name of ["python", "c"]) {
    const card = page.locator(".reading", { hasText: new RegExp(`(^|[ )c])${name}(,|$)`) });
    assert.equal(await card.first().locator("b").textContent(), prec("parse", "-g", name, "--format", "parenthesised", "a & b == c"));
  }
});

const MARKUP = "<img src=x onerror=alert(1)>";
const HOSTILE = { g: MARKUP, e: `"${MARKUP}" </i> 1 ${MARKUP}`, t: `[[level]]\nname = "${MARKUP}"\ninfix = ["</i>", "${MARKUP}"]`, s: MARKUP, r: MARKUP };

visit("a link's text stays text", Object.entries(HOSTILE).map(([key, text]) => `${key}=${encodeURIComponent(text)}`).join("&"), async (page) => {
  await page.waitForSelector("#diff:not(:empty)");
  await page.waitForSelector(".reading");
  for (const part of ["#sexpr", "#grid-2", "#diff", "#address-note"]) assert.ok((await page.textContent(part)).includes(MARKUP), part);
  assert.equal(await page.locator("img").count(), 0);
});

visit("work that never ends leaves the page alive", "g=apl", async (page) => {
  await page.fill("#expression", "{⍵=0:0 ⋄ (∇⍵-1)+∇⍵-1}99");
  await page.waitForSelector("#status:has-text('Working')");
  await enter(page, "#expression", "1+2");
  assert.deepEqual([await page.textContent("#value"), await page.locator(".grid").count()], ["3", 1]);
});

visit("the heaviest table leaves the page alive", "e=a%20o1x0%20b%20o2x0%20c", async (page) => {
  const level = (/** @type {number} */ n) => `[[level]]\ninfix = ["o${n}x0", "o${n}x1"]\nprefix = ["p${n}"]\npostfix = ["q${n}"]\n`;
  // As a paste does, this is one edit. Chromium would take `fill` a line at a time.
  await page.locator("#table").evaluate((field, text) => {
    field.value = text;
    field.dispatchEvent(new Event("input"));
  }, Array.from({ length: 250 }, (_, n) => level(n)).join(""));
  await settled(page);
  assert.match(await page.textContent("#grid-1"), /top left of/);
  assert.equal(await page.textContent("#sexpr"), "(o1x0 a (o2x0 b c))");
});

visit("it fits a phone, in dark mode", "g=postgresql", async (page) => {
  await page.waitForSelector("#diff:not(:empty)");
  const look = () => [document.documentElement.scrollWidth, getComputedStyle(document.body).backgroundColor];
  assert.deepEqual(await page.evaluate(look), [360, "rgb(15, 19, 24)"]);
}, { viewport: { width: 360, height: 740 }, colorScheme: "dark", hasTouch: true });
