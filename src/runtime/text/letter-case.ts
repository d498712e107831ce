import { asJavaString, makeValidUtf8 } from "./validity.js";

export function upperCase(text: string): string {
  return makeValidUtf8(text).toUpperCase();
}

export function lowerCase(text: string): string {
  return makeValidUtf8(text).toLowerCase();
}

/** Only a space starts a new word. */
export function capitalizeWords(text: string): string {
  const valid = makeValidUtf8(text);
  let result = "";
  for (let start = 0; ; ) {
    const space = valid.indexOf(" ", start);
    if (space < 0) return result + capitalize(valid.slice(start));
    result += capitalize(valid.slice(start, space + 1));
    start = space + 1;
  }
}

function capitalize(word: string): string {
  if (word === "") return "";
  const lower = word.toLowerCase();
  const unit = lower.charCodeAt(0);
  if (word.charCodeAt(0) < 0x80) {
    return unit >= 0x61 && unit <= 0x7a ? String.fromCharCode(unit - 0x20) + lower.slice(1) : lower;
  }
  const [first] = word;
  return titleCase(first) + lower.slice(first.toLowerCase().length);
}

/** JavaScript has no title case, but it differs from upper case in only a few ways. */
function titleCase(character: string): string {
  const digraph = "ǄǅǆǇǈǉǊǋǌǱǲǳ".indexOf(character);
  if (digraph >= 0) return "ǅǈǋǲ"[Math.floor(digraph / 3)];
  const isGeorgian = character >= "\u10d0" && character <= "\u10ff";
  if (isGeorgian) return character;
  const upper = character.toUpperCase();
  if (upper.length === character.length || character === "ŉ") return upper;
  if (!upper.endsWith("\u0399")) return upper[0] + upper.slice(1).toLowerCase();
  // A Greek iota subscript stays below its letter.
  const subscripted = `${upper.slice(0, -1)}\u0345`;
  const composed = subscripted.normalize("NFC");
  return composed.length === 1 ? composed : subscripted;
}

const UPPER = /\p{Lu}/u;
const LOWER = /\p{Ll}/u;
const DIGIT = /\p{Nd}/u;

/** An empty mask keeps the characters of its kind. */
export function maskCharacters(text: string, upper: string, lower: string, digit: string, other: string): string {
  let masked = "";
  for (const character of asJavaString(text)) {
    const unit = character.charCodeAt(0);
    const isAscii = unit < 0x80;
    let mask = other;
    if (isAscii ? unit >= 0x61 && unit <= 0x7a : LOWER.test(character)) mask = lower;
    else if (isAscii ? unit >= 0x41 && unit <= 0x5a : UPPER.test(character)) mask = upper;
    else if (isAscii ? unit >= 0x30 && unit <= 0x39 : DIGIT.test(character)) mask = digit;
    masked += mask || character;
  }
  return masked;
}
