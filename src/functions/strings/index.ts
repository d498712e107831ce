import type { FunctionRecord } from "../define.js";
import { assembleFunctions } from "./assemble.js";
import { measureFunctions } from "./measure.js";
import { searchFunctions } from "./search.js";
import { sliceFunctions } from "./slice.js";
import { transformFunctions } from "./transform.js";

export const stringsFunctions: readonly FunctionRecord[] = [
  ...measureFunctions,
  ...sliceFunctions,
  ...searchFunctions,
  ...assembleFunctions,
  ...transformFunctions,
];
