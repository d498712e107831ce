import type { FunctionRecord } from "../define.js";

export const stringsFunctions: readonly FunctionRecord[] = [];
