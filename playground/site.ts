/** Builds the static site in memory, and serves it. */
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build, type Plugin } from "esbuild";

/** The text of each file, by name. */
export type Site = ReadonlyMap<string, string>;

export interface Served {
  readonly url: string;
  close(): void;
}

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
};

/** One file for browsers. It is a classic script unless told otherwise, since a file: URL cannot load modules. */
export async function bundle(entry: URL, options: BuildOptions = {}): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(entry)],
    bundle: true,
    format: "iife",
    target: "es2023",
    minifyWhitespace: true,
    minifySyntax: true,
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}

function here(path: string): URL {
  return new URL(path, import.meta.url);
}

function bundleWorker(): Promise<string> {
  const path = fileURLToPath(here("worker/node.ts"));
  const readersOnly: Plugin = {
    name: "readers-only",
    setup({ onResolve }) {
      onResolve({ filter: /^node:/ }, () => ({ path }));
      // What writes files is loaded on demand, and the playground never asks.
      onResolve({ filter: /\/(write|grid)\.js$|wasm-zstd/ }, ({ kind }) =>
        kind === "dynamic-import" ? { external: true } : undefined,
      );
    },
  };
  // Identifiers are kept, because trees and kernels show helpers by their names.
  return bundle(here("worker/main.ts"), { inject: [path], plugins: [readersOnly] });
}

export async function buildSite(): Promise<Site> {
  const define = { WORKER_SOURCE: JSON.stringify(await bundleWorker()) };
  return new Map([
    ["index.html", await readFile(here("index.html"), "utf8")],
    ["icon.svg", await readFile(here("icon.svg"), "utf8")],
    ["style.css", await bundle(here("styles/index.css"))],
    ["page.js", await bundle(here("page/main.ts"), { define, minify: true })],
  ]);
}

/** Listens on loopback only, and never looks at the disk. Port 0 stands for any free one. */
export async function serve(site: Site, port = 0, headers: Readonly<Record<string, string>> = {}): Promise<Served> {
  const server = createServer(({ url = "/" }, response) => {
    const name = url.slice(1).split("?")[0] || "index.html";
    const text = site.get(name);
    const type = (text !== undefined && MEDIA_TYPES[extname(name)]) || "text/plain";
    response.writeHead(text === undefined ? 404 : 200, {
      "content-type": `${type}; charset=utf-8`,
      "cache-control": "no-cache",
      ...headers,
    });
    response.end(text ?? "Not found\n");
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}
