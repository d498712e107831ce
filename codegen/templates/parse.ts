/** A constant datetime pattern of fixed width as straight-line code that reads bytes. Other text goes to the helper. */
import { epochSecond, microOfSecond } from "../../src/runtime/datetime/micros.js";
import { parseDate, parseTimestamp, parseTimestampNTZ } from "../../src/runtime/datetime/text.js";
import { parseLocal } from "../../src/runtime/patterns/parse.js";
import { compileParsePattern, type FieldToken, type Pattern } from "../../src/runtime/patterns/pattern.js";
import { encodeUtf8 } from "../../src/runtime/text/utf8.js";
import type { Site } from "../emit/invoke.js";
import { computed, type Operand, operandOf } from "../emit/operand.js";
import type { Body, Exit } from "../syntax/body.js";
import { type Code, literalCode } from "../syntax/nodes.js";
import { monthBounds } from "./calendar.js";
import type { Template, Templates } from "./template.js";
import { areBytes } from "./text.js";
import { timestampOperand } from "./time.js";
import { instantSeconds } from "./zones.js";

/** Each byte of the text is a given one, or a digit of a field. */
interface Layout {
  readonly bytes: readonly (number | "digit")[];
  readonly fields: ReadonlyMap<string, { readonly offset: number; readonly count: number }>;
}

interface Parsed {
  readonly date: Code;
  readonly seconds: Code;
  readonly micro: Code;
}

function hasFixedWidth({ letter, count }: FieldToken): boolean {
  return letter === "y" ? count === 4 : letter === "S" ? count <= 6 : "MdHms".includes(letter) && count === 2;
}

function layoutOf({ tokens }: Pattern): Layout | undefined {
  const bytes: (number | "digit")[] = [];
  const fields = new Map<string, { offset: number; count: number }>();
  for (const [i, token] of tokens.entries()) {
    if (token.kind === "text") {
      // A year takes as many digits as it can get.
      if (/\d/.test(token.text) || token.text.length > 16) return undefined;
      bytes.push(...encodeUtf8(token.text));
      continue;
    }
    if (token.kind !== "field" || !hasFixedWidth(token) || fields.has(token.letter)) return undefined;
    if (token.letter === "S" && tokens[i - 1]?.kind === "field") return undefined;
    if (token.letter === "S" && tokens[i + 1]?.kind === "field") return undefined;
    fields.set(token.letter, { offset: bytes.length, count: token.count });
    bytes.push(...Array<"digit">(token.count).fill("digit"));
  }
  return bytes.length >= 4 && bytes.length <= 64 ? { bytes, fields } : undefined;
}

/** Reads whole words, checks all their bytes at once, and leaves through `mismatch` unless the fields are valid. */
function readFields({ bytes, fields }: Layout, source: Operand, mismatch: Exit, body: Body): Parsed {
  const [text, start, end] = source.get("range");
  body.exitIf(body.js`(${end} - ${start} | 0) !== ${bytes.length}`, mismatch);
  const digits: Code[] = [];
  /** By position, the value of the two digits from there, if one word has both. */
  const pairs: Code[] = [];
  const faults: Code[] = [];
  for (let next = 0; next < bytes.length; next += 4) {
    const offset = Math.min(next, bytes.length - 4);
    const mask = (ofDigit: number, ofLiteral: (byte: number) => number): number =>
      bytes
        .slice(offset, offset + 4)
        .reduce<number>((word, byte, i) => word | ((byte === "digit" ? ofDigit : ofLiteral(byte)) << (8 * i)), 0);
    // A digit becomes its value, and a literal byte that matches becomes 0. Adding 6 takes 10 to 15 past four bits.
    const word = body.const(
      "word",
      body.js`${text}.view.getInt32(${start} + ${offset} | 0, true) ^ ${mask(0x30, (byte) => byte)}`,
    );
    faults.push(body.js`(${word} | ${word} + ${mask(6, () => 0)}) & ${mask(0xf0, () => 0xff)}`);
    const twos = body.js`Math.imul(${word}, 10) + (${word} >>> 8)`;
    for (let i = 0; i < 4; i++) digits[offset + i] = body.js`${word} >> ${8 * i} & 15`;
    for (let i = 0; i < 3; i++) pairs[offset + i] = body.js`${twos} >> ${8 * i} & 255`;
  }
  body.exitIf(body.js`(${faults.reduce((all, fault) => body.js`${all} | ${fault}`)}) !== 0`, mismatch);

  const number = (letter: string, hint: string, absent: number): Code => {
    const field = fields.get(letter);
    if (!field) return literalCode(absent);
    let sum: Code | undefined;
    for (let at = field.offset, end = at + field.count; at < end; ) {
      const pair = at + 1 < end ? pairs[at] : undefined;
      const next = pair ?? digits[at];
      sum = sum ? body.js`Math.imul(${sum}, ${pair ? 100 : 10}) + (${next}) | 0` : next;
      at += pair ? 2 : 1;
    }
    return body.const(hint, sum as Code);
  };
  const [year, month, day] = [number("y", "year", 1970), number("M", "month", 1), number("d", "day", 1)];
  const [hour, minute, second] = [number("H", "hour", 0), number("m", "minute", 0), number("s", "second", 0)];
  body.exitIf(body.js`${hour} > 23 || ${minute} > 59 || ${second} > 59 || ${month} - 1 >>> 0 > 11`, mismatch);
  const [first, nextFirst] = monthBounds(body.js`Math.imul(${year}, 12) + ${month} - 1`, 0, body);
  const date = body.const("date", body.js`${first} + ${day} - 1 | 0`);
  body.exitIf(body.js`${day} === 0 || ${date} >= ${nextFirst}`, mismatch);
  return {
    date,
    seconds: body.js`${date} * 86400 + (Math.imul(${hour}, 3600) + Math.imul(${minute}, 60) + ${second} | 0)`,
    micro: body.js`${number("S", "fraction", 0)} * ${10 ** (6 - (fields.get("S")?.count ?? 6))}`,
  };
}

