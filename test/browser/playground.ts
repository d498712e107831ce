import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { tableFromArrays, tableToIPC } from "apache-arrow";
import type { Browser, Page } from "playwright-core";
import { suite } from "uvu";
import * as assert from "uvu/assert";
import { EXAMPLES } from "../../playground/examples.js";
import { buildSite, type Served, type Site, serve } from "../../playground/site.js";
import { compile } from "../../src/index.js";
import { writeTables } from "../../src/node/index.js";
import { launch, newPage, settled } from "./chromium.js";

const test = suite("playground");
const EDITOR = "#editor .cm-content";
const ENDLESS = `SELECT aggregate(sequence(1, 1000000), 0L, (a, i) ->
  a + aggregate(sequence(i, 2000000 + id), 0L, (b, j) -> b + j % 2)) AS endless FROM orders`;

const folder = mkdtempSync(join(tmpdir(), "gnista-"));
let site: Site;
let server: Served;
let browser: Browser;
let page: Page;
let surprises: string[] = [];

test.before(async () => {
  site = await buildSite();
  server = await serve(site);
  browser = await launch();
  page = await newPage(browser, { permissions: ["clipboard-read", "clipboard-write"] });
  page.on("pageerror", (error) => surprises.push(String(error)));
  page.on("console", (message) => message.type() === "error" && surprises.push(message.text()));
});

test.after(async () => {
  await browser?.close();
  server?.close();
  rmSync(folder, { recursive: true });
});

/** A test on a freshly loaded page. It also fails on an uncaught error, and on anything that the policy blocked. */
function scenario(name, steps) {
  test(name, async () => {
    await page.goto("about:blank");
    surprises = [];
    await page.goto(server.url);
    await settled(page);
    await steps();
    assert.equal(surprises, []);
  });
}

async function enter(sql) {
  await page.focus(EDITOR);
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.insertText(sql);
  await page.waitForFunction((text) => new URLSearchParams(location.hash.slice(1)).get("sql") === text, sql);
}

async function run(sql) {
  await enter(sql);
  await settled(page);
}

async function rows() {
  assert.match(await page.textContent("#status"), /^Compiled/, await page.textContent("#status"));
  return page.$$eval("#grid tbody tr", (lines) => lines.map((line) => [...line.cells].map((td) => td.textContent)));
}

async function drop(name, content) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...Buffer.from(content)]],
  );
  await page.dispatchEvent(EDITOR, "drop", { dataTransfer });
  await settled(page);
}

scenario("shows the result, the trees and the code as one types", async () => {
  await page.focus(EDITOR);
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.type("SELECT id * (3 + 4) AS n FROM orders WHERE id < 3");
  await page.waitForSelector("#result-note:text-matches('^2 rows')");
  await settled(page);
  assert.equal(await rows(), [["7"], ["14"]]);
  assert.match(await page.innerText("#tree"), "7: int");
  assert.match(await page.innerText("#code"), "function");
  await page.getByLabel("Parsed").check();
  assert.match(await page.innerText("#tree"), "Call +");
});

scenario("underlines an error until it is mended", async () => {
  await run("SELECT '😀', quantty + 1 FROM orders");
  assert.is(await page.textContent(".cm-lintRange-error"), "quantty");
  assert.match(await page.textContent("#status"), /UNRESOLVED_COLUMN.*quantity/);
  assert.is(await page.locator(".stale").count(), 3);
  await run("SELECT 1 +");
  assert.is(await page.locator(".cm-lintRange-error, .cm-lintPoint-error").count(), 1);
  await run("SELECT quantity + 1 FROM orders");
  assert.is(await page.locator(".cm-lintRange-error, .cm-lintPoint-error, .stale").count(), 0);
});

scenario("completes functions, with their docs, and columns", async () => {
  const complete = async (typed, expected) => {
    await page.keyboard.type(typed);
    await page.waitForSelector(`[role=option][aria-selected]:has-text("${expected}")`);
  };
  await run("SELECT ");
  await complete("last_da", "last_day");
  assert.match(await page.textContent(".help"), /last_day\(DATE\).*month.*→/);
  await page.click("[role=option][aria-selected]");
  await complete("order_d", "order_date");
  await page.click("[role=option][aria-selected]");
  assert.is(await page.textContent(EDITOR), "SELECT last_day(order_date)");
});

