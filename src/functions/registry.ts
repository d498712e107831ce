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

/** Every built-in function, under the headings of the reference page. */
export const FAMILIES: Readonly<Record<string, readonly FunctionRecord[]>> = {
  "Comparisons and conditions": logicFunctions,
  Casts: castFunctions,
  Numbers: mathFunctions,
  "Dates and times": datetimeFunctions,
  Intervals: intervalsFunctions,
  "Formatting and parsing": formattingFunctions,
  Strings: stringsFunctions,
  "Pattern matching": regexFunctions,
  "Hashes and ciphers": hashingFunctions,
  "Random values": randomFunctions,
  "Arrays, maps and structs": collectionsFunctions,
  "JSON, CSV and VARIANT": jsonFunctions,
};

/** By name and alias, in lower case. */
export const BUILT_INS: ReadonlyMap<string, FunctionRecord> = new Map(
  Object.values(FAMILIES)
    .flat()
    .flatMap((record) => [record.name, ...(record.aliases ?? [])].map((name) => [name, record] as const)),
);
