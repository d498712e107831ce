/** Plain JavaScript objects in and out: `row()` against code written by hand, and `run()` against Arquero. */
import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { events } from "../events.js";
import { cacheFolder, compile, fastestOfEach, figure, type Grid, times } from "./measure.js";

interface Order {
  readonly id: number;
  readonly qty: number | null;
  readonly price: number;
  readonly disc: number;
  readonly email: string;
  readonly status: string;
}

interface Frame {
  derive(columns: Record<string, string>): Frame;
  filter(condition: string): Frame;
  objects(options: { columns: string[] }): object[];
}

const ARQUERO = "arquero@8.0.3";
const ROWS = 200_000;
const schema = "id INT, qty INT, price DOUBLE, disc DOUBLE, email STRING, status STRING";

const NUMERIC_RULE = "SELECT id, price * (1 - disc) * qty AS total FROM orders WHERE qty > 10";
const STRING_RULE =
  "SELECT concat(upper(substring(email, 1, 8)), '-', status) AS tag FROM orders WHERE email LIKE '%echo%'";

function numericByHand({ id, qty, price, disc }: Order): object | undefined {
  return qty !== null && qty > 10 ? { id, total: price * (1 - disc) * qty } : undefined;
}

function stringByHand({ email, status }: Order): object | undefined {
  return email.includes("echo") ? { tag: `${email.slice(0, 8).toUpperCase()}-${status}` } : undefined;
}

/** Results that all stayed alive would measure the garbage collector, and with none kept V8 would not make them. */
const KEPT_RESULTS = 256;

/** Each contender is called from this same loop. */
function eachRow(orders: readonly Order[], evaluate: (order: Order) => unknown): unknown[] {
  const results = new Array(KEPT_RESULTS);
  for (let i = 0; i < orders.length; i++) results[i % KEPT_RESULTS] = evaluate(orders[i]);
  return results;
}

async function loadArquero(): Promise<{ from(rows: readonly object[]): Frame }> {
  const folder = cacheFolder(ARQUERO);
  if (!existsSync(folder))
    execFileSync("npm", ["install", "--silent", "--prefix", folder, ARQUERO], { stdio: "inherit" });
  return import(pathToFileURL(createRequire(join(folder, "index.js")).resolve("arquero")).href);
}

export async function objectGrid(withArquero: boolean): Promise<Grid> {
  const table = events(compile, ROWS);
  const chosen = compile("SELECT id, qty, price, disc, email, status FROM events", { schema: table.schema }).run(table);
  // As a service would get them.
  const orders: Order[] = JSON.parse(JSON.stringify(chosen.toRows()));
  const [numeric, string] = [NUMERIC_RULE, STRING_RULE].map((sql) => compile(sql, { schema }));

  const contests: [string, string, () => unknown, () => unknown][] = [
    [
      "`row()`, numeric rule",
      "by hand",
      () => eachRow(orders, (order) => numeric.row(order)),
      () => eachRow(orders, numericByHand),
    ],
    [
      "`row()`, string rule",
      "by hand",
      () => eachRow(orders, (order) => string.row(order)),
      () => eachRow(orders, stringByHand),
    ],
  ];
  if (withArquero) {
    const { from } = await loadArquero();
    const total = "d.price * (1 - d.disc) * d.qty";
    const tag = "op.upper(op.substring(d.email, 0, 8)) + '-' + d.status";
    contests.push(
      [
        "`run().toRows()`, numeric rule",
        "Arquero 8.0.3",
        () => numeric.run(orders).toRows(),
        () =>
          from(orders)
            .derive({ total })
            .filter("d.qty > 10")
            .objects({ columns: ["id", "total"] }),
      ],
      [
        "`run().toRows()`, string rule",
        "Arquero 8.0.3",
        () => string.run(orders).toRows(),
        () =>
          from(orders)
            .derive({ tag })
            .filter("op.indexof(d.email, 'echo') >= 0")
            .objects({ columns: ["tag"] }),
      ],
    );
  }
  return [
    ["Work", "gnista", "Peer", "Peer's time", "gnista's time ÷ peer's"],
    ...contests.map(([title, peer, ours, theirs]) => {
      deepStrictEqual(ours(), theirs());
      const [own, other] = fastestOfEach([ours, theirs]).map((ms) => (ms * 1e6) / ROWS);
      return [title, figure(own), peer, figure(other), times(own / other)];
    }),
  ];
}
