// A benchmark: the time from a keystroke to the page laid out again, for `postgresql`.
import { PAGE, launch, settled } from "./browser.mjs";

const TEXT = "not t.price between 10 and 2 * f(x, y) + 1 or name like 'a%' and (b::int - c) is not null";

const browser = await launch();
const page = await browser.newPage();
await page.goto(`${PAGE}#g=postgresql&e=`);
await settled(page);
await page.waitForSelector("#diff:not(:empty)");
await page.evaluate(() => {
  let pressed = 0;
  window.times = [];
  addEventListener("keydown", (event) => (pressed = event.timeStamp), true);
  const note = () => {
    // Asking for a size makes the browser lay the page out.
    if (!document.body.hasAttribute("aria-busy") && document.body.offsetHeight) window.times.push(performance.now() - pressed);
  };
  new MutationObserver(note).observe(document.body, { attributeFilter: ["aria-busy"] });
});
await page.focus("#expression");
await page.keyboard.type(TEXT, { delay: 150 });
await settled(page);
const times = (await page.evaluate(() => window.times)).sort((a, b) => a - b);
const at = (/** @type {number} */ share) => times[Math.round(share * (times.length - 1))].toFixed(1);
console.log(`${times.length} keystrokes: the median is ${at(0.5)} ms, 95% are within ${at(0.95)} ms, and the slowest is ${at(1)} ms.`);
await browser.close();
