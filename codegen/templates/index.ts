import type { Helper, StaticInvoke } from "../../src/tree/expression.js";
import { calendarTemplates } from "./calendar.js";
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
import { timeTemplates } from "./time.js";
import { zoneTemplates } from "./zones.js";

const BRANCHLESS = new Map([...comparisonTemplates, ...arithmeticTemplates, ...wideningTemplates]);

export const TEMPLATES: ReadonlyMap<Helper, Template> = new Map([
  ...BRANCHLESS,
  ...checkedArithmeticTemplates,
  ...longTemplates,
  ...decimalTemplates,
  ...timeTemplates,
  ...calendarTemplates,
  ...zoneTemplates,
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
