/** The number formats of `to_number` and `to_char`, such as `S$9,999.00`. */
import { fail, quote } from "../../errors.js";
import { raiseOutOfBound } from "../numbers/convert.js";
import { absUnscaled, powerOfTen, withinBound } from "../numbers/decimal.js";
import { withAsciiDigits } from "../numbers/text.js";
import { JAVA_WHITE_SPACE } from "../text/characters.js";

export interface NumberMask {
  readonly text: string;
  /** `S`, `MI` or nothing. */
  readonly leadingSign: string;
  readonly hasDollar: boolean;
  /** The runs of 0 and 9 before the point. One that starts with 0 is filled with zeros. */
  readonly groups: readonly string[];
  readonly hasPoint: boolean;
  readonly wholeDigits: number;
  readonly scale: number;
  /** `S`, `MI`, `PR` or nothing. */
  readonly trailingSign: string;
}

const MASK = /^(S|MI|)(\$?)([09,G]*)(?:([.D])([09]*))?(S|MI|PR|)$/;

const MISTAKES: readonly (readonly [subclass: string, pattern: RegExp, problem: string])[] = [
  ["EMPTY", /^$/, "is empty"],
  ["WRONG_NUM_DIGIT", /^[^09,G]*$/, "has no digit; write 0 or 9 for each"],
  ["CUR_MUST_BEFORE_DIGIT", /^[^09$]*[09][^$]*\$/, "has $ after a digit"],
  ["CUR_MUST_BEFORE_DEC", /^[^.D$]*[.D][^$]*\$/, "has $ after the point"],
  ["THOUSANDS_SEPS_MUST_BEFORE_DEC", /^[^.D]*[.D][^,G]*[,G]/, "has a thousands separator after the point"],
  ["CONT_THOUSANDS_SEPS", /(?<![09])[,G]|[,G](?![09])/, "has a thousands separator that is not between digits"],
  ["WRONG_NUM_TOKEN", /([.D][^.D]*[.D])|(S|MI|PR|\$).*\2/s, "has the point, $ or one kind of sign twice"],
];

export function compileNumberMask(text: string): NumberMask {
  const upper = text.toUpperCase();
  const refuse = (subclass: string, problem: string): never =>
    fail(`INVALID_FORMAT.${subclass}`, `The number format ${quote(text)} ${problem}.`);
  for (const [subclass, pattern, problem] of MISTAKES) if (pattern.test(upper)) refuse(subclass, problem);
  const [, leadingSign, dollar, whole, point, fraction = "", trailingSign] =
    MASK.exec(upper) ?? refuse("UNEXPECTED_TOKEN", "is not of the form [S|MI][$]digits[.digits][S|MI|PR]");
  const groups = whole ? whole.split(/[,G]/) : [];
  return {
    text,
    leadingSign,
    hasDollar: dollar !== "",
    groups,
    hasPoint: point !== undefined,
    wholeDigits: groups.join("").length,
    scale: fraction.length,
    trailingSign,
  };
}

/** White space may stand anywhere among the digits. */
const DIGIT_RUN = new RegExp(`[0-9,${JAVA_WHITE_SPACE}]*`, "y");
const SPACE = new RegExp(`[${JAVA_WHITE_SPACE}]`, "g");

