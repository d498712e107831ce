import type { FunctionRecord } from "../define.js";

export const randomFunctions: readonly FunctionRecord[] = [];
