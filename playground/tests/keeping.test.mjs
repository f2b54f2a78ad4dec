// Nothing that is typed is lost.
import assert from "node:assert/strict";
import { PAGE, link, settled } from "./browser.mjs";
import { back, choose, click, enter, follow, prec, tableText, text, texts, visit, write } from "./visit.mjs";

const MINE = '[[level]]\ninfix = ["*"]\n\n[[level]]\ninfix = ["+"]\n';
const OWN = "#grammar [label='Your tables'] option";

visit("Back undoes all that replaces a table or an expression", "", async (page) => {
  await write(page, MINE);
  await enter(page, "a * b + c");
  /** @type {Record<string, () => Promise<unknown>>} */
  const replacements = {
    "another table": () => choose(page, "python"),
    "an arrow key in the list": () => page.locator("#grammar").press("ArrowDown"),
    "the original": () => page.click("#reset"),
    "deleting": () => page.click("#delete"),
    "an example": () => page.click("[popovertarget=examples]").then(() => page.click("#examples :text('An APL train')")),
    "the reference's example": () => page.click("#reference summary").then(() => page.click(".use-example:visible")),
    "a link": () => follow(page, "g=c&e=x"),
  };
  for (const [name, replace] of Object.entries(replacements)) {
    await replace();
    await settled(page);
    assert.notEqual(await tableText(page), MINE, name);
    await back(page);
    assert.deepEqual([await tableText(page), await text(page, "#parenthesised")], [MINE, "a * (b + c)"], name);
  }
});

visit("each edit stays in the list, with its undo, and outlasts the page", "", async (page) => {
  await write(page, MINE);
  await click(page, "#reset");
  await write(page, `${MINE}# another`);
  await choose(page, "c");
  await choose(page, "arith");
  await click(page, "#resume");
  assert.equal(await tableText(page), `${MINE}# another`);
  await page.locator("#table").press("Control+z");
  assert.equal((await tableText(page)).trimEnd(), prec("grammars", "arith"));
  await page.locator("#table").press("Control+y");

  const later = await page.context().newPage();
  await later.goto(PAGE);
  await settled(later);
  assert.deepEqual(await texts(later, OWN), ["arith, edited", "arith, edited (2)"]);
  await choose(later, "own-0");
  assert.equal(await tableText(later), MINE);
  await click(later, "#delete");
  assert.deepEqual(await texts(later, OWN), ["arith, edited"]);
});

visit("a reload straight after a key loses nothing", link({ t: MINE, e: "a" }), async (page) => {
  // The page reloads in the very task that handles the key, before any timer can run.
  await page.evaluate(() => addEventListener("input", () => location.reload()));
  await page.locator("#expression").press("End");
  await Promise.all([page.waitForEvent("load"), page.keyboard.type("b")]);
  await settled(page);
  assert.equal(await page.inputValue("#expression"), "ab");

  await page.locator("#table").press("Control+End");
  await page.keyboard.type("#");
  await page.reload();
  await settled(page);
  assert.equal(await tableText(page), `${MINE}#`);
  await page.waitForURL(/e=ab&t=.*%23$/);
});

visit("without storage the page says so, and still keeps tables while it is open", "", async (page) => {
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await write(page, MINE);
  assert.ok(await page.isVisible("#not-lasting"));
  await choose(page, "c");
  await choose(page, "own-0");
  assert.equal(await tableText(page), MINE);
});
