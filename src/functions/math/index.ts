import type { FunctionRecord } from "../define.js";
import { operatorFunctions } from "./operators.js";

export const mathFunctions: readonly FunctionRecord[] = [...operatorFunctions];
