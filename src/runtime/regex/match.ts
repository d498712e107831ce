/** The functions that search with a regular expression. */
import { fail, quote } from "../../errors.js";
import { joinCharacters, splitCharacters, stringLength } from "../text/characters.js";
import { asJavaString, fromJavaString } from "../text/validity.js";
import type { Match } from "./backtrack.js";
import { type CompiledRegex, forEachMatch, nativeFor, raiseFromEngine } from "./compile.js";

export function regexpLike(source: string, regex: CompiledRegex): boolean {
  const text = asJavaString(source);
  const native = nativeFor(regex, text);
  try {
    return native ? native.first.test(text) : regex.backtrack(text, 0, 0) !== null;
  } catch (error) {
    return raiseFromEngine(error, regex.source);
  }
}

export function firstMatch(text: string, regex: CompiledRegex): Match | null {
  try {
    return (nativeFor(regex, text)?.search ?? regex.backtrack)(text, 0, 0);
  } catch (error) {
    return raiseFromEngine(error, regex.source);
  }
}

/** The group's number is checked only once there is a match. */
function groupText(match: Match, group: number, regex: CompiledRegex): string {
  if (group < 0 || group > regex.groupCount) raiseNoSuchGroup(group, regex);
  return fromJavaString(match[group] ?? "");
}

function raiseNoSuchGroup(group: number, { source, groupCount }: CompiledRegex): never {
  return fail(
    "INVALID_PARAMETER_VALUE.REGEX_GROUP_INDEX",
    `There is no group ${group} in ${quote(source)}. Its groups run from 0, the whole match, to ${groupCount}.`,
  );
}

export function regexpExtract(source: string, regex: CompiledRegex, group: number): string {
  const match = firstMatch(asJavaString(source), regex);
  return match === null ? "" : groupText(match, group, regex);
}

export function regexpExtractAll(source: string, regex: CompiledRegex, group: number): string[] {
  const texts: string[] = [];
  forEachMatch(regex, asJavaString(source), (match) => texts.push(groupText(match, group, regex)));
  return texts;
}

/** An empty match gives NULL too. */
export function regexpSubstring(source: string, regex: CompiledRegex): string | null {
  return regexpExtract(source, regex, 0) || null;
}

export function regexpCount(source: string, regex: CompiledRegex): number {
  let count = 0;
  forEachMatch(regex, asJavaString(source), () => count++);
  return count;
}

export function regexpPosition(source: string, regex: CompiledRegex): number {
  const text = asJavaString(source);
  const match = firstMatch(text, regex);
  return match === null ? 0 : stringLength(text.slice(0, match.index)) + 1;
}

/** A positive `limit` is the most parts to make; the last then holds the rest. */
export function regexpSplit(source: string, regex: CompiledRegex, limit: number): string[] {
  if (regex.source === "" && source !== "") return splitIntoCharacters(source, limit);
  const text = asJavaString(source);
  if (regex.literal !== undefined && limit <= 0) return text.split(regex.literal);
  const parts: string[] = [];
  let start = 0;
  forEachMatch(regex, text, (match) => {
    if (parts.length === limit - 1) return false;
    const end = match.index + match[0].length;
    // An empty match at the very start makes no part.
    if (end > 0) parts.push(fromJavaString(text.slice(start, match.index)));
    start = end;
    return true;
  });
  parts.push(fromJavaString(text.slice(start)));
  return parts;
}

function splitIntoCharacters(text: string, limit: number): string[] {
  const characters = splitCharacters(text);
  if (limit <= 0 || limit >= characters.length) return characters;
  return [...characters.slice(0, limit - 1), joinCharacters(characters.slice(limit - 1))];
}