scenario("follows the zone and ANSI switches", async () => {
  await run("SELECT timestamp_seconds(0), 6 div (id - 2) FROM orders LIMIT 2");
  assert.match(await page.textContent("#status"), /DIVIDE_BY_ZERO.*row 1/);
  assert.is((await page.locator(".cm-lintRange-error").allTextContents()).join(""), "6 div (id - 2)");
  await page.getByLabel("ANSI").uncheck();
  await page.selectOption("#zone", "Asia/Tokyo");
  await settled(page);
  assert.equal(await rows(), [
    ["1970-01-01 09:00:00", "-6"],
    ["1970-01-01 09:00:00", "NULL"],
  ]);
});

scenario("runs every example", async () => {
  for (const { title, fails } of EXAMPLES) {
    await page.selectOption("#examples", title);
    await settled(page);
    const status = await page.textContent("#status");
    assert.match(status, fails ? /^CAST_INVALID_INPUT/ : /^Compiled/, `${title}: ${status}`);
  }
});

scenario("reads a dropped CSV file, and shows its markup as text", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  await drop("<i>.csv", `<b>note</b>;price;day\n${markup};1,5;2024-02-29\nÅsa;;2024-03-01\n`);
  assert.equal(await rows(), [
    [markup, "1.5", "2024-02-29"],
    ["Åsa", "NULL", "2024-03-01"],
  ]);
  assert.match(await page.textContent("#columns"), /^<b>note<\/b>string.*daydate$/);
  assert.match(await page.textContent("#source"), "<i>.csv");
  await run("SELECT int(`<b>note</b>`) FROM data");
  assert.match(await page.textContent("#status"), markup);
  assert.is(await page.locator("main :is(img, b), option *").count(), 0);
});

scenario("reads a dropped Arrow file", async () => {
  const table = tableFromArrays({ id: BigInt64Array.of(2n ** 62n), city: ["Malmö"] });
  await drop("cities.arrow", tableToIPC(table, "file"));
  await run("SELECT id + 1, upper(city) FROM cities");
  assert.equal(await rows(), [["4611686018427387905", "MALMÖ"]]);
});

scenario("reads dropped Parquet files, whatever their compression", async () => {
  for (const compression of ["snappy", "zstd", "gzip"]) {
    const path = join(folder, `${compression}.parquet`);
    await writeTables(compile(`SELECT '${compression}' AS name, array(1.50, NULL) AS list`).run(), path, {
      compression,
    });
    await drop(basename(path), readFileSync(path));
    assert.equal(await rows(), [[compression, "[1.50, NULL]"]]);
  }
});

scenario("opens a chosen file whose last row changes a column's type", async () => {
  const buffer = gzipSync(`n,padding\n${`1,${"x".repeat(100)}\n`.repeat(20_000)}many,x\n`);
  await page.setInputFiles("#picker", { name: "late.csv.gz", mimeType: "application/gzip", buffer });
  await run("SELECT n FROM late WHERE padding = 'x'");
  assert.equal(await rows(), [["many"]]);
});

scenario("knows gzip by its content, as the command line does", async () => {
  await drop("packed.csv", gzipSync("n\n7\n"));
  assert.equal(await rows(), [["7"]]);
});

scenario("names a file that it cannot read, and carries on", async () => {
  for (const [name, content] of Object.entries({
    "cut.parquet": "PAR1 and no more",
    "empty.csv": "",
    "x.gz": gzipSync("x").subarray(0, 12),
  })) {
    await drop(name, content);
    assert.match(await page.textContent("#status"), name);
    assert.not.match(await page.textContent("#status"), "INTERNAL_ERROR");
  }
  await page.selectOption("#source", "orders");
  await settled(page);
  assert.is((await rows()).length, 100);
});

