import type { FunctionRecord } from "../define.js";
import { datetimePatternFunctions } from "./datetime.js";
import { numberFormatFunctions } from "./numbers.js";
import { printfFunctions } from "./printf.js";

export const formattingFunctions: readonly FunctionRecord[] = [
  ...numberFormatFunctions,
  ...printfFunctions,
  ...datetimePatternFunctions,
];
