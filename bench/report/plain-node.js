// What peers.py is for the peers. It is JavaScript, since a TypeScript loader transfers buffers between threads, and
// after the first transfer V8 checks every access to a typed array. The argument `transferred` measures just that.
import { readFileSync } from "node:fs";
import { tableFromIPC } from "apache-arrow";
import { compile, from } from "../../dist/index.js";

const [engine, jobFile] = process.argv.slice(2);
const job = JSON.parse(readFileSync(jobFile, "utf8"));
const table = tableFromIPC(readFileSync(job.table));
const { schema } = from(table);

if (engine === "transferred") {
  const buffer = new ArrayBuffer(8);
  structuredClone(buffer, { transfer: [buffer] });
}

function nanosecondsPerRow(sql) {
  const query = compile(sql, { schema, timeZone: job.timeZone });
  let best = Number.POSITIVE_INFINITY;
  const deadline = performance.now() + job.seconds * 1000;
  for (let runs = 0; runs < 5 || performance.now() < deadline; runs++) {
    const start = performance.now();
    query.run(table);
    best = Math.min(best, performance.now() - start);
  }
  return (best * 1e6) / table.numRows;
}

console.log(JSON.stringify(Object.fromEntries(job.workloads.map(({ name, sql }) => [name, nanosecondsPerRow(sql)]))));
