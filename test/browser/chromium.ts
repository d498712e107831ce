import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome", "chrome.exe"];

/** Imitating a GPU is slower than drawing without one, and text without coloured fringes makes smaller pictures. */
const FLAGS = ["--disable-gpu", "--disable-lcd-text"];

/** Every wait is for a condition. This bound only turns a hang into a failure. */
const HANG_MILLISECONDS = 180_000;

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.GNISTA_CHROMIUM || onPath.find((path) => existsSync(path));
  if (!found) throw new Error("There is no Chromium on PATH. Install one, or set GNISTA_CHROMIUM to its executable.");
  return found;
}

export function launch(): Promise<Browser> {
  return chromium.launch({ executablePath: findChromium(), args: FLAGS, timeout: HANG_MILLISECONDS });
}

export async function newPage(browser: Browser, options: BrowserContextOptions = {}): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1360, height: 800 }, timezoneId: "UTC", ...options });
  page.setDefaultTimeout(HANG_MILLISECONDS);
  return page;
}

/** Resolves once the playground has nothing left to do. */
export async function settled(page: Page): Promise<void> {
  await page.waitForSelector("body:is([data-state=ready], [data-state=failed], [data-state=stopped])");
}
