import { compile } from "gnista";
import { report } from "./report.js";

const sql = "SELECT make_timestamp_ntz(d, t) AS at FROM events";
const options = { schema: "d DATE, t TIME" };

report({
  newFunction: () => new Function("return 'allowed'")(),
  mode: () => compile(sql, options).mode,
  codegen: () => compile(sql, { ...options, mode: "codegen" }).mode,
  run: () =>
    compile(sql, options)
      .run([{ d: "2024-05-06", t: "07:08:09" }])
      .toRows({ json: true }),
  temporal() {
    const { at } = compile(sql, options).row({ d: "2024-05-06", t: "07:08:09" });
    const { next } = compile("SELECT at + INTERVAL 1 DAY AS next FROM t", { schema: "at TIMESTAMP_NTZ" }).row({ at });
    return [String(next), !globalThis.Temporal || next instanceof Temporal.PlainDateTime];
  },
});
