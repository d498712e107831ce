import type { FunctionRecord } from "../define.js";

export const mathFunctions: readonly FunctionRecord[] = [];
