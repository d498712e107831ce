import type { FunctionRecord } from "../define.js";
import { likeFunctions } from "./like.js";

export const regexFunctions: readonly FunctionRecord[] = [...likeFunctions];
