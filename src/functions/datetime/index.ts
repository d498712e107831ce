import type { FunctionRecord } from "../define.js";

export const datetimeFunctions: readonly FunctionRecord[] = [];
