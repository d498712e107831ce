import type { FunctionRecord } from "../define.js";

export const castFunctions: readonly FunctionRecord[] = [];
