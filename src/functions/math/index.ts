import type { FunctionRecord } from "../define.js";
import { bitwiseFunctions } from "./bitwise.js";
import { elementaryFunctions } from "./elementary.js";
import { operatorFunctions } from "./operators.js";
import { radixFunctions } from "./radix.js";
import { roundingFunctions } from "./rounding.js";

export const mathFunctions: readonly FunctionRecord[] = [
  ...operatorFunctions,
  ...bitwiseFunctions,
  ...roundingFunctions,
  ...elementaryFunctions,
  ...radixFunctions,
];
