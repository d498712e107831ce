import { unsupported } from "../../src/errors.js";
import type { Table } from "../../src/index.js";

export async function readFile(_file: File, _timeZone: string): Promise<Table> {
  return unsupported("files in the playground");
}
