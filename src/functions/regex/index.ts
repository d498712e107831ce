import type { FunctionRecord } from "../define.js";
import { likeFunctions } from "./like.js";
import { regexpFunctions } from "./regexp.js";

export const regexFunctions: readonly FunctionRecord[] = [...likeFunctions, ...regexpFunctions];
