/** Java's datetime patterns, as far as Spark allows them, compiled to plain data. */
import { fail, quote } from "../../errors.js";
import { memoize } from "../cache.js";

/** A run of one pattern letter: `MMM` has the letter `M` and the count 3. */
export interface FieldToken {
  readonly kind: "field";
  readonly letter: string;
  readonly count: number;
  /** How many digits a number leaves to the fixed-width numbers right after it: 4 for the year in `yyyyMMdd`. */
  readonly reserved: number;
}

/** An optional section runs from an `open` to its `close`. Sections nest, and all are closed. */
export type Token = FieldToken | { readonly kind: "text"; readonly text: string } | { readonly kind: "open" | "close" };

export interface Pattern {
  readonly source: string;
  readonly tokens: readonly Token[];
  /** With an era, `y` is the year of that era. Without, it is signed, and 1 BC is year 0. */
  readonly hasEra: boolean;
}

export const ZONE_LETTERS = "VvzOXxZ";
export const CLOCK_LETTERS = "aHkKhmsS";

/** The letters that take any count up to a limit. */
const LONGEST_RUN: Readonly<Record<string, number>> = {
  ...{ G: 4, y: 6, Q: 4, q: 4, M: 4, L: 4, D: 3, d: 2, E: 4, F: 1, g: 19 },
  ...{ a: 1, H: 2, k: 2, K: 2, h: 2, m: 2, s: 2, S: 9, z: 4, X: 5, x: 5, Z: 5 },
};
const OTHER_RUNS = ["VV", "v", "vvvv", "O", "OOOO"];

const CROSS_VERSION = "INCONSISTENT_BEHAVIOR_CROSS_VERSION";
const MALFORMED = "INVALID_DATETIME_PATTERN.WITH_SUGGESTION";

interface Refusal {
  readonly errorClass: string;
  readonly problem: string;
}

const formatPatterns = memoize((source) => compile(source, false));
const parsePatterns = memoize((source) => compile(source, true));

export function compileFormatPattern(source: string): Pattern {
  return accept(formatPatterns(source), source, true);
}

export function compileParsePattern(source: string): Pattern {
  return accept(parsePatterns(source), source, true);
}

/** For TIME and TIMESTAMP_NTZ, which Spark 2 did not have, so that no refusal is a change between versions. */
export function compileLocalFormatPattern(source: string): Pattern {
  return accept(formatPatterns(source), source, false);
}

export function compileLocalParsePattern(source: string): Pattern {
  return accept(parsePatterns(source), source, false);
}

/** Whether a pattern, valid or not, has a zone or an offset among its fields. */
export function mentionsZone(source: string): boolean {
  return unquotedParts(source).some((part) => [...ZONE_LETTERS].some((letter) => part.includes(letter)));
}

function accept(result: Pattern | Refusal, source: string, existedInSpark2: boolean): Pattern {
  if ("tokens" in result) return result;
  const reason = `${quote(source)} is not a valid datetime pattern: ${result.problem}.`;
  if (!existedInSpark2) return fail(MALFORMED, reason);
  if (!isSpark2Pattern(source)) return fail(result.errorClass, reason);
  return fail(`${CROSS_VERSION}.DATETIME_PATTERN_RECOGNITION`, `${reason} Spark accepted it before version 3.0.`);
}

/** Whether java.text.SimpleDateFormat takes the pattern. */
function isSpark2Pattern(source: string): boolean {
  const quotesPair = source.split("'").length % 2 === 1;
  return quotesPair && !unquotedParts(source).some((part) => /[ABCIJN-RTUVbcefgijlnopqrtvx]|XXXX/.test(part));
}

function unquotedParts(source: string): string[] {
  return source.split("'").filter((_, i) => i % 2 === 0);
}

function compile(source: string, isParsing: boolean): Pattern | Refusal {
  const unquoted = unquotedParts(source);
  for (const part of unquoted) {
    const refusal = refusalBySpark(part, isParsing);
    if (refusal) return refusal;
  }
  const parts = isParsing && source.includes("S") ? splitLoosely(source) : splitAtQuotes(source);
  const tokens = parts ? tokenize(parts) : "a quote is not closed";
  if (typeof tokens === "string") return { errorClass: MALFORMED, problem: tokens };
  const hasEra = unquoted.some((part) => part.includes("G"));
  return { source, tokens: isParsing ? reserveDigits(tokens) : tokens, hasEra };
}

