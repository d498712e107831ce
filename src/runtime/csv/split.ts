/** Splits one CSV record. A line break within it is an ordinary character. */
import { trimControls } from "../text/blanks.js";

export interface CsvDialect {
  readonly separator: string;
  /** Each of these three is one character, which is NUL if the option is empty. */
  readonly quote: string;
  readonly escape: string;
  readonly comment: string;
  readonly trimsStart: boolean;
  readonly trimsEnd: boolean;
}

/** A field's text, where null stands for one that is empty and has no quotes. */
export type CsvField = string | null;

const SPACE = 0x20;

/** Null for an empty line or a comment. */
export function splitCsv(text: string, dialect: CsvDialect): CsvField[] | null {
  const { separator, quote, comment, trimsStart } = dialect;
  if (text === "" || (comment !== "\0" && text.startsWith(comment))) return null;
  const fields: CsvField[] = [];
  for (let at = 0; at <= text.length; at += separator.length) {
    if (trimsStart) at = blanksEnd(text, at, separator);
    if (text[at] === quote && at < text.length - 1) {
      at = readQuoted(text, at + 1, dialect, fields);
    } else {
      const end = fieldEnd(text, at, separator);
      fields.push(trimControls(text.slice(at, end), false, dialect.trimsEnd) || null);
      at = end;
    }
  }
  return fields;
}

/** Adds the field whose content begins at `start`, and gives the position of the separator after it. */
function readQuoted(text: string, start: number, dialect: CsvDialect, fields: CsvField[]): number {
  const { separator, quote, escape: escaper } = dialect;
  let value = "";
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    const next = text.at(at + 1);
    if (character === escaper && (next === quote || next === escaper)) {
      value += text[++at];
    } else if (character !== quote || next === quote) {
      if (character !== escaper || next !== undefined) value += character;
    } else {
      const after = blanksEnd(text, at + 1, separator);
      const end = fieldEnd(text, after, separator);
      // Text after the closing quote shows that the quotes were part of the value.
      fields.push(end === after ? value : trimControls(quote + value + text.slice(at, end), false, dialect.trimsEnd));
      return end;
    }
  }
  fields.push(value);
  return text.length;
}

function fieldEnd(text: string, start: number, separator: string): number {
  const end = text.indexOf(separator, start);
  return end < 0 ? text.length : end;
}

function blanksEnd(text: string, start: number, separator: string): number {
  let at = start;
  while (text.charCodeAt(at) <= SPACE && !text.startsWith(separator, at)) at++;
  return at;
}
