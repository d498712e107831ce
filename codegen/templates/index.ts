import { makeTimestampNTZ } from "../../src/runtime/datetime/micros.js";
import type { Helper, StaticInvoke } from "../../src/tree/expression.js";
import { comparisonTemplates } from "./compare.js";
import { decimalTemplates } from "./decimals.js";
import { formatTemplates } from "./format.js";
import { longTemplates, wideningTemplates } from "./longs.js";
import { nestedTemplates } from "./nested.js";
import { arithmeticTemplates, checkedArithmeticTemplates } from "./numbers.js";
import { parseTemplates } from "./parse.js";
import { regexTemplates } from "./regex.js";
import type { Template } from "./template.js";
import { textTemplates } from "./text.js";
import { calendarTemplates, timeTemplates } from "./time.js";

const BRANCHLESS = new Map([...comparisonTemplates, ...arithmeticTemplates, ...wideningTemplates]);

export const TEMPLATES: ReadonlyMap<Helper, Template> = new Map([
  ...BRANCHLESS,
  ...checkedArithmeticTemplates,
  ...longTemplates,
  ...decimalTemplates,
  ...timeTemplates,
  ...calendarTemplates,
  ...textTemplates,
  ...formatTemplates,
  ...parseTemplates,
  ...regexTemplates,
  ...nestedTemplates,
]);

export function templateFor(helper: Helper): Template | undefined {
  return TEMPLATES.get(helper);
}

export function isBranchless({ helper }: StaticInvoke): boolean {
  return BRANCHLESS.has(helper);
}

/** Whether a narrow kernel calls a helper for it in every row. */
export function isCalled({ helper }: StaticInvoke): boolean {
  return helper === makeTimestampNTZ || calendarTemplates.some(([each]) => each === helper) || !TEMPLATES.has(helper);
}
