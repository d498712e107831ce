import type { FunctionRecord } from "../define.js";

export const hashingFunctions: readonly FunctionRecord[] = [];
