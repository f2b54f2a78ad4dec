// Typing an expression, and stepping through it.
import assert from "node:assert/strict";
import { link, settled } from "./browser.mjs";
import { LAPTOP, PHONE, choose, click, enter, file, inSight, prec, text, texts, visit, write } from "./visit.mjs";

/** @typedef {import("playwright-core").Page} Page */

visit("typing, editing and stepping give the command's trees and steps", "", async (page) => {
  const expression = "(a + 1) * b ^ 2 ^ (c)";
  await page.fill("#expression", "");
  await page.keyboard.type(expression);
  await settled(page);
  const before = await text(page, "#sexpr");
  assert.equal(before, prec("parse", "--format", "sexpr", expression));
  assert.equal(await text(page, "#fewest"), prec("parse", "--format", "text", expression));

  const edited = prec("grammars", "arith").replace('assoc = "right"', 'assoc = "left"');
  await write(page, edited);
  const tree = prec("parse", "-g", file("edited.toml", edited), "--format", "sexpr", expression);
  assert.notEqual(tree, before);
  assert.equal(await text(page, "#sexpr"), tree);

  await page.focus("#next");
  for (const key of ["Enter", "ArrowRight", "ArrowRight", "Space", "ArrowLeft"]) await page.keyboard.press(key);
  assert.match(await text(page, "#position"), /^4 \//);
  const [actions, cells] = [await texts(page, ".action"), await texts(page, ".lit")];
  const traces = prec("parse", "-g", "edited.toml", "--trace", expression);
  assert.equal(actions.filter((action) => traces.includes(action)).length, 3);
  // The lit cells and their headings are the ones that the first two actions name.
  const [, left, right, result, strength] = actions[0].match(/bind (\S+):(\S+)→(\S+) at strength (\d+)/) ?? [];
  const [, top, next, verb] = actions[1].match(/P\[(\S+); (\S+)\]: (.)/) ?? [];
  assert.deepEqual([cells.length, cells[0], cells[1]], [3, `${strength} ${result}`, verb === "t" ? "c" : verb]);
  assert.deepEqual(await texts(page, ".crossed"), [right, left, next, top]);
});

/**
 * Presses Next to the end. The expression, the decisions and the lit cells must be in sight all the while.
 * @type {(page: Page, lanes: number) => Promise<void>}
 */
async function stepInSight(page, lanes) {
  let [steps, cells] = [0, 0];
  do {
    const lit = await inSight(page, ".lit");
    assert.deepEqual([...lit, ...(await inSight(page, "#expression, .decision > :first-child"))], Array(lit.length + 1 + lanes).fill(true), await text(page, "#position"));
    [steps, cells] = [steps + 1, cells + lit.length];
  } while ((await page.getAttribute("#next", "aria-disabled")) === "false" && (await page.locator("#next").dispatchEvent("click").then(() => true)));
  assert.ok(steps > 3 && cells >= steps / 3, `${cells} cells in ${steps} steps`);
  assert.deepEqual(await page.evaluate(() => [scrollX, scrollY, document.documentElement.scrollWidth - innerWidth]), [0, 0, 0]);
}

for (const [width, height] of [[1366, 650], [1280, 800], [1920, 950], [820, 1100]]) {
  visit(`the decisions and the lit cells are in sight at ${width} by ${height}`, "g=postgresql&s=3", (page) => stepInSight(page, 3), { viewport: { width, height } });
}

visit("they are in sight for the native tables too", "", async (page) => {
  for (const name of ["apl", "k", "macaulay2"]) {
    await choose(page, name);
    await stepInSight(page, 1);
  }
});

visit("a phone shows one technique at a time", "g=postgresql", async (page) => {
  for (const technique of ["bunda-gerth", "k-precedence", "m2-levels"]) {
    await page.tap(`#lane-choice [value=${technique}]`);
    await page.locator("#restart").dispatchEvent("click");
    assert.deepEqual(await texts(page, ".lane:visible h2"), [technique]);
    await stepInSight(page, 1);
  }
  await page.tap("#views [value=table]");
  assert.deepEqual(await inSight(page, "#grammar, #expression, #editor"), [true, true, true]);
}, PHONE);

visit("the reader chooses the techniques, and the link has them", "", async (page) => {
  await page.click("[popovertarget=techniques]");
  await click(page, "#techniques [value=k-precedence]");
  assert.deepEqual(await texts(page, ".lane h2"), ["bunda-gerth", "m2-levels"]);
  await page.waitForURL(/k=bunda-gerth%2Cm2-levels/);
  for (const box of await page.locator("#techniques input").all()) await box.check();
  await page.keyboard.press("Escape");
  await settled(page);
  await stepInSight(page, 7);
  assert.deepEqual(await texts(page, ".ending"), Array(7).fill("The tree is complete."));
});

visit("a classic takes the command's steps, and says where it abstains", link({ g: "postgresql", e: "a + b * c", k: "pratt,floyd", s: "3" }), async (page) => {
  for (const technique of ["pratt", "floyd"]) {
    const third = prec("parse", "-g", "postgresql", "-e", technique, "--trace", "a + b * c").split("\n")[3];
    assert.ok(third.endsWith(await text(page, `[data-technique=${technique}] .action`)), third);
  }
  await enter(page, "a between 1 and 2");
  await page.locator("#finish").dispatchEvent("click");
  assert.match(await text(page, "[data-technique=floyd] .ending"), /^It abstains on /);
});

visit("a cell past the sixtieth row is lit", link({ e: "a o240 b o100 c", t: Array.from({ length: 250 }, (_, n) => `[[level]]\ninfix = ["o${n}"]\nprefix = ["p${n}"]\n`).join("") }), async (page) => {
  assert.equal(await text(page, "#sexpr"), "(o100 (o240 a b) c)");
  await stepInSight(page, 3);
  await page.locator("#slider").fill("4");
  assert.deepEqual(await texts(page, "[data-technique=k-precedence] :is(.crossed, .lit)"), ["infix101", "infix241", "r"]);
});

visit("the arrows step after a click on a cell, and a new expression starts at 1", "s=3", async (page) => {
  await page.locator(".lit").first().click();
  await page.keyboard.press("ArrowRight");
  assert.equal(await text(page, "#position"), "4 / 13");
  await page.focus("#expression");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("Control+Enter");
  assert.equal(await text(page, "#position"), "5 / 13");
  await enter(page, "1 + 2 * 3 - 4");
  assert.match(await text(page, "#position"), /^1 \//);
  await page.click("#next");
  await choose(page, "c");
  assert.match(await text(page, "#position"), /^1 \//);
});

visit("errors are marked in place, and a lane tells of one at its last step", link({ e: "((1 + 2" }), async (page) => {
  assert.deepEqual(await texts(page, "#expression-marks mark"), ["(", "(", ""]);
  assert.deepEqual(await texts(page, "#expression-errors p"), ["column 8: expected ) to go with (, found the end of the input (opened at column 1 and at column 2)"]);
  await enter(page, "1 * 2 + 3 * * 4");
  assert.equal(await text(page, "#sexpr"), prec("parse", "--recover", "--format", "sexpr", "1 * 2 + 3 * * 4"));
  assert.doesNotMatch(await text(page, "#lanes"), /Rejected/);
  await page.click("#finish");
  assert.deepEqual(await texts(page, ".ending"), Array(3).fill("Rejected at column 13: expected an operand, found *"));
  await page.click("#expression-errors button");
  await page.keyboard.type("-");
  await settled(page);
  assert.equal(await text(page, "#parenthesised"), "(1 * 2) + (3 * (-4))");
});

visit("the native tables have their trees, values and types", "", async (page) => {
  for (const [name, expression] of [["apl", "x←2×⍳4 ⋄ +/x"], ["k", "avg(1,2,6)*2.5"], ["macaulay2", "R/I[x]"], ["afzo", "+.×/2 3"]]) {
    await choose(page, name);
    await enter(page, expression);
    assert.equal(await text(page, "#sexpr"), prec("parse", "-g", name, "--format", "sexpr", expression).split("\n").at(-1));
    if (name === "apl" || name === "k") assert.equal(await text(page, "#value"), prec("eval", "-g", name, expression));
    if (name === "k") assert.equal(await text(page, "#type"), "float");
  }
  await page.click("#next");
  assert.match(await page.innerText(".pieces"), /┌┴┐\n2 3/);
  assert.equal(await page.locator(".peak").count(), 1);
});

visit("APL's steps, tree and value agree", link({ g: "apl", e: "6(+×-)4", s: "2" }), async (page) => {
  assert.deepEqual(await texts(page, ".growth g:not(.unbuilt):has(line), .building"), []);
  await page.click("#next");
  assert.equal(await text(page, ".action"), "regroup the train from the right: the fork + × -");
  assert.deepEqual(await texts(page, ".building"), ["GH", "F"]);

  await enter(page, "1+1\nx");
  await page.click("[popovertarget=signs]");
  await page.click("#signs button:text-is('←')");
  await page.locator("#expression").pressSequentially("5");
  await settled(page);
  assert.deepEqual([await text(page, "#statement"), await text(page, "#value")], ["x←5", "5"]);

  await write(page, prec("grammars", "apl").replace("⍝ ", "⍝  "));
  assert.deepEqual([await text(page, "#value"), await page.isVisible("#changed-apl")], ["5", false]);
  await write(page, prec("grammars", "apl").replace("JOT ∘", "JOT ∘ $"));
  assert.match(await page.innerText("#changed-apl:visible"), /turns off values/);
});

for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
  visit(`all text is legible in ${colorScheme} mode`, "s=4", async (page) => {
    assert.match(await text(page, ".gloss"), /infix4\^/);
    assert.equal(await page.locator(".lane details").count(), 0);
    const faint = await page.evaluate(() => {
      const canvas = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
      if (!canvas) throw new Error("no canvas");
      /** The luminance of these colours, each painted over the one before. */
      const luminance = (/** @type {string[]} */ colours) => {
        for (canvas.fillStyle of colours) canvas.fillRect(0, 0, 1, 1);
        const [r, g, b] = [...canvas.getImageData(0, 0, 1, 1).data].map((it) => ((it / 255 + 0.055) / 1.055) ** 2.4);
        return 0.2126 * r + 0.7152 * g + 0.0722 * b;
      };
      const hasText = (/** @type {Element} */ it) => it.checkVisibility() && [...it.childNodes].some((node) => node instanceof Text && node.data.trim());
      return [...document.querySelectorAll(".app :not(#expression-marks)")].filter(hasText).flatMap((element) => {
        const styles = [];
        for (let /** @type {Element | null} */ it = element; it; it = it.parentElement) styles.unshift(getComputedStyle(it));
        const [behind, own] = [styles.map((style) => style.backgroundColor), getComputedStyle(element)];
        const pair = [luminance(behind), luminance([...behind, element instanceof SVGElement ? own.fill : own.color])];
        const contrast = (Math.max(...pair) + 0.05) / (Math.min(...pair) + 0.05);
        return contrast < 4.5 || styles.some((style) => style.opacity !== "1") ? `${element.outerHTML.slice(0, 90)} ${contrast.toFixed(1)}` : [];
      });
    });
    assert.deepEqual(faint, []);
  }, { ...LAPTOP, colorScheme });
}

visit("work that never ends shows, and leaves the page alive", "g=apl", async (page) => {
  await page.fill("#expression", "{⍵=0:0 ⋄ (∇⍵-1)+∇⍵-1}99");
  await page.waitForSelector(".working:visible");
  await enter(page, "1+2");
  assert.deepEqual([await text(page, "#value"), await page.locator(".grid").count(), await page.isVisible(".working")], ["3", 1, false]);
});