/** The unscaled decimal, or null if the text does not match. */
export function parseMasked(input: string, mask: NumberMask): bigint | null {
  const text = withAsciiDigits(input);
  let at = 0;
  const take = (character: string): boolean => text[at] === character && ++at > 0;
  const takeMinus = (sign: string): boolean => (sign === "MI" || (sign === "S" && !take("+"))) && take("-");
  const takeDigits = (): string => {
    DIGIT_RUN.lastIndex = at;
    DIGIT_RUN.test(text);
    const run = text.slice(at, DIGIT_RUN.lastIndex);
    at += run.length;
    return run.replace(SPACE, "");
  };

  const opens = mask.trailingSign === "PR" && take("<");
  const leadingMinus = takeMinus(mask.leadingSign);
  if (mask.hasDollar && !take("$")) return null;
  const groups = mask.groups.length > 0 ? takeDigits().split(",") : [];
  if (!fitsGroups(groups, mask.groups)) return null;
  const hasPoint = mask.hasPoint && take(".");
  const last = mask.scale > 0 ? takeDigits() : "";
  if (last.length > mask.scale || last.includes(",")) return null;
  if (opens && !take(">")) return null;
  const trailingMinus = opens || takeMinus(mask.trailingSign);
  if (at < text.length) return null;

  // Without a point, Spark checks digits against the places after it, yet reads them as a whole number.
  const [whole, fraction] = hasPoint ? [groups.join(""), last] : [groups.join("") + last, ""];
  if (whole === "" && fraction === "") return null;
  const size = BigInt(whole + fraction.padEnd(mask.scale, "0"));
  const value = leadingMinus === trailingMinus ? size : -size;
  const bound = powerOfTen(mask.wholeDigits + mask.scale);
  return withinBound(value, bound) ?? raiseOutOfBound(value, bound, mask.scale);
}

/** The groups are lined up from the right. */
function fitsGroups(found: readonly string[], wanted: readonly string[]): boolean {
  const missing = wanted.length - found.length;
  return (
    missing >= 0 &&
    wanted.every((group, i) => {
      const size = i < missing ? 0 : found[i - missing].length;
      return group[0] === "0" ? size === group.length : size <= group.length;
    })
  );
}

export function raiseMaskMismatch(text: string, mask: NumberMask): never {
  return fail("INVALID_FORMAT.MISMATCH_INPUT", `${quote(text)} does not match the number format ${quote(mask.text)}.`);
}

/** A number that needs more places on either side of the point shows as `#` in all of them. */
export function formatMasked(unscaled: bigint, scale: number, mask: NumberMask): string {
  const isNegative = unscaled < 0n;
  const digits = String(absUnscaled(unscaled)).padStart(scale, "0");
  let whole = digits.slice(0, digits.length - scale).replace(/^0+/, "");
  let fraction = digits.slice(digits.length - scale).replace(/0+$/, "");
  if (whole.length > mask.wholeDigits || fraction.length > mask.scale) {
    whole = "#".repeat(mask.wholeDigits);
    fraction = "#".repeat(mask.scale);
  }

  const bracket = isNegative && mask.trailingSign === "PR" ? "<" : "";
  const prefix = bracket + signText(mask.leadingSign, isNegative) + (mask.hasDollar ? "$" : "");
  let text = joinPrefix(prefix, fillGroups(whole.padStart(mask.wholeDigits), mask.groups));
  if (mask.hasPoint) {
    if (text.endsWith(" ")) text = `${text.slice(0, -1)}0`;
    text += mask.scale > 0 ? `.${fraction.padEnd(mask.scale, "0")}` : " ";
  }
  const suffix = signText(mask.trailingSign, isNegative);
  const end = suffix.trim() === "" ? text.length : text.trimEnd().length;
  return text.slice(0, end) + suffix + text.slice(end);
}

function signText(sign: string, isNegative: boolean): string {
  if (sign === "") return "";
  if (sign === "PR") return isNegative ? ">" : "  ";
  if (isNegative) return "-";
  return sign === "S" ? "+" : " ";
}

function fillGroups(padded: string, groups: readonly string[]): string {
  let text = "";
  let at = 0;
  let separator = "";
  for (const group of groups) {
    const places = padded.slice(at, at + group.length);
    const filled = group[0] === "0" ? places.replaceAll(" ", "0") : places;
    text += separator + filled;
    separator = /\d/.test(filled[filled.length - 1]) ? "," : " ";
    at += group.length;
  }
  return text;
}

/** Signs and brackets move right, up to the first digit, unless a space or a dollar follows them. */
function joinPrefix(prefix: string, places: string): string {
  if (!/[-+<]$/.test(prefix)) return prefix + places;
  return (prefix + places.trimStart()).padStart(prefix.length + places.length);
}
