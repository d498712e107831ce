import query from "exported-query";
import { report } from "./report.js";

const row = { d: "2024-05-06", t: "07:08:09" };

report({
  newFunction: () => new Function("return 'allowed'")(),
  run: () => query.run([row]).toRows({ json: true }),
  row: () => query.row(row, { json: true }),
  in1970: () => query.row(row, { clock: () => new Date(0) }) ?? "filtered out",
});
