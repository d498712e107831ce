import type { FunctionRecord } from "../define.js";
import { assertions } from "./assertions.js";
import { comparisons } from "./comparisons.js";
import { conditionals } from "./conditionals.js";
import { connectives } from "./connectives.js";
import { introspection } from "./introspection.js";
import { membership } from "./membership.js";

export const logicFunctions: readonly FunctionRecord[] = [
  ...comparisons,
  membership,
  ...connectives,
  ...conditionals,
  ...assertions,
  ...introspection,
];
