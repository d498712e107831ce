import type { FunctionRecord } from "../define.js";

export const intervalsFunctions: readonly FunctionRecord[] = [];
