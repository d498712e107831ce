/** Retakes docs/playground.png: `npm run screenshot`. It looks best with Inter and JetBrains Mono installed. */
import { fileURLToPath } from "node:url";
import { buildSite, serve } from "../playground/site.js";
import { launch, newPage, settled } from "../test/browser/chromium.js";

const browser = await launch();
const server = await serve(await buildSite());
try {
  const page = await newPage(browser, { colorScheme: "dark", timezoneId: "Europe/Stockholm", reducedMotion: "reduce" });
  await page.goto(server.url);
  await page.click("#race");
  await settled(page);
  await page.mouse.move(0, 0);
  await page.screenshot({ path: fileURLToPath(new URL("../docs/playground.png", import.meta.url)) });
} finally {
  await browser.close();
  server.close();
}
