import type { FunctionRecord } from "../define.js";
import { arrayFunctions } from "./arrays.js";
import { constructorFunctions } from "./constructors.js";
import { lambdaFunctions } from "./lambdas.js";
import { lookupFunctions } from "./lookup.js";
import { mapFunctions } from "./maps.js";
import { sequence } from "./sequence.js";
import { setFunctions } from "./sets.js";
import { sortingFunctions } from "./sorting.js";
import { vectorFunctions } from "./vectors.js";

export const collectionsFunctions: readonly FunctionRecord[] = [
  ...constructorFunctions,
  ...lookupFunctions,
  ...arrayFunctions,
  sequence,
  ...setFunctions,
  ...sortingFunctions,
  ...mapFunctions,
  ...lambdaFunctions,
  ...vectorFunctions,
];
