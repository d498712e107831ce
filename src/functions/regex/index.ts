import type { FunctionRecord } from "../define.js";

export const regexFunctions: readonly FunctionRecord[] = [];
