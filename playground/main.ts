/** `npm run playground [-- --port N | --out FOLDER]` */
import { mkdir, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { buildSite, type Site, serve } from "./site.js";

const USUAL_PORT = 4040;

async function write(site: Site, folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const [name, text] of site) await writeFile(join(folder, name), text);
  console.log(`Wrote the playground to ${folder}. Open index.html, or put the folder on any static host.`);
}

async function listen(site: Site, port: string | undefined): Promise<void> {
  if (port !== undefined && !/^\d+$/.test(port)) throw new Error(`--port takes a number, not '${port}'.`);
  const { url } = await (port ? serve(site, Number(port)) : serve(site, USUAL_PORT).catch(() => serve(site)));
  console.log(`The playground is at ${url} (Ctrl+C stops it).`);
}

try {
  const { port, out } = parseArgs({ options: { port: { type: "string" }, out: { type: "string" } } }).values;
  const site = await buildSite();
  // npm runs scripts in the project's root, and tells where it was called.
  await (out === undefined ? listen(site, port) : write(site, resolve(process.env.INIT_CWD ?? ".", out)));
} catch (error) {
  console.error(`${(error as Error).message}\nUsage: npm run playground [-- --port N | --out FOLDER]`);
  process.exitCode = 1;
}