/** What Java allows and Spark does not. */
function refusalBySpark(part: string, isParsing: boolean): Refusal | undefined {
  const weekBased = /[YWwuec]/.exec(part);
  if (weekBased) {
    const problem = `'${weekBased[0]}' is week-based. Use 'y' for the year, and extract for weeks`;
    return { errorClass: `${CROSS_VERSION}.DATETIME_WEEK_BASED_PATTERN`, problem };
  }
  const illegal = (isParsing ? /[ABnNpEFqQ]/ : /[ABnNp]/).exec(part);
  if (illegal) {
    const problem = `'${illegal[0]}' is not allowed${isParsing ? " for parsing" : ""}`;
    return { errorClass: "INVALID_DATETIME_PATTERN.ILLEGAL_CHARACTER", problem };
  }
  const tooLong = /([GMLEQq])\1{4}|y{7}/.exec(part);
  if (!tooLong) return undefined;
  return { errorClass: "INVALID_DATETIME_PATTERN.LENGTH", problem: `'${tooLong[0]}' has too many letters` };
}

interface Part {
  readonly text: string;
  readonly isQuoted: boolean;
}

/** Two quotes stand for one, within quoted text or outside it. Undefined if a quote is left open. */
function splitAtQuotes(source: string): Part[] | undefined {
  const pieces = source.split("'");
  if (pieces.length % 2 === 0) return undefined;
  const parts: Part[] = [{ text: pieces[0], isQuoted: false }];
  for (let i = 1; i < pieces.length; i += 2) {
    let text = pieces[i];
    for (; pieces[i + 1] === "" && i + 2 < pieces.length; i += 2) text += `'${pieces[i + 2]}`;
    parts.push({ text: text || "'", isQuoted: true }, { text: pieces[i + 1], isQuoted: false });
  }
  return parts;
}

/** Spark's own rule for parsing with a fraction, which forgives an open quote and ignores all quotes at the end. */
function splitLoosely(source: string): Part[] {
  const pieces = source.split("'");
  while (pieces.at(-1) === "") pieces.pop();
  return pieces.map((text, i) =>
    text === "" && i > 0 ? { text: "'", isQuoted: true } : { text, isQuoted: i % 2 > 0 },
  );
}

/** The tokens, or what is wrong. */
function tokenize(parts: readonly Part[]): Token[] | string {
  const tokens: Token[] = [];
  let depth = 0;
  for (const { text, isQuoted } of parts) {
    for (const run of isQuoted ? [text] : splitRuns(text)) {
      if (isQuoted || !/[A-Za-z[\]{}#]/.test(run)) {
        appendText(tokens, run);
      } else if (run === "[" || run === "]") {
        depth += run === "[" ? 1 : -1;
        if (depth < 0) return "a ']' has no '['";
        tokens.push({ kind: run === "[" ? "open" : "close" });
      } else if (run.length <= LONGEST_RUN[run[0]] || OTHER_RUNS.includes(run)) {
        tokens.push({ kind: "field", letter: run[0], count: run.length, reserved: 0 });
      } else {
        return `${quote(run)} is not a field. Put literal text in single quotes`;
      }
    }
  }
  for (; depth > 0; depth--) tokens.push({ kind: "close" });
  return tokens;
}

/** Runs of one letter, and other characters one by one. */
function splitRuns(text: string): string[] {
  const runs: string[] = [];
  for (let start = 0, end = 1; start < text.length; start = end++) {
    if (/[A-Za-z]/.test(text[start])) while (text[end] === text[start]) end++;
    runs.push(text.slice(start, end));
  }
  return runs;
}

function appendText(tokens: Token[], text: string): void {
  const last = tokens.at(-1);
  if (last?.kind === "text") tokens[tokens.length - 1] = { kind: "text", text: last.text + text };
  else tokens.push({ kind: "text", text });
}

/** The most digits that a number takes in parsing, or 0 for a field that is not a number. */
export function mostDigits({ letter, count }: FieldToken): number {
  if (letter === "S") return count;
  if (letter === "g" || letter === "y") return letter === "y" && count === 2 ? 2 : 19;
  if (!"DMLdHkKhms".includes(letter) || (count > 2 && letter !== "D")) return 0;
  return count === 1 ? 19 : letter === "D" ? 3 : 2;
}

/** Java's adjacent value parsing. In a run of numbers, only the last of variable width leaves digits to others. */
function reserveDigits(tokens: readonly Token[]): Token[] {
  const result = [...tokens];
  let following = 0;
  let isLast = true;
  for (let i = tokens.length - 1; i >= 0; i--) {
    const token = tokens[i];
    // Spark lets a fraction have fewer digits than letters, which takes it out of the run.
    if (token.kind !== "field" || mostDigits(token) === 0 || (token.letter === "S" && token.count > 1)) {
      following = 0;
      isLast = true;
    } else if (mostDigits(token) === token.count && token.letter !== "g") {
      following += token.count;
    } else {
      if (isLast) result[i] = { ...token, reserved: following };
      isLast = false;
    }
  }
  return result;
}
