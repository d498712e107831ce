import type { FunctionRecord } from "../define.js";

export const collectionsFunctions: readonly FunctionRecord[] = [];
