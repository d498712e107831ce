import type { FunctionRecord } from "../define.js";

export const jsonFunctions: readonly FunctionRecord[] = [];
