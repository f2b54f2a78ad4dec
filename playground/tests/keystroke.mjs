// A benchmark: the time from a keystroke to the page laid out again with its answer, for `postgresql`.
import { PAGE, launchChromium, settled } from "./browser.mjs";

const TEXT = "not t.price between 10 and 2 * f(x, y) + 1 or name like 'a%' and (b::int - c) is not null";

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1366, height: 650 } });
await page.goto(`${PAGE}#g=postgresql&e=`);
await settled(page);
const measured = await page.evaluateHandle(() => {
  /** @type {number[][]} */
  const [times, waiting] = [[], []];
  addEventListener("keydown", (event) => waiting.push(event.timeStamp), true);
  const note = () => {
    // Asking for a size makes the browser lay the page out. An answer settles each key that came before it.
    if (!document.body.ariaBusy && document.body.offsetHeight) times.push(...waiting.splice(0).map((pressed) => performance.now() - pressed));
  };
  new MutationObserver(note).observe(document.body, { attributeFilter: ["aria-busy"] });
  return times;
});
await page.focus("#expression");
await page.keyboard.type(TEXT, { delay: 150 });
await settled(page);
const times = (await measured.jsonValue()).sort((a, b) => a - b);
const at = (/** @type {number} */ share) => times[Math.round(share * (times.length - 1))].toFixed(1);
console.log(`${times.length} keystrokes: the median is ${at(0.5)} ms, 95% are within ${at(0.95)} ms, and the slowest is ${at(1)} ms.`);
await browser.close();
