import type { FunctionRecord } from "../define.js";
import { datetimePatternFunctions } from "./datetime.js";

export const formattingFunctions: readonly FunctionRecord[] = [...datetimePatternFunctions];
