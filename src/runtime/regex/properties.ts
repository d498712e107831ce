/** The classes that Java has names for: `\d`, `\p{Alpha}`, `\p{IsLatin}`. */
import { quote, unsupported } from "../../errors.js";
import { JAVA_WHITE_SPACE } from "../text/characters.js";
import { type CharSet, charSet, complement, unicodeSet } from "./char-set.js";

type Table = Readonly<Record<string, string>>;

const ASCII_CLASSES: Table = {
  ASCII: "\0-\x7f",
  Alnum: "a-zA-Z0-9",
  Alpha: "a-zA-Z",
  Blank: " \t",
  Cntrl: "\0-\x1f\x7f",
  Digit: "0-9",
  Graph: "!-~",
  Lower: "a-z",
  Print: " -~",
  Punct: "!-/:-@[-`{-~",
  Space: " \t-\r",
  Upper: "A-Z",
  XDigit: "0-9a-fA-F",
  L1: "\0-\xff",
  all: "\0-\u{10ffff}",
};

const CATEGORY = /^(?:C[cfnos]?|L[Clmotu]?|M[cen]?|N[dlo]?|P[cdefios]?|S[ckmo]?|Z[lps]?)$/;
const GRAPHIC = "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}";
const IGNORABLE = "\\0-\\x08\\x0e-\\x1b\\x7f-\\x9f\\p{Cf}";
export const UNICODE_WORD = "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}";

// These tables hold the members of JavaScript classes.

const POSIX_CLASSES: Table = {
  ALNUM: "\\p{Alphabetic}\\p{Nd}",
  ALPHA: "\\p{Alphabetic}",
  BLANK: "\\p{Zs}\\t",
  CNTRL: "\\p{Cc}",
  DIGIT: "\\p{Nd}",
  GRAPH: GRAPHIC,
  LOWER: "\\p{Lowercase}",
  PRINT: `${GRAPHIC}\\p{Zs}`,
  PUNCT: "\\p{P}",
  SPACE: "\\p{White_Space}",
  UPPER: "\\p{Uppercase}",
  XDIGIT: "\\p{Nd}\\p{Hex_Digit}",
};

const BINARY_PROPERTIES: Table = {
  ALPHABETIC: "\\p{Alphabetic}",
  ASSIGNED: "\\p{Assigned}",
  CONTROL: "\\p{Cc}",
  EMOJI: "\\p{Emoji}",
  EMOJI_COMPONENT: "\\p{EComp}",
  EMOJI_MODIFIER: "\\p{EMod}",
  EMOJI_MODIFIER_BASE: "\\p{EBase}",
  EMOJI_PRESENTATION: "\\p{EPres}",
  EXTENDED_PICTOGRAPHIC: "\\p{ExtPict}",
  HEX_DIGIT: "\\p{Nd}\\p{Hex_Digit}",
  HEXDIGIT: "\\p{Nd}\\p{Hex_Digit}",
  IDEOGRAPHIC: "\\p{Ideographic}",
  JOIN_CONTROL: "\\p{Join_Control}",
  JOINCONTROL: "\\p{Join_Control}",
  LETTER: "\\p{L}",
  LOWERCASE: "\\p{Lowercase}",
  NONCHARACTER_CODE_POINT: "\\p{NChar}",
  NONCHARACTERCODEPOINT: "\\p{NChar}",
  PUNCTUATION: "\\p{P}",
  TITLECASE: "\\p{Lt}",
  UPPERCASE: "\\p{Uppercase}",
  WHITE_SPACE: "\\p{White_Space}",
  WHITESPACE: "\\p{White_Space}",
  WORD: UNICODE_WORD,
};

const JAVA_CLASSES: Table = {
  LD: "\\p{L}\\p{Nd}",
  javaAlphabetic: "\\p{Alphabetic}",
  javaDefined: "\\p{Assigned}",
  javaDigit: "\\p{Nd}",
  javaIdentifierIgnorable: IGNORABLE,
  javaIdeographic: "\\p{Ideographic}",
  javaISOControl: "\\p{Cc}",
  javaJavaIdentifierPart: `\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}\\p{Nd}\\p{Mc}\\p{Mn}${IGNORABLE}`,
  javaJavaIdentifierStart: "\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}",
  javaLetter: "\\p{L}",
  javaLetterOrDigit: "\\p{L}\\p{Nd}",
  javaLowerCase: "\\p{Lowercase}",
  javaMirrored: "\\p{Bidi_Mirrored}",
  javaSpaceChar: "\\p{Z}",
  javaTitleCase: "\\p{Lt}",
  javaUnicodeIdentifierPart: `\\p{ID_Continue}\\u2e2f${IGNORABLE}`,
  javaUnicodeIdentifierStart: "\\p{ID_Start}\\u2e2f",
  javaUpperCase: "\\p{Uppercase}",
  javaWhitespace: JAVA_WHITE_SPACE,
};

