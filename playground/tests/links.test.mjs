// The address, and what is in the file.
import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import { FILE, PAGE, link, settled } from "./browser.mjs";
import { LAPTOP, back, click, enter, follow, prec, tableText, text, texts, visit, write } from "./visit.mjs";

test("the file is under 3 MB, and has the licences of what it bundles", () => {
  assert.ok(statSync(FILE).size < 3e6);
  assert.match(readFileSync(FILE, "utf8"), /@codemirror\/view [\d.]+[^]*MIT License[^]*@ibm\/plex-sans [^]*SIL OPEN FONT LICENSE/);
});

/**
 * The page of release 2089427 wrote these links, and showed this for them.
 * @type {{name: string, table: string, expression: string, tree: string, step: number, compared: string[], fragment: string}[]}
 */
const released = JSON.parse(readFileSync(new URL("released-links.json", import.meta.url), "utf8"));

visit("the links of the last release open as they did", "", async (page) => {
  for (const { name, table, expression, tree, step, compared, fragment } of released) {
    await follow(page, fragment);
    const edited = new URLSearchParams(fragment).get("t");
    assert.equal((await tableText(page)).trimEnd(), edited?.trimEnd() ?? prec("grammars", table), name);
    const seen = [await page.inputValue("#expression"), await text(page, "#sexpr"), parseInt(await text(page, "#position")), await text(page, "#address-note")];
    assert.deepEqual(seen, [expression, tree, step, ""], name);
    await page.click("#views [value=compare]");
    assert.deepEqual([await page.inputValue("#left"), await page.inputValue("#right")], compared, name);
  }
});

visit("a link that was written by hand may have a plus and a stray percent sign", "g=c&e=f(a+*%29+7%z", async (page) => {
  assert.equal(await page.inputValue("#expression"), "f(a+*)+7%z");
});

visit("a long table is compressed, and the copied link opens it elsewhere", "g=php", async (page) => {
  const edited = `${prec("grammars", "php")}\n# é 名 𝑥\n`;
  await write(page, edited);
  await page.click("#next");
  await page.click("#share");
  await page.waitForSelector("#lesson:has-text('is copied')");
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  assert.ok(copied.length - PAGE.length < encodeURIComponent(edited).length / 2.5, `${copied.length}`);
  await page.waitForURL((url) => url.href === copied);

  const elsewhere = await page.context().newPage();
  await elsewhere.goto(copied);
  await settled(elsewhere);
  assert.deepEqual([await tableText(elsewhere), await text(elsewhere, "#position")], [edited, await text(page, "#position")]);
}, { ...LAPTOP, permissions: ["clipboard-read", "clipboard-write"] });

visit("a damaged link says where and why, opens the rest, and stays in the history", "", async (page) => {
  const code = deflateSync(prec("grammars", "python")).toString("base64url");
  /** @type {[string, RegExp][]} */
  const damages = [
    [`z=${code.slice(0, 200)}`, /after z=, is cut short or damaged within its 200 characters\. This is c without the edits/],
    [`z=${code.slice(0, 300)}${code[300] === "A" ? "B" : "A"}${code.slice(301)}`, /cut short or damaged/],
    ["z=", /within its 0 characters/],
    [`z=${code.slice(0, 9)}!`, /“!” as its character 10/],
    [`z=${deflateSync("#".repeat(5e7)).toString("base64url")}`, /more than 2 MiB/],
    ["s=x", /s= has “x”, which is not a step's number/],
    ["k=m2-levels,yacc", /k= has “yacc”, which is not a technique/],
    ["v=none&r=cobol", /r= has “cobol”.*v= has “none”/],
  ];
  for (const [damage, message] of damages) {
    await follow(page, `g=c&e=a*b&${damage}`);
    assert.match(await text(page, "#address-note"), message);
    assert.equal(await text(page, "#sexpr"), "(* a b)");
  }
  await enter(page, "c");
  assert.equal(await text(page, "#address-note"), "");
  await back(page);
  assert.ok(page.url().endsWith("v=none&r=cobol"));
});

const MARKUP = "<img src=x onerror=alert(1)>";
const TABLE = `[[level]]\nname = "${MARKUP}"\ninfix = ["</i>", "${MARKUP}"]`;

visit("a link's text stays text", link({ g: MARKUP, n: MARKUP, e: `"${MARKUP}" </i> 1 ${MARKUP} 2`, t: TABLE, s: MARKUP, r: MARKUP }), async (page) => {
  for (const part of ["#sexpr", "#lanes", "#grammar", "#address-note", "#editor"]) assert.ok((await text(page, part)).includes(MARKUP), part);
  for (const view of await page.locator("#views button:visible").evaluateAll((all) => all.map((it) => it.getAttribute("value")))) {
    await click(page, `#views [value=${view}]`);
    assert.ok((await text(page, `#${view}`)).includes(MARKUP), `${view}`);
    assert.equal(await page.locator("img").count(), 0);
  }
  await write(page, `"${MARKUP}" = 1`);
  assert.deepEqual([(await texts(page, "#table-errors code"))[0], await page.locator("img").count()], [MARKUP, 0]);
});
