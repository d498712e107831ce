import type { FunctionRecord } from "../define.js";

export const formattingFunctions: readonly FunctionRecord[] = [];
