// Writing a table.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { link, settled } from "./browser.mjs";
import { choose, click, inSight, prec, tableText, text, texts, visit, write } from "./visit.mjs";

visit("an empty editor of each kind offers an example that works", "", async (page) => {
  const groupings = { arith: "1 + (2 * 3)", af: "1 (+ (2 (× 3)))", k: "1 + (2 * 3)", macaulay2: "(1 + (2 ^ (3 ^ 4)))" };
  for (const [name, grouping] of Object.entries(groupings)) {
    await choose(page, name);
    await write(page, "");
    assert.deepEqual(await inSight(page, "#reference section > p"), [true]);
    assert.match(await page.innerText("#reference b:visible"), /tighter|stronger/);
    await click(page, ".use-example:visible");
    assert.deepEqual([await text(page, "#table-errors"), await text(page, "#parenthesised")], ["", grouping]);
  }
});

visit("the reference has every key of a level that the manual has, and typing offers them", "", async (page) => {
  const manual = readFileSync(new URL("../../docs/grammar.md", import.meta.url), "utf8").split("## Keys")[1].split("\n## ")[0];
  const keys = [...manual.matchAll(/^\| (`.*?) \|/gm)].flatMap((row) => row[1].replaceAll("`", "").split(", "));
  assert.deepEqual((await texts(page, ".level-keys dt")).map((example) => example.split(" =")[0]).sort(), keys.sort());

  await write(page, "[[level]]\n");
  await page.keyboard.type("tern");
  await page.waitForSelector(".cm-completionInfo");
  // The editor ignores a key that comes just as its list opens.
  await page.waitForTimeout(150);
  await page.keyboard.press("Enter");
  assert.equal(await tableText(page), '[[level]]\nternary = [["?", ":"]]');
});

visit("each level has its rank, and each section of bonds its strength", "", async (page) => {
  const ranks = () => page.locator("[data-rank]").evaluateAll((lines) => lines.map((line) => line.getAttribute("data-rank")));
  assert.deepEqual(await ranks(), ["1, loosest", "2", "3", "4", "5, tightest"]);
  await choose(page, "af");
  assert.deepEqual(await ranks(), ["strength 2", "strength 1"]);
  assert.deepEqual(await texts(page, "[data-rank='strength 2'] .is-string"), ["→AF"]);
  assert.match(prec("table", "-g", "af"), /2 AF/);
});

const LONG = `${'[[level]]\ninfix = ["+"]\n'}${"# filler\n".repeat(67)}infx = ["-"]\n${"# filler\n".repeat(60)}`;

visit("an error on line 70 is in sight, and its place leads there", link({ t: LONG }), async (page) => {
  assert.equal(await text(page, "#table-errors"), "line 70, column 1: unknown key infx; did you mean infix?");
  await page.waitForSelector(".cm-lintRange-error");
  assert.deepEqual(await inSight(page, ".cm-lintRange-error, .cm-gutterElement:text-is('70')"), [true, true]);
  await page.locator("#table").press("Control+End");
  await page.waitForFunction(() => document.querySelector(".cm-activeLineGutter")?.textContent === "131");
  await page.click("#status button");
  await page.keyboard.press("Control+Delete");
  await page.keyboard.type("prefix");
  await settled(page);
  assert.deepEqual([await text(page, "#table-errors"), await text(page, ".cm-activeLine"), await inSight(page, ".cm-activeLine")], ["", 'prefix = ["-"]', [true]]);
});

visit("while the table has an error, the caret stays in sight and the last steps stay", "g=c", async (page) => {
  await page.locator("#table").press("Control+End");
  await page.keyboard.type("oops");
  await settled(page);
  assert.deepEqual([await page.locator(".table-broken .lane").count(), await text(page, "#facts")], [3, ""]);
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  assert.deepEqual(await inSight(page, ".cm-activeLine"), [true]);
});

visit("the columns of K's matrix stay under their headings", "g=k", async (page) => {
  const heights = await page.locator(".cm-line").evaluateAll((lines) => lines.filter((line) => /^(\w+| +constant) .* (r|end)$/.test(line.textContent)).map((line) => line.clientHeight));
  assert.ok(heights.length > 10);
  assert.equal(new Set([...heights, await page.locator(".cm-line", { hasText: "actions =" }).evaluate((line) => line.clientHeight)]).size, 1);
});
