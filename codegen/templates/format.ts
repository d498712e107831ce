/** A constant datetime pattern as straight-line code that writes bytes. */
import { epochDay, weekday } from "../../src/runtime/datetime/calendar.js";
import { formatDate } from "../../src/runtime/datetime/text.js";
import { appendString, digitPairs } from "../../src/runtime/kernel/text-buffer.js";
import { formatLocal } from "../../src/runtime/patterns/format.js";
import { fieldWords } from "../../src/runtime/patterns/names.js";
import { compileFormatPattern, type FieldToken, type Pattern } from "../../src/runtime/patterns/pattern.js";
import { encodeUtf8 } from "../../src/runtime/text/utf8.js";
import type { Site } from "../emit/invoke.js";
import type { Operand } from "../emit/operand.js";
import { quotientOf } from "../emit/words.js";
import type { Body } from "../syntax/body.js";
import { type Code, literalCode } from "../syntax/nodes.js";
import { civilOfNear } from "./calendar.js";
import type { Template, Templates } from "./template.js";
import { appendable } from "./text.js";
import { hourOf, isUnboxedTimestamp, minuteOf, secondOf } from "./time.js";

/** The parts of a reading, as int32s. */
interface Reading {
  readonly date: Code;
  /** See `civilOf`. */
  readonly civil: Code;
  readonly second: Code;
  readonly micro: () => Code;
}

const FIELDS: Readonly<Record<string, (reading: Reading, body: Body) => Code>> = {
  y: ({ civil }, body) => body.js`${civil} >> 9`,
  M: ({ civil }, body) => body.js`${civil} >> 5 & 15`,
  d: ({ civil }, body) => body.js`${civil} & 31`,
  E: ({ date }, body) => body.js`${weekday}(${date}) + 1`,
  a: ({ second }, body) => body.js`(${second} / 43200 | 0) + 1`,
  H: ({ second }, body) => hourOf(second, body),
  h: ({ second }, body) => body.js`(${hourOf(second, body)} + 11) % 12 + 1`,
  m: ({ second }, body) => minuteOf(second, body),
  s: ({ second }, body) => secondOf(second, body),
};

/** No field that `isSupported` takes is longer, even with the bytes that writing whole words adds. */
const LONGEST_FIELD = 12;
const MOST_TOKENS = 32;

function isSupported({ letter, count }: FieldToken): boolean {
  if (letter === "y") return count === 2 || count === 4;
  return letter === "S" ? count <= 6 : letter in FIELDS;
}

/** Writes at `start` and a fixed offset, as long as the widths are fixed. */
class Cursor {
  readonly #body: Body;
  readonly #view: Code;
  #start: Code;
  #offset = 0;
  #pending: Code | undefined;
  #pendingWidth = 0;

  constructor(body: Body, view: Code, start: Code) {
    this.#body = body;
    this.#view = view;
    this.#start = start;
  }

  get at(): Code {
    return this.#offset === 0 ? this.#start : this.#body.js`${this.#start} + ${this.#offset}`;
  }

