import type { FunctionRecord } from "../define.js";
import { csvFunctions } from "./csv.js";
import { jsonDocumentFunctions } from "./documents.js";
import { jsonQueryFunctions } from "./queries.js";
import { variantEditFunctions } from "./variant-edits.js";
import { variantFunctions } from "./variants.js";

export const jsonFunctions: readonly FunctionRecord[] = [
  ...jsonQueryFunctions,
  ...jsonDocumentFunctions,
  ...csvFunctions,
  ...variantFunctions,
  ...variantEditFunctions,
];
