// Opens the playground from disk, in a browser that is on PATH.
import { execFileSync } from "node:child_process";
import { pathToFileURL } from "node:url";
import { chromium, firefox } from "playwright-core";

/** @typedef {import("playwright-core").Page} Page */

export const FILE = process.env.PLAYGROUND ?? "";
export const PAGE = pathToFileURL(FILE).href;

/** @type {(program: string) => string} */
const onPath = (program) => execFileSync("sh", ["-c", `command -v ${program}`], { encoding: "utf8" }).trim();

/** Scroll bars take room, as on most desktops. */
export const launchChromium = () => chromium.launch({ executablePath: onPath("chromium"), args: ["--disable-quic"], ignoreDefaultArgs: ["--hide-scrollbars"] });
/** This channel drives a Firefox as it is released, over WebDriver BiDi. */
export const launchFirefox = () => firefox.launch({ channel: "moz-firefox", executablePath: onPath("firefox-esr") });

/**
 * Waits until all that shows has been answered.
 * @param {Page} page
 */
export async function settled(page) {
  await page.waitForFunction(() => ![...document.querySelectorAll("[aria-busy]")].some((it) => it.checkVisibility()), null, { timeout: 120_000 });
}

/** @type {(keys: Record<string, string>) => string} */
export const link = (keys) => Object.entries(keys).map(([key, text]) => `${key}=${encodeURIComponent(text)}`).join("&");
