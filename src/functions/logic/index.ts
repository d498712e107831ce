import type { FunctionRecord } from "../define.js";

export const logicFunctions: readonly FunctionRecord[] = [];
