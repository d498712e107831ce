import { fail, quote } from "../../errors.js";
import { checkValueSize } from "../size.js";
import { skipCharacters } from "../text/characters.js";
import { asJavaString, fromJavaString } from "../text/validity.js";
import { type CompiledRegex, forEachMatch, nativeFor, raiseFromEngine } from "./compile.js";

/** A replacement string, in which `$1` and `${name}` stand for groups and a backslash quotes the next character. */
export interface Replacement {
  /** Literal text, and the numbers of groups. */
  readonly parts: readonly (string | number)[];
  /** What is wrong with it. That is an error only once there is a match to replace. */
  readonly problem: string | undefined;
  /** The same for `String.prototype.replace`, where it can be said. */
  readonly template: string | undefined;
  readonly literalLength: number;
  readonly referenceCount: number;
}

const LAST_TEMPLATE_SLOT = 99;

export function compileReplacement(source: string, regex: CompiledRegex): Replacement {
  const parts: (string | number)[] = [];
  const problem = parseReplacement(asJavaString(source), regex, parts);
  return {
    parts,
    problem: problem && `The replacement ${quote(source)} for ${quote(regex.source)} ${problem}.`,
    template: problem === undefined ? printTemplate(parts, regex) : undefined,
    literalLength: source.length,
    referenceCount: parts.filter((part) => typeof part === "number").length,
  };
}

/** Fills `parts`, and returns the problem if there is one. */
function parseReplacement(text: string, regex: CompiledRegex, parts: (string | number)[]): string | undefined {
  for (const [token, quoted, name, digits] of text.matchAll(/[^\\$]+|\\(.)|\$\{([a-zA-Z\d]+)\}|\$(\d+)|./gs)) {
    if (name !== undefined) {
      const group = regex.groupNames.get(name);
      if (group === undefined) return `names a group, ${quote(name)}, that the pattern does not have`;
      parts.push(group);
    } else if (digits !== undefined) {
      // Digits belong to the number for as long as it names a group.
      let length = 1;
      while (length < digits.length && Number(digits.slice(0, length + 1)) <= regex.groupCount) length++;
      const group = Number(digits.slice(0, length));
      if (group > regex.groupCount) return `refers to group ${group}, which the pattern does not have`;
      parts.push(group, digits.slice(length));
    } else if (token === "$" || token === "\\") {
      return `has a stray ${token}. Put a backslash before it to mean the character itself`;
    } else {
      parts.push(quoted ?? token);
    }
  }
  return undefined;
}

function printTemplate(parts: readonly (string | number)[], { native }: CompiledRegex): string | undefined {
  if (native === undefined || native.slots.some((slot) => slot > LAST_TEMPLATE_SLOT)) return undefined;
  const printed = parts.map((part) => {
    if (typeof part === "string") return part.replaceAll("$", "$$$$");
    return part === 0 ? "$&" : `$${String(native.slots[part]).padStart(2, "0")}`;
  });
  return printed.join("");
}

/** The pattern sees nothing of what lies before `position`, which counts characters from 1. */
export function regexpReplace(
  source: string,
  regex: CompiledRegex,
  replacement: Replacement,
  position: number,
  limit: number,
): string {
  const text = asJavaString(source);
  if (position === 1) return replaceAll(text, regex, replacement, limit);
  const start = skipCharacters(text, 0, position - 1);
  return start === text.length ? text : text.slice(0, start) + replaceAll(text.slice(start), regex, replacement, limit);
}

function replaceAll(text: string, regex: CompiledRegex, replacement: Replacement, limit: number): string {
  const { template, literalLength, referenceCount } = replacement;
  const native = nativeFor(regex, text);
  // In a portable pattern, groups lie within their match, so each reference adds the text at most once in all.
  const longestResult = (text.length + 1) * (1 + literalLength + referenceCount);
  if (native === undefined || template === undefined || longestResult > limit) {
    return replaceEachMatch(text, regex, replacement, limit);
  }
  try {
    return text.replace(native.global, template);
  } catch (error) {
    return raiseFromEngine(error, regex.source);
  }
}

function replaceEachMatch(text: string, regex: CompiledRegex, { parts, problem }: Replacement, limit: number): string {
  let result = "";
  let end = 0;
  forEachMatch(regex, text, (match) => {
    if (problem !== undefined) fail("INVALID_REGEXP_REPLACE", problem);
    result += text.slice(end, match.index);
    end = match.index + match[0].length;
    for (const part of parts) {
      result += typeof part === "string" ? part : (match[part] ?? "");
      if (result.length > text.length) checkValueSize(result.length, limit, "regexp_replace");
    }
  });
  return fromJavaString(result + text.slice(end));
}