  #advance(width: Code): void {
    this.#start = this.#body.const("at", this.#body.js`${this.at} + ${width}`);
    this.#offset = 0;
  }

  /** Joins pieces into whole words, since every store checks its bounds. A word may reach beyond the text. */
  #put(code: Code, width: number): void {
    const body = this.#body;
    const room = 4 - this.#pendingWidth;
    const piece = width > room ? body.const("piece", code) : code;
    this.#pending = this.#pending ? body.js`${this.#pending} | ${piece} << ${32 - 8 * room}` : piece;
    this.#pendingWidth += Math.min(width, room);
    if (width >= room) this.flush();
    if (width > room) this.#put(body.js`${piece} >> ${8 * room}`, width - room);
  }

  flush(): void {
    if (this.#pending) this.#body.emit`${this.#view}.setInt32(${this.at}, ${this.#pending}, true);`;
    this.#offset += this.#pendingWidth;
    this.#pending = undefined;
    this.#pendingWidth = 0;
  }

  text(literal: Uint8Array): void {
    for (const byte of literal) this.#put(literalCode(byte), 1);
  }

  /** A number that is not negative and has at most `count` digits. */
  digits(number: Code, count: number): void {
    const body = this.#body;
    if (count > 2) {
      const leading = body.const("leading", quotientOf(number, 100, 10 ** count, body));
      this.digits(leading, count - 2);
      this.digits(body.js`${number} - Math.imul(${leading}, 100) | 0`, 2);
    } else this.#put(count === 1 ? body.js`48 + ${number}` : this.#pair(number), count);
  }

  /** One digit or two. */
  unpadded(number: Code): void {
    const body = this.#body;
    this.flush();
    const isShort = body.const("isShort", body.js`${number} - 10 >>> 31`);
    body.emit`${this.#view}.setUint16(${this.at}, ${this.#pair(number)} >> (${isShort} << 3), true);`;
    this.#advance(body.js`2 - ${isShort}`);
  }

  /** The word with this number, counted from 1. */
  word(number: Code, words: readonly string[]): void {
    const body = this.#body;
    const longest = Math.max(...words.map(({ length }) => length));
    const isEven = words.every(({ length }) => length === longest);
    if (!isEven) this.flush();
    for (let offset = 0; offset < longest; offset += 4) {
      const quads = words.map((word) =>
        [...word.slice(offset, offset + 4)].reduce((quad, letter, i) => quad | (letter.charCodeAt(0) << (8 * i)), 0),
      );
      const quad = body.js`${this.#table(quads)}[${number}]`;
      if (isEven) this.#put(quad, Math.min(longest - offset, 4));
      else body.emit`${this.#view}.setInt32(${this.at} + ${offset}, ${quad}, true);`;
    }
    if (!isEven) this.#advance(body.js`${this.#table(words.map(({ length }) => length))}[${number}]`);
  }

  /** V8 takes an array for a constant only if it has a buffer of its own, which a short one at first has not. */
  #table(entries: readonly number[]): Code {
    const make = (): Code => this.#body.js`new Int32Array(new Int32Array([0, ${entries}]).buffer)`;
    return this.#body.unit.declare(`table ${entries}`, "table", make);
  }

  #pair(number: Code): Code {
    const body = this.#body;
    return body.js`${body.unit.declare(Cursor, "pairs", () => body.js`${digitPairs}()`)}[${number}]`;
  }
}

function writeField(token: FieldToken, reading: Reading, cursor: Cursor, body: Body): void {
  const { letter, count } = token;
  if (letter === "S") {
    cursor.digits(body.const("fraction", body.js`${reading.micro()} / ${10 ** (6 - count)} | 0`), count);
    return;
  }
  const number = body.const("field", FIELDS[letter](reading, body));
  const words = fieldWords(letter, count);
  if (words) cursor.word(number, words);
  else if (count === 1) cursor.unpadded(number);
  else cursor.digits(letter === "y" && count === 2 ? body.js`${number} % 100` : number, count);
}

/** Years that do not have four digits go to the helper, which cannot fail on such a pattern. */
function formatted({ tokens }: Pattern, parts: () => Omit<Reading, "civil">, site: Site): Operand | undefined {
  const isPlain = tokens.every((token) => (token.kind === "field" ? isSupported(token) : token.kind === "text"));
  if (!site.textAsBytes || !isPlain || tokens.length > MOST_TOKENS) return undefined;
  const { body } = site;
  const literals = tokens.map((token) => encodeUtf8(token.kind === "text" ? token.text : ""));
  const size = literals.reduce((sum, { length }) => sum + (length || LONGEST_FIELD), 0);
  if (size > 1024) return undefined;

  return appendable((buffer) => {
    const { date, second, micro } = parts();
    const write = (): void => {
      const civil = civilOfNear(date, body);
      const start = body.const("at", body.js`${buffer}.reserve(${size})`);
      const cursor = new Cursor(body, body.const("view", body.js`${buffer}.view`), start);
      for (const [i, token] of tokens.entries()) {
        if (token.kind === "field") writeField(token, { date, civil, second, micro }, cursor, body);
        else cursor.text(literals[i]);
      }
      cursor.flush();
      body.emit`${buffer}.length = ${cursor.at};`;
    };
    body.if(
      body.js`${date} >= ${epochDay(1, 1, 1)} && ${date} < ${epochDay(10_000, 1, 1)}`,
      write,
      () => body.emit`${appendString}(${buffer}, ${site.callHelper().value});`,
    );
  }, body);
}

const formatTimestamp: Template = ([local, pattern], site) => {
  if (!pattern.constant || !isUnboxedTimestamp(local, site)) return undefined;
  const parts = (): Omit<Reading, "civil"> => {
    const [date, second] = local.get("day");
    return { date, second, micro: () => local.get("micro") };
  };
  return formatted(pattern.constant as Pattern, parts, site);
};

const formatDay: Template = ([date], site) => {
  const zero = site.body.js`0`;
  return formatted(
    compileFormatPattern("yyyy-MM-dd"),
    () => ({ date: date.value, second: zero, micro: () => zero }),
    site,
  );
};

export const formatTemplates: Templates = [
  [formatLocal, formatTimestamp],
  [formatDate, formatDay],
];
