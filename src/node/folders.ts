/** The files behind the paths that a user gives, with the `key=value` folders that they lie in. */

import { readdir, realpath, stat } from "node:fs/promises";
import { join } from "node:path";
import { fail } from "../errors.js";
import { sameName } from "../types/data-type.js";
import { explainSystemError } from "./file-errors.js";
import { formatOfPath } from "./formats.js";

export interface ListedFile {
  readonly path: string;
  /** Undefined for a pipe. */
  readonly size: number | undefined;
  /** The values of the partition columns, as text. */
  readonly partition: ReadonlyMap<string, string | null>;
}

const NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";
/** Such as `_SUCCESS`, `_temporary` and `.part-0.crc`. */
const HIDDEN = /^(?:\.|_[^=]*$)/;
const UNSUPPORTED_TABLES: Readonly<Record<string, string>> = { _delta_log: "Delta", ".hoodie": "Hudi" };

export async function listFiles(paths: readonly string[]): Promise<ListedFile[]> {
  if (paths.filter((path) => path === "-").length > 1) fail("INVALID_OPTION", "Standard input can be read only once.");
  const lists: ListedFile[][] = [];
  for (const path of paths) {
    const found = path === "-" ? [{ path, size: undefined, partition: new Map() }] : await walk(path, new Map(), []);
    // Next to data files, a README is not one.
    const known = found.filter((file) => formatOfPath(file.path));
    if (found.length === 0) fail("PATH_NOT_FOUND", `The folder ${path} has no data files.`);
    lists.push(known.length > 0 ? found.filter((file) => formatOfPath(file.path) || isPartFile(file)) : found);
  }
  return lists.flat();
}

/** How the file's folders spell the name of a column, if they give it a value. */
export function partitionKey({ partition }: ListedFile, name: string): string | undefined {
  return [...partition.keys()].find((key) => sameName(key, name));
}

function isPartFile({ path }: ListedFile): boolean {
  return /(?:^|[/\\])part-\d[^/\\]*$/.test(path);
}

async function walk(
  path: string,
  partition: ListedFile["partition"],
  ancestors: readonly string[],
): Promise<ListedFile[]> {
  try {
    const stats = await stat(path);
    if (!stats.isDirectory()) return [{ path, size: stats.isFile() ? stats.size : undefined, partition }];
    const real = await realpath(path);
    if (ancestors.includes(real)) return [];
    const names = (await readdir(path)).sort(new Intl.Collator("en", { numeric: true }).compare);
    rejectTableFormat(path, names);
    const lists: ListedFile[][] = [];
    for (const name of names.filter((each) => !HIDDEN.test(each))) {
      const inner = join(path, name);
      const isPartition = name.indexOf("=") > 0 && (await stat(inner)).isDirectory();
      lists.push(
        await walk(inner, isPartition ? new Map([...partition, readPartition(name)]) : partition, [...ancestors, real]),
      );
    }
    return lists.flat();
  } catch (error) {
    throw explainSystemError(error, "read", path);
  }
}

/** Its folder keeps the files of earlier versions too, so reading them all would give wrong rows. */
function rejectTableFormat(path: string, names: readonly string[]): void {
  const log = names.find((name) => Object.hasOwn(UNSUPPORTED_TABLES, name));
  if (log)
    fail("UNSUPPORTED_FEATURE", `${path} is a ${UNSUPPORTED_TABLES[log]} table, whose log gnista does not read.`);
}

function readPartition(name: string): [key: string, value: string | null] {
  const at = name.indexOf("=");
  const value = unescapePath(name.slice(at + 1));
  return [unescapePath(name.slice(0, at)), value === NULL_PARTITION || value === "" ? null : value];
}

function unescapePath(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}