/** JavaScript knows no blocks, so these are the ones in common use. */
const BLOCKS: Table = {
  BASICLATIN: "\0-\x7f",
  LATIN1SUPPLEMENT: "\x80-\xff",
  LATINEXTENDEDA: "\u0100-\u017f",
  LATINEXTENDEDB: "\u0180-\u024f",
  COMBININGDIACRITICALMARKS: "\u0300-\u036f",
  GREEK: "\u0370-\u03ff",
  GREEKANDCOPTIC: "\u0370-\u03ff",
  CYRILLIC: "\u0400-\u04ff",
  ARMENIAN: "\u0530-\u058f",
  HEBREW: "\u0590-\u05ff",
  ARABIC: "\u0600-\u06ff",
  DEVANAGARI: "\u0900-\u097f",
  THAI: "\u0e00-\u0e7f",
  LATINEXTENDEDADDITIONAL: "\u1e00-\u1eff",
  GENERALPUNCTUATION: "\u2000-\u206f",
  CURRENCYSYMBOLS: "\u20a0-\u20cf",
  CJKSYMBOLSANDPUNCTUATION: "\u3000-\u303f",
  HIRAGANA: "\u3040-\u309f",
  KATAKANA: "\u30a0-\u30ff",
  CJKUNIFIEDIDEOGRAPHS: "\u4e00-\u9fff",
  HANGULSYLLABLES: "\uac00-\ud7af",
  HALFWIDTHANDFULLWIDTHFORMS: "\uff00-\uffef",
  EMOTICONS: "\u{1f600}-\u{1f64f}",
};

/** The pattern's flags that change what a name means. */
export interface ClassFlags {
  readonly ignoresCase: boolean;
  readonly unicodeClasses: boolean;
}

function lookUp(table: Table, name: string): string | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

/** Where case is ignored, a property for one case stands for all three. */
function fromTable(table: Table, name: string, { ignoresCase }: ClassFlags): CharSet | undefined {
  const members = lookUp(table, name);
  if (members === undefined) return undefined;
  return unicodeSet(ignoresCase && /^\\p\{(?:Lowercase|Uppercase|Lt)\}$/.test(members) ? "\\p{Cased}" : members);
}

function plainProperty(name: string, flags: ClassFlags): CharSet | undefined {
  if (CATEGORY.test(name)) return unicodeSet(`\\p{${flags.ignoresCase && /^L[ltu]$/.test(name) ? "LC" : name}}`);
  const ascii = lookUp(ASCII_CLASSES, flags.ignoresCase && (name === "Lower" || name === "Upper") ? "Alpha" : name);
  return ascii === undefined ? fromTable(JAVA_CLASSES, name, flags) : charSet(ascii);
}

function script(name: string): CharSet | undefined {
  // Java lacks the old aliases Qaac and Qaai.
  if (!/^(?!qaa)\w+$/i.test(name)) return undefined;
  const spelled = name.toLowerCase().replace(/(?<=^|_|^sign)./g, (letter) => letter.toUpperCase());
  if (spelled === "Unknown" || spelled === "Zzzz") return unicodeSet("\\p{Cn}\\p{Co}\\p{Cs}");
  try {
    return unicodeSet(`\\p{Script=${spelled}}`);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function block(name: string): CharSet {
  const members = lookUp(BLOCKS, name.toUpperCase().replace(/[ _-]/g, ""));
  return charSet(members ?? unsupported(`the Unicode block ${quote(name)} in a regular expression`));
}

/** What `\p{name}` matches, if Java knows the name. */
export function namedProperty(name: string, flags: ClassFlags): CharSet | undefined {
  const equals = name.indexOf("=");
  if (equals >= 0) {
    const key = name.slice(0, equals).toLowerCase();
    const value = name.slice(equals + 1);
    if (key === "sc" || key === "script") return script(value);
    if (key === "blk" || key === "block") return block(value);
    return key === "gc" || key === "general_category" ? plainProperty(value, flags) : undefined;
  }
  if (name.startsWith("In")) return block(name.slice(2));
  if (name.startsWith("Is")) {
    const bare = name.slice(2);
    return (
      fromTable(BINARY_PROPERTIES, bare.toUpperCase(), flags) ??
      fromTable(POSIX_CLASSES, bare.toUpperCase(), flags) ??
      plainProperty(bare, flags) ??
      script(bare)
    );
  }
  const posix = flags.unicodeClasses ? fromTable(POSIX_CLASSES, name.toUpperCase(), flags) : undefined;
  return posix ?? plainProperty(name, flags);
}

const SHORTHANDS: Table = {
  d: "0-9",
  s: " \t-\r",
  w: "a-zA-Z0-9_",
  h: " \t\xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000",
  v: "\n-\r\x85\u2028\u2029",
};

const UNICODE_SHORTHANDS: Table = { d: "\\p{Nd}", s: "\\p{White_Space}", w: UNICODE_WORD };

/** What a backslash and this letter match, if they stand for a class. */
export function shorthandClass(letter: string, flags: ClassFlags): CharSet | undefined {
  const lower = letter.toLowerCase();
  const members = lookUp(SHORTHANDS, lower);
  if (members === undefined) return undefined;
  const set = (flags.unicodeClasses ? fromTable(UNICODE_SHORTHANDS, lower, flags) : undefined) ?? charSet(members);
  return letter === lower ? set : complement(set);
}
