/** Made-up tables, which gnista computes from row numbers so that the page carries no data. */
import { compile } from "../../src/index.js";
import { toFlatLayout } from "../../src/table/build.js";
import { Table } from "../../src/table/table.js";
import type { SampleName } from "../protocol.js";

const SAMPLE_ROWS = 20_000;

/** A whole number below `bound` that depends only on the row and on `salt`. */
function draw(salt: number, bound: number): string {
  return `pmod(hash(id, ${salt}), ${bound})`;
}

function pick(salt: number, choices: string): string {
  const words = choices.split(" ").map((word) => `'${word}'`);
  return `elt(1 + ${draw(salt, words.length)}, ${words})`;
}

const COLUMNS: Readonly<Record<SampleName, string>> = {
  orders: `
    id,
    ${pick(1, "Astrid Björn Chidi Dara Emeka Freja Goran Hana Inès Jonas Keiko Luca")} || ' ' ||
      ${pick(2, "Lind Okafor Tanaka Moreau Silva Novák Berg Haddad")} AS customer,
    ${pick(3, "SE FR DE JP BR US NG")} AS country,
    date_add(DATE '2025-01-01', ${draw(4, 365)}) AS order_date,
    make_time(${draw(5, 24)}, ${draw(6, 60)}, ${draw(7, 60)}) AS order_time,
    1 + ${draw(8, 9)} AS quantity,
    CAST((199 + ${draw(9, 19_800)}) / 100 AS DECIMAL(8, 2)) AS price,
    nullif(${draw(10, 5)} / 20, 0) AS discount,
    ${pick(11, "10 15 25 5 none 20")} AS coupon,
    array_distinct(array(${pick(12, "gift express bulk")}, ${pick(13, "gift fragile return express")})) AS tags`,
  requests: `
    id,
    timestamp_seconds(1743292800 + id * 431 + ${draw(1, 400)}) AS at,
    'https://' || ${pick(2, "shop api docs")} || '.example.com/' || ${pick(3, "items users carts")} || '/' ||
      ${draw(4, 9000)} || '?lang=' || ${pick(5, "sv en fr ja")} AS url,
    int(${pick(6, "200 200 200 200 304 404 500")}) AS status,
    ${draw(7, 90_000)} / 100 AS millis,
    ${pick(8, "astrid chidi hana jonas keiko")} || ${draw(9, 99)} || '@example.org' AS email,
    '{"device":{"os":"' || ${pick(10, "ios android linux")} || '"},"retries":' || ${draw(11, 4)} || '}' AS payload`,
};

export function makeSample(name: SampleName): Table {
  const id = Int32Array.from({ length: SAMPLE_ROWS }, (_, row) => row + 1);
  const query = compile(`SELECT ${COLUMNS[name]} FROM ids`, { schema: "id INT NOT NULL", timeZone: "UTC" });
  const { schema, batches, codecs } = query.run({ id });
  // Strings become UTF-8, as those of an Arrow or Parquet file are.
  const flattened = batches.map(({ length, columns }) => ({
    length,
    columns: columns.map((column, i) =>
      schema[i].type.kind === "string" ? toFlatLayout(column, schema[i].type) : column,
    ),
  }));
  return new Table(schema, flattened, codecs);
}
