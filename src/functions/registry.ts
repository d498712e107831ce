import { castFunctions } from "./cast/index.js";
import { collectionsFunctions } from "./collections/index.js";
import { datetimeFunctions } from "./datetime/index.js";
import type { FunctionRecord } from "./define.js";
import { formattingFunctions } from "./formatting/index.js";
import { hashingFunctions } from "./hashing/index.js";
import { intervalsFunctions } from "./intervals/index.js";
import { jsonFunctions } from "./json/index.js";
import { logicFunctions } from "./logic/index.js";
import { mathFunctions } from "./math/index.js";
import { randomFunctions } from "./random/index.js";
import { regexFunctions } from "./regex/index.js";
import { stringsFunctions } from "./strings/index.js";

/** Every built-in function, by family. */
export const FAMILIES: readonly (readonly FunctionRecord[])[] = [
  logicFunctions,
  castFunctions,
  mathFunctions,
  datetimeFunctions,
  intervalsFunctions,
  formattingFunctions,
  stringsFunctions,
  regexFunctions,
  hashingFunctions,
  randomFunctions,
  collectionsFunctions,
  jsonFunctions,
];

/** For the reference page. They stand apart so that a bundler can leave them out. */
export const FAMILY_TITLES: readonly string[] = [
  "Comparisons and conditions",
  "Casts",
  "Numbers",
  "Dates and times",
  "Intervals",
  "Formatting and parsing",
  "Strings",
  "Pattern matching",
  "Hashes and ciphers",
  "Random values",
  "Arrays, maps and structs",
  "JSON, CSV and VARIANT",
];

/** By name and alias, in lower case. */
export const BUILT_INS: ReadonlyMap<string, FunctionRecord> = new Map(
  FAMILIES.flat().flatMap((record) => [record.name, ...(record.aliases ?? [])].map((name) => [name, record] as const)),
);
