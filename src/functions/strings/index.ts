import type { FunctionRecord } from "../define.js";
import { assembleFunctions } from "./assemble.js";
import { encodingFunctions } from "./encodings.js";
import { localeFunctions } from "./locale.js";
import { measureFunctions } from "./measure.js";
import { searchFunctions } from "./search.js";
import { sliceFunctions } from "./slice.js";
import { transformFunctions } from "./transform.js";
import { urlFunctions } from "./url.js";

export const stringsFunctions: readonly FunctionRecord[] = [
  ...measureFunctions,
  ...sliceFunctions,
  ...searchFunctions,
  ...assembleFunctions,
  ...transformFunctions,
  ...encodingFunctions,
  ...urlFunctions,
  ...localeFunctions,
];
