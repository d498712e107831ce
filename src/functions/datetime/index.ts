import type { FunctionRecord } from "../define.js";
import { clockFunctions } from "./clock.js";
import { dateFunctions } from "./dates.js";
import { epochFunctions } from "./epoch.js";
import { extractFunctions } from "./extract.js";
import { fieldFunctions } from "./fields.js";
import { makeFunctions } from "./make.js";
import { timeFunctions } from "./times.js";
import { timestampFunctions } from "./timestamps.js";

export const datetimeFunctions: readonly FunctionRecord[] = [
  ...clockFunctions,
  ...makeFunctions,
  ...fieldFunctions,
  ...extractFunctions,
  ...dateFunctions,
  ...timestampFunctions,
  ...timeFunctions,
  ...epochFunctions,
];
