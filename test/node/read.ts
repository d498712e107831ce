import { queryFiles } from "../../src/node/index.js";

/** The result's types and JSON-safe rows. */
export async function read(paths, options = {}, sql = "SELECT * FROM t") {
  const table = await (await queryFiles(sql, paths, { timeZone: "UTC", ...options })).toTable();
  return {
    types: table.schema.map(({ name, type }) => `${name} ${type}`).join(", "),
    rows: table.toRows({ json: true }),
  };
}