scenario("stops a query that would never end, and starts again without the server", async () => {
  const worker = page.workers().at(-1);
  await page.getByLabel("Parsed").check();
  const closed = new Promise((resolve) => worker.once("close", resolve));
  const requests = [];
  page.on("request", (request) => /^http.*(?<!svg)$/.test(request.url()) && requests.push(request.url()));
  await enter(ENDLESS);
  await page.waitForSelector("#tree:has-text('Alias endless')");
  await page.click("#stop");
  assert.match(await page.textContent("#status"), "Stopped");
  await closed;
  await run("SELECT 1 + 1");
  assert.equal(await rows(), [["2"]]);
  assert.equal(requests, []);
});

scenario("gives up an endless query for a newer one", async () => {
  await enter(ENDLESS);
  await run("SELECT 'newer'");
  assert.equal(await rows(), [["newer"]]);
});

scenario("races kernel and interpreter", async () => {
  await page.click("#race");
  await settled(page);
  assert.match(await page.textContent("#verdict"), /^[\d.]+× /);
  assert.match(await page.textContent("#race-note"), "20,000 rows");
  const widths = await page.$$eval(".track div", (bars) => bars.map((bar) => Number.parseFloat(bar.style.width)));
  assert.is(Math.max(...widths), 100);
  assert.ok(Math.min(...widths) > 0);
  assert.match(await page.textContent("#interpreted-speed"), "rows/s");

  await run("SELECT id + 1 FROM orders LIMIT 1");
  assert.is(await page.textContent("#codegen-speed"), "");
  await page.keyboard.press("Control+Shift+Enter");
  await settled(page);
  assert.match(await page.textContent("#codegen-speed"), /^[\d.]+ .?s$/, "a LIMIT leaves most rows unread");
});

scenario("copies a link that carries the query and its settings", async () => {
  await page.selectOption("#source", "requests");
  await page.selectOption("#zone", "Asia/Tokyo");
  await page.getByLabel("ANSI").uncheck();
  await run("SELECT 'å & #+%😀', current_timezone(), 1 / 0, url LIKE 'https%' FROM requests LIMIT 1");
  await page.click("#share");
  await page.waitForSelector("#toast:text('copied')");
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await page.goto("about:blank");
  await page.goto(link);
  await settled(page);
  assert.equal(await rows(), [["å & #+%😀", "Asia/Tokyo", "NULL", "true"]]);
});

scenario("explains a damaged link", async () => {
  await page.goto(`${server.url}#zone=Mars/Olympus&data=__proto__&sql=SELECT+1%`);
  await page.waitForSelector("#status:has-text('Mars/Olympus')");
});

scenario("can be crossed with the Tab key", async () => {
  const reached = [];
  while (reached.length < 20 && reached.at(-1) !== "Generated code") {
    await page.keyboard.press("Tab");
    reached.push(await page.evaluate(() => document.activeElement.id || document.activeElement.ariaLabel));
  }
  for (const name of ["examples", "share", "zone", "ansi", "stop", "SQL query", "open", "race", "Generated code"]) {
    assert.ok(reached.includes(name), `${name} is not among ${reached}`);
  }
});

scenario("fits a phone", async () => {
  const usual = page.viewportSize();
  await page.setViewportSize({ width: 340, height: 700 });
  const overflowing = await page.$$eval("html, section, header", (boxes) =>
    boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.outerHTML.slice(0, 60)),
  );
  await page.setViewportSize(usual);
  assert.equal(overflowing, []);
});

scenario("works from a folder, with no server", async () => {
  for (const [name, text] of site) writeFileSync(join(folder, name), text);
  await page.goto(pathToFileURL(join(folder, "index.html")).href);
  await run("SELECT upper('file')");
  assert.equal(await rows(), [["FILE"]]);
});

test("the server listens on loopback, and has nothing but the site", async () => {
  assert.is(new URL(server.url).hostname, "127.0.0.1");
  assert.is((await fetch(`${server.url}site.ts`)).status, 404);
});

test.run();
