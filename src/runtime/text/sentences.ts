/** Sentences and words as Java's BreakIterator finds them, which is not as Unicode or `Intl.Segmenter` does. */
import { asJavaString } from "./validity.js";

interface Patterns {
  readonly sentenceEnd: RegExp;
  readonly token: RegExp;
}

let patterns: Patterns | undefined;

function sentenceEndPattern(): RegExp {
  const ignored = "\\p{Mn}\\p{Me}\\p{Cf}";
  const spaces = "\\t\\r\\f\\n\\u2028\\p{Zs}";
  const closers = `\\p{Pe}\\p{Pf}"'${ignored}`;
  const periods = ".．";
  const stops = "!?。！？";
  const space = `[${spaces}${ignored}]`;
  const opener = `(?:["']|[^\\p{L}\\p{N}${spaces}${closers}${periods}${stops},\\u2029])`;
  // A period may end an abbreviation, so what follows it decides.
  const period = `[${periods}][${closers}]*`;
  // Where the text ends before that is decided, Java breaks on both sides of the period.
  const undecided = `[${periods}${closers}]*${space}*["']*(?!["'])${opener}+$`;
  const endings = [
    "\\u2029",
    `[।॥]${space}*`,
    `[${stops}][${stops}${periods}${closers}]*${space}*\\u2029?`,
    `${period}[${spaces}]${space}*(?=(?!\\p{Ll})\\p{L})`,
    `${period}[${spaces}]{2,}(?=\\p{L})`,
    `${period}${space}*(?=${opener}(?:${opener}|[${ignored}])*\\p{L})`,
    `[^](?=[${periods}]${undecided})`,
    `[${periods}](?=${undecided})`,
  ];
  return new RegExp(endings.join("|"), "gu");
}

function tokenPattern(): RegExp {
  const kanji = "\\u3005\\u4e00-\\u9fa5\\uf900-\\ufa2d";
  const katakana = "\\u30a1-\\u30fa\\u30fd\\u30fe";
  const hiragana = "\\u3041-\\u3094\\u309d\\u309e";
  const kanaMarks = "\\u3099-\\u309c\\u30fb\\u30fc";
  const marks = "[\\p{Mn}\\p{Me}\\p{Cf}]*";
  const letters = `(?:(?![${kanji}${katakana}${hiragana}${kanaMarks}])[\\p{L}\\p{Mc}]${marks})+`;
  const digits = `(?:\\p{N}${marks})+`;
  const word = `${letters}(?:[\\p{Pd}\\p{Pc}\\u2027"'.]${letters})*[।॥]?`;
  const number = `${digits}(?:["',\\u066b.]${digits})*`;
  const tokens = [
    `(?:${word}|(?!¢)[\\p{Sc}#.](?=\\p{N})|(?=\\p{N}))(?:${number}${word})*(?:${number}[%&¢\\u066a‰‱]?)?`,
    `[${kanaMarks}]*[${katakana}][${katakana}${kanaMarks}]*`,
    `[${hiragana}${kanaMarks}]+`,
    `[${kanji}]+`,
  ];
  return new RegExp(tokens.join("|"), "gu");
}

/** Java looks at the first code unit alone, so a word that starts beyond U+FFFF is dropped too. */
function isWord(token: string): boolean {
  return /[\p{L}\p{Nd}]/u.test(token[0]);
}

export function splitSentences(source: string): string[][] {
  patterns ??= { sentenceEnd: sentenceEndPattern(), token: tokenPattern() };
  const { sentenceEnd, token } = patterns;
  const text = asJavaString(source);
  const ends = Array.from(text.matchAll(sentenceEnd), (match) => match.index + match[0].length);
  if ((ends.at(-1) ?? 0) < text.length) ends.push(text.length);
  return ends.map((end, i) => (text.slice(ends[i - 1] ?? 0, end).match(token) ?? []).filter(isWord));
}
