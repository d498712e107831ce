/** The parts of a pattern that match one character: classes in brackets, and escapes. */

import { unsupported } from "../../errors.js";
import { codePointOf } from "../text/characters.js";
import { foldedCharacter, foldedRange } from "./case-folding.js";
import { type CharSet, complement, intersection, LAST_CODE_POINT, union } from "./char-set.js";
import { namedProperty, shorthandClass } from "./properties.js";
import type { RegexScanner } from "./scanner.js";

const CONTROL_LETTERS = "aefnrt";
const CONTROL_CODES = [0x07, 0x1b, 0x0c, 0x0a, 0x0d, 0x09];
const VERTICAL_TAB = 0x0b;
const HEX_DIGIT = /[0-9a-fA-F]/;

/** Reads what follows a backslash: a code point, or a class. */
export function parseCharacterEscape(scanner: RegexScanner): number | CharSet {
  const letter = scanner.nextRaw();
  switch (letter) {
    case "":
      return scanner.reject("ends with a backslash");
    case "0":
      return octalEscape(scanner);
    case "c":
      return codePointOf(scanner.next() || scanner.reject("ends with \\c")) ^ 0x40;
    case "x":
      return scanner.accept("{") ? bracedHexEscape(scanner) : hexDigits(scanner, 2);
    case "u":
      return utf16Escape(scanner);
    case "p":
      return property(scanner);
    case "P":
      return complement(property(scanner));
    case "N":
      if (scanner.peek() === "{") unsupported("named characters (\\N{…}) in a regular expression");
  }
  if (!/[a-zA-Z0-9]/.test(letter)) return codePointOf(letter);
  if (CONTROL_LETTERS.includes(letter)) return CONTROL_CODES[CONTROL_LETTERS.indexOf(letter)];
  return shorthandClass(letter, scanner) ?? scanner.reject(`has \\${letter} where it means nothing`);
}

function octalEscape(scanner: RegexScanner): number {
  const digits = scanner.takeWhile(/[0-7]/, scanner.peek() <= "3" ? 3 : 2);
  return digits === "" ? scanner.reject("has no octal digit after \\0") : Number.parseInt(digits, 8);
}

function hexDigits(scanner: RegexScanner, count: number): number {
  const digits = scanner.takeWhile(HEX_DIGIT, count);
  return digits.length === count ? Number.parseInt(digits, 16) : scanner.reject("has too few digits in an escape");
}

function bracedHexEscape(scanner: RegexScanner): number {
  const point = Number.parseInt(scanner.takeWhile(HEX_DIGIT), 16);
  return point <= LAST_CODE_POINT && scanner.accept("}") ? point : scanner.reject("has no code point in \\x{…}");
}

/** Two escapes that spell a surrogate pair are one character. */
function utf16Escape(scanner: RegexScanner): number {
  const unit = hexDigits(scanner, 4);
  const afterFirst = scanner.position;
  if ((unit & 0xfc00) === 0xd800 && scanner.accept("\\") && scanner.accept("u")) {
    const second = hexDigits(scanner, 4);
    if ((second & 0xfc00) === 0xdc00) return codePointOf(String.fromCharCode(unit, second));
  }
  scanner.position = afterFirst;
  return unit;
}

function property(scanner: RegexScanner): CharSet {
  let name = scanner.next();
  if (name === "{") {
    name = scanner.takeWhile(/[^}]/);
    if (!scanner.accept("}")) scanner.reject("has a \\p{ that is never closed");
  }
  return namedProperty(name, scanner) ?? scanner.reject(`names the unknown property {${name.slice(0, 40)}}`);
}

/** Reads a class, after its opening bracket. */
export function parseClass(scanner: RegexScanner): CharSet {
  const negated = scanner.peekRaw() === "^" && scanner.accept("^");
  const members = classMembers(scanner);
  scanner.accept("]");
  return negated ? complement(members) : members;
}

/** Reads up to the closing bracket, which is an ordinary character if it comes first. */
function classMembers(scanner: RegexScanner): CharSet {
  return scanner.nested(() => {
    let members: CharSet[] = [];
    while (scanner.peek() !== "]" || members.length === 0) {
      if (scanner.accept("[")) members.push(parseClass(scanner));
      else if (acceptIntersection(scanner)) members = [intersect(members, rightOperand(scanner), scanner)];
      else members.push(classItem(scanner));
    }
    return union(members.flat());
  });
}

function acceptIntersection(scanner: RegexScanner): boolean {
  const start = scanner.position;
  if (scanner.accept("&") && scanner.accept("&")) return true;
  scanner.position = start;
  return false;
}

function rightOperand(scanner: RegexScanner): CharSet[] {
  const members: CharSet[] = [];
  while (scanner.peek() !== "]" && scanner.peek() !== "&") {
    members.push(scanner.accept("[") ? parseClass(scanner) : classMembers(scanner));
  }
  return members;
}

/** A side of `&&` that is left out restricts nothing. */
function intersect(left: readonly CharSet[], right: readonly CharSet[], scanner: RegexScanner): CharSet {
  const sides = [left, right].filter((side) => side.length > 0).map((side) => union(side.flat()));
  return sides.length === 0 ? scanner.reject("has && with nothing on either side") : sides.reduce(intersection);
}

function classItem(scanner: RegexScanner): CharSet {
  const first = classAtom(scanner, false);
  if (typeof first !== "number") return first;
  const isRange = scanner.peek() === "-" && scanner.peekRaw(1) !== "[" && scanner.peekRaw(1) !== "]";
  if (!isRange) return foldedCharacter(first, scanner.folding);
  scanner.next();
  const last = classAtom(scanner, true);
  if (typeof last !== "number" || last < first) return scanner.reject("has a range that does not run upwards");
  return foldedRange(first, last, scanner.folding);
}

function classAtom(scanner: RegexScanner, endsRange: boolean): number | CharSet {
  const character = scanner.next();
  if (character === "") return scanner.reject("has a [ that is never closed");
  if (character !== "\\") return codePointOf(character);
  // At either end of a range, \v is one character and not a class.
  const isVerticalTab = scanner.peekRaw() === "v" && (endsRange || scanner.peekRaw(1) === "-");
  return isVerticalTab && scanner.accept("v") ? VERTICAL_TAB : parseCharacterEscape(scanner);
}
