// Opens the playground from disk, in the Chromium that is on PATH.
import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

export const PAGE = pathToFileURL(process.env.PLAYGROUND).href;

/** @returns {Promise<import("playwright-core").Browser>} */
export function launch() {
  const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath, args: ["--disable-quic"] });
}

/**
 * Waits until the page has answered the last keystroke.
 * @param {Page} page
 */
export async function settled(page) {
  await page.waitForSelector("body:not([aria-busy]) #grammar option", { state: "attached" });
}
