// Takes the picture for the manual.
import { fileURLToPath } from "node:url";
import { PAGE, launchChromium, settled } from "./browser.mjs";

const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1366, height: 720 } });
await page.goto(`${PAGE}#g=arith&s=5`);
await settled(page);
await page.screenshot({ path: fileURLToPath(new URL("../../docs/playground.png", import.meta.url)) });
await browser.close();
