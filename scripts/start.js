// `npm start`: runs a first query on the sample file, and shows its kernel.
import "./setup.js";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const sql = "SELECT id, name, make_timestamp_ntz(d, t) AS at, localtimestamp() AS processed_at FROM events";
const options = { cwd: fileURLToPath(new URL("..", import.meta.url)), stdio: "inherit" };

for (const command of ["run", "dump"]) {
  console.log(`\n$ npx gnista ${command} "${sql}" examples/events.csv\n`);
  const { status } = spawnSync(process.execPath, ["dist/cli.js", command, sql, "examples/events.csv"], options);
  if (status !== 0) process.exit(status ?? 1);
}