/** Tries each layout, and then the helper. */
function parse(
  layouts: readonly Layout[],
  text: Operand,
  onParsed: (parsed: Parsed) => void,
  onHelper: (value: Code) => void,
  site: Site,
): void {
  const { body } = site;
  text.get("range");
  body.labeled("parsed", (done) => {
    for (const layout of layouts) {
      body.labeled("layout", (mismatch) => {
        onParsed(readFields(layout, text, mismatch, body));
        body.add(done());
      });
    }
    onHelper(site.callHelper().value);
  });
}

function timestamp(layouts: readonly Layout[], text: Operand, zone: Operand | undefined, site: Site): Operand {
  const { body } = site;
  const [seconds, micro] = [body.let("seconds", 0), body.let("micro", 0)];
  const onParsed = (parsed: Parsed): void => {
    const local = body.const("local", parsed.seconds);
    const whole = zone ? instantSeconds(operandOf(body, "seconds", local), zone, body) : local;
    body.emit`${seconds} = ${whole}; ${micro} = ${parsed.micro};`;
  };
  const onHelper = (value: Code): void =>
    body.emit`${seconds} = ${epochSecond}(${value}); ${micro} = ${microOfSecond}(${value});`;
  parse(layouts, text, onParsed, onHelper, site);
  return timestampOperand(seconds, () => micro, body);
}

function layoutsOf(...patterns: string[]): Layout[] {
  return patterns.map((pattern) => layoutOf(compileParsePattern(pattern)) as Layout);
}

const byPattern: Template = ([text, pattern], site) => {
  const layout = pattern.constant && areBytes([text], site) ? layoutOf(pattern.constant as Pattern) : undefined;
  return layout && timestamp([layout], text, undefined, site);
};

function castToTimestamp(isInstant: boolean): Template {
  return ([text, zone], site) => {
    if (!areBytes([text], site)) return undefined;
    return timestamp(
      layoutsOf("yyyy-MM-dd HH:mm:ss", "yyyy-MM-dd'T'HH:mm:ss"),
      text,
      isInstant ? zone : undefined,
      site,
    );
  };
}

const castToDate: Template = ([text], site) => {
  if (!areBytes([text], site)) return undefined;
  const date = site.body.let("date", 0);
  const assign = (value: Code): void => site.body.emit`${date} = ${value};`;
  parse(layoutsOf("yyyy-MM-dd"), text, (parsed) => assign(parsed.date), assign, site);
  return computed(site.body, date);
};

export const parseTemplates: Templates = [
  [parseLocal, byPattern],
  [parseTimestampNTZ, castToTimestamp(false)],
  [parseTimestamp, castToTimestamp(true)],
  [parseDate, castToDate],
];
