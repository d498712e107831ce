import type { FunctionRecord } from "../define.js";
import { assertions } from "./assertions.js";
import { comparisons } from "./comparisons.js";
import { conditionals } from "./conditionals.js";
import { connectives } from "./connectives.js";
import { introspection } from "./introspection.js";
import { membership } from "./membership.js";
import { nullTests } from "./null-tests.js";

export const logicFunctions: readonly FunctionRecord[] = [
  ...comparisons,
  membership,
  ...connectives,
  ...nullTests,
  ...conditionals,
  ...assertions,
  ...introspection,
];
