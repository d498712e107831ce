import type { FunctionRecord } from "../define.js";
import { comparisons } from "./comparisons.js";
import { conditionals } from "./conditionals.js";
import { connectives } from "./connectives.js";
import { membership } from "./membership.js";
import { misc } from "./misc.js";

export const logicFunctions: readonly FunctionRecord[] = [
  ...comparisons,
  membership,
  ...connectives,
  ...conditionals,
  ...misc,
];
