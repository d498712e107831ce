import type { FunctionRecord } from "../define.js";
import { jsonQueryFunctions } from "./queries.js";
import { variantEditFunctions } from "./variant-edits.js";
import { variantFunctions } from "./variants.js";

export const jsonFunctions: readonly FunctionRecord[] = [
  ...jsonQueryFunctions,
  ...variantFunctions,
  ...variantEditFunctions,
];
