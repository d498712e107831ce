import type { FunctionRecord } from "../define.js";
import { makeDayTimeInterval, makeInterval, makeYearMonthInterval, tryMakeInterval } from "./make.js";

export const intervalsFunctions: readonly FunctionRecord[] = [
  makeInterval,
  tryMakeInterval,
  makeDayTimeInterval,
  makeYearMonthInterval,
];
