// The views other than the steps, and the keyboard.
import assert from "node:assert/strict";
import { link, settled } from "./browser.mjs";
import { back, choose, click, enter, file, prec, tableText, text, texts, visit, write } from "./visit.mjs";

/** @typedef {import("playwright-core").Page} Page */

visit("every language has a card for each grouping, and agrees with the top of the page", link({ g: "c", e: "a & b == c" }), async (page) => {
  assert.equal(await page.locator("#views [value=languages]").evaluate((/** @type {HTMLElement} */ button) => {
    button.click();
    return getComputedStyle(document.querySelector("#everywhere") ?? button, "::before").content;
  }), '"Working…"');
  await settled(page);
  assert.equal(await page.locator(".reading").count(), 2);
  for (const [name, like] of [["python", "python"], ["sqlite", "python"], ["c", "c"]]) {
    assert.equal(await text(page, `.reading:has(button:text-is('${name}')) .grouping`), prec("parse", "-g", like, "--format", "parenthesised", "a & b == c"));
  }
  await enter(page, "a + b = c");
  assert.equal(await text(page, ".rejection:has(button:text-is('c')) p"), await text(page, "#expression-errors span"));
  await click(page, ".reading button:text-is('sqlite')");
  assert.deepEqual([await page.inputValue("#grammar"), await page.isVisible("#lanes")], ["sqlite", true]);
});

visit("a table is compared with another, and an edit with its original", "v=compare", async (page) => {
  await choose(page, "python");
  assert.equal(await text(page, "#diff .lead"), prec("diff", "python", "c").split("\n")[0]);
  await click(page, "#diff .input:text-is('a < b | c')");
  assert.deepEqual(await texts(page, "#diff .grouping"), ["a < (b | c)", "(a < b) | c"]);
  assert.equal(await text(page, ":focus"), "a < b | c");

  await choose(page, "lua");
  const edited = prec("grammars", "lua").replace('assoc = "right"', 'assoc = "left"');
  await write(page, edited);
  assert.equal(await page.inputValue("#right"), "lua");
  assert.equal(await text(page, "#diff .lead"), prec("diff", file("mine.toml", edited), "lua").split("\n")[0].replace(/^\S+/, "your lua"));
});

visit("each example opens, and says what to look for", "", async (page) => {
  for (const example of await page.locator("#examples button").all()) {
    await page.click("[popovertarget=examples]");
    await example.click();
    await settled(page);
    assert.deepEqual([await page.inputValue("#expression"), await text(page, "#lesson")], await example.locator("code, small").allTextContents());
    assert.equal((await text(page, "#expression-errors")) !== "", (await example.locator("b").textContent()) === "Errors");
  }
});

/**
 * Presses Tab until `selector` has the focus, and then presses `keys`.
 * @type {(page: Page, selector: string, ...keys: string[]) => Promise<void>}
 */
async function tabTo(page, selector, ...keys) {
  for (let tabs = 0; !(await page.evaluate((it) => document.activeElement?.matches(it), selector)); tabs++) {
    assert.ok(tabs < 80, `Tab does not reach ${selector}`);
    await page.keyboard.press("Tab");
  }
  for (const key of keys) await page.keyboard.press(key);
  await settled(page);
}

visit("everything can be done with the keyboard alone", "", async (page) => {
  await tabTo(page, "[popovertarget=examples]", "Enter", "Tab", "Tab", "Enter", "Enter");
  assert.deepEqual([await text(page, "#parenthesised"), await text(page, "#position")], ["2 ^ (3 ^ 2)", "2 / 8"]);
  await tabTo(page, "#open-help", "Enter");
  assert.ok(await page.isVisible("#help a >> nth=0"));
  await page.keyboard.press("Escape");
  await tabTo(page, "#table", "Control+End", "#");
  await tabTo(page, "#reference summary", "Enter");
  assert.ok(await page.isVisible(".level-keys"));
  await tabTo(page, "#handle", "ArrowRight");
  assert.ok((await page.locator(".side").evaluate((side) => side.clientWidth)) > 370);
  assert.equal(await text(page, "#position"), "2 / 8");
  await tabTo(page, "#reset", "Enter", "ArrowDown");
  assert.equal(await page.inputValue("#grammar"), "python");
  await tabTo(page, "[popovertarget=techniques]", "Enter", "Tab", "Space", "Escape");
  assert.deepEqual(await texts(page, ".lane h2"), ["k-precedence", "m2-levels"]);
  await tabTo(page, ".beside", "Shift+ArrowRight");
  assert.ok(await page.locator(":focus").evaluate((table) => table.scrollLeft > 0));

  // No control is out of Tab's reach, in any view.
  for (const view of await page.locator("#views button:visible").evaluateAll((all) => all.map((it) => it.getAttribute("value")))) {
    await tabTo(page, `#views [value=${view}]`, "Enter");
    assert.ok(await page.isVisible(`#${view}`));
    const unreachable = (/** @type {HTMLElement[]} */ all) => all.filter((it) => it.onclick || it.dataset.open).filter((it) => it.tabIndex < 0).length;
    assert.equal(await page.locator(".app *").evaluateAll(unreachable), 0);
  }
});

visit("the page says what each technique can express, and opens a table that it wrote", link({ e: "1 + 2 * 3" }), async (page) => {
  await page.click("#views [value=express]");
  // Typing does not wait for the answers.
  await page.fill("#expression", "a - b * c");
  await page.waitForSelector("#parenthesised:text-is('a - (b * c)')");
  await settled(page);
  /** @type {{engine: string, answer: string, table: string | null, inputs: string[]}[]} */
  const answers = JSON.parse(prec("express", "--format", "json")).answers;
  assert.deepEqual(await texts(page, ".answer"), answers.map((it) => it.answer));
  assert.deepEqual(await texts(page, "[data-technique=bunda-gerth] .input"), answers[0].inputs);

  // One of the examples promises this.
  await write(page, prec("grammars", "arith").replace('[[level]]\nprefix = ["-"]', ""));
  assert.equal((await texts(page, ".answer"))[0], "exact");
  await click(page, "#reset");

  const written = answers.filter((it) => it.table);
  assert.ok(written.length > 0);
  for (const { engine, table } of written) {
    await click(page, `#answers [data-technique=${engine}] :text('Open its table')`);
    assert.deepEqual([await tableText(page), await texts(page, ".lane h2"), await text(page, "#expression-errors")], [table, [engine], ""]);
    assert.equal(await text(page, "#grammar option:checked"), `arith for ${engine}`);
    await back(page);
  }
  await click(page, "#answers :text('Open its table') >> nth=-1");
  await click(page, "#views [value=compare]");
  assert.equal(await page.inputValue("#right"), "arith");
  assert.match(await text(page, "#diff .lead"), /^The table groups as the grammar does/);
});
