/** Strings as UTF-8 bytes: read where they lie, and written where they end up. */
import * as compare from "../../src/runtime/compare.js";
import { appendLowerCase, appendUpperCase } from "../../src/runtime/kernel/text-case.js";
import * as bytes from "../../src/runtime/kernel/text-search.js";
import { concatStrings } from "../../src/runtime/text/assemble.js";
import { stringLength, substring } from "../../src/runtime/text/characters.js";
import { lowerCase, upperCase } from "../../src/runtime/text/letter-case.js";
import * as search from "../../src/runtime/text/search.js";
import * as trim from "../../src/runtime/text/trim.js";
import { encodeUtf8 } from "../../src/runtime/text/utf8.js";
import { isValidUtf8 } from "../../src/runtime/text/validity.js";
import type { Helper } from "../../src/tree/expression.js";
import type { Site } from "../emit/invoke.js";
import { bitOperand, computed, type Operand, operandOf, type Range } from "../emit/operand.js";
import type { Body } from "../syntax/body.js";
import type { Code } from "../syntax/nodes.js";
import { binary } from "./compare.js";
import { reject, type Template, type Templates } from "./template.js";

/** A longer literal is compared and copied by a call. */
const LONGEST_INLINE = 16;

/** Whether some string comes as bytes, and none but constants would have to be encoded. */
export function areBytes(texts: readonly Operand[], { textAsBytes }: Site): boolean {
  return textAsBytes && texts.every((text) => text.invariant || text.has("range", "append"));
}

function onBytes(
  count: number,
  template: (ranges: Range[], args: readonly Operand[], body: Body) => Operand,
): Template {
  return (args, site) => {
    const texts = args.slice(0, count);
    return areBytes(texts, site)
      ? template(
          texts.map((text) => text.get("range")),
          args,
          site.body,
        )
      : undefined;
  };
}

/** The bytes as little-endian pieces of four, two or one, of which the last may overlap the one before. */
function pieces(literal: Uint8Array): { offset: number; width: number; value: number }[] {
  const view = new DataView(literal.buffer, literal.byteOffset, literal.length);
  const width = literal.length >= 4 ? 4 : Math.min(literal.length, 2);
  return Array.from({ length: width && Math.ceil(literal.length / width) }, (_, i) => {
    const offset = Math.min(i * width, literal.length - width);
    const value =
      width === 4 ? view.getInt32(offset, true) : width === 2 ? view.getUint16(offset, true) : literal[offset];
    return { offset, width, value };
  });
}

function shortLiteral({ constant }: Operand): Uint8Array | undefined {
  const literal = typeof constant === "string" ? encodeUtf8(constant) : undefined;
  return literal && literal.length <= LONGEST_INLINE ? literal : undefined;
}

function plus(position: Code, offset: number, body: Body): Code {
  return offset === 0 ? position : body.js`${position} + ${offset} | 0`;
}

/** 1 if `fits` holds and the literal stands at `at`, or else 0, with no branch for its first four bytes. */
function matchesLiteral(fits: Code, text: Code, at: Code, literal: Uint8Array, body: Body): Code {
  // Where the literal does not fit, a read is moved to stay within the buffer, and its result does not count.
  const read = (offset: number, width: number): Code => {
    const position = body.js`Math.min(${plus(at, offset, body)}, ${text}.size - ${width} | 0)`;
    if (width === 1) return body.js`${text}.view.getUint8(${position})`;
    return width === 2
      ? body.js`${text}.view.getUint16(${position}, true)`
      : body.js`${text}.view.getInt32(${position}, true)`;
  };
  return pieces(literal).reduce(
    (all, { offset, width, value }) => {
      const isSame = body.js`${read(offset, width)} === ${value}`;
      return offset + width <= 4 ? body.js`${all} & ${isSame}` : body.js`${all} && ${isSame} | 0`;
    },
    literal.length === 0 ? body.js`${fits} | 0` : fits,
  );
}

/** Writes a literal at a position that has room for it. */
function writeLiteral(view: Code, at: Code, literal: Uint8Array, body: Body): void {
  for (const { offset, width, value } of pieces(literal)) {
    const position = plus(at, offset, body);
    if (width === 1) body.emit`${view}.setUint8(${position}, ${value});`;
    else if (width === 2) body.emit`${view}.setUint16(${position}, ${value}, true);`;
    else body.emit`${view}.setInt32(${position}, ${value}, true);`;
  }
}

/** Whether `part` is all of the text, its beginning or its end. */
function matching(place: "whole" | "start" | "end"): Template {
  return (args, site) => {
    if (!areBytes(args, site)) return undefined;
    const { body } = site;
    const [whole, part] = place === "whole" && args[0].constant !== undefined ? args.toReversed() : args;
    const [text, start, end] = whole.get("range");
    const literal = shortLiteral(part);
    const other = literal ? undefined : part.get("range");
    const size = other ? body.const("size", body.js`${other[2]} - ${other[1]}`) : body.js`${literal?.length}`;
    const fits = binary(body.js`${end} - ${start} | 0`, place === "whole" ? "===" : ">=", size);
    const at = place === "end" ? body.js`Math.max(${end} - ${size}, 0)` : start;
    if (!other) return bitOperand(body, matchesLiteral(fits, text, at, literal as Uint8Array, body));
    return computed(
      body,
      body.js`${fits} && ${bytes.sameBytes}(${text}, ${at}, ${other[0]}, ${other[1]}, ${size})`,
      "test",
    );
  };
}

function ordering(operator: "<" | "<=" | ">" | ">="): Template {
  return onBytes(2, ([a, b], _, body) =>
    computed(body, binary(body.js`${bytes.compareByteRanges}(${a}, ${b})`, operator, body.js`0`), "test"),
  );
}

const cut = onBytes(1, ([[text, start, end]], [, position, length], body) => {
  const skip = (from: Code, count: Code): Code =>
    body.js`${bytes.skipCharactersIn}(${text}, ${from}, ${end}, ${count})`;
  if (typeof position.constant === "number" && position.constant >= 0) {
    const from = position.constant <= 1 ? start : body.const("start", skip(start, body.js`${position.constant - 1}`));
    return operandOf(body, "range", [text, from, body.const("end", skip(from, length.value))]);
  }
  const at = position.value;
  const size = body.js`${bytes.countCharactersIn}(${text}, ${start}, ${end})`;
  const skipped = body.const("skipped", body.js`${at} > 0 ? ${at} - 1 : ${at} < 0 ? ${size} + ${at} : 0`);
  const from = body.const("start", skip(start, skipped));
  // Characters before the beginning count towards the length.
  const to = body.const("end", skip(from, body.js`${length.value} + Math.min(${skipped}, 0)`));
  return operandOf(body, "range", [text, from, to]);
});

function trimming(leading: boolean, trailing: boolean): Template {
  return onBytes(1, ([[text, start, end]], _, body) => {
    const from = leading ? body.const("start", body.js`${bytes.skipLeadingSpaces}(${text}, ${start}, ${end})`) : start;
    const to = trailing ? body.const("end", body.js`${bytes.skipTrailingSpaces}(${text}, ${from}, ${end})`) : end;
    return operandOf(body, "range", [text, from, to]);
  });
}

/** A string that lies in `fast`, unless `isRare` holds. */
export function rangeUnless(isRare: Code, fast: Range, { body, callHelper }: Site): Operand {
  const range: Range = [body.let("text", fast[0]), body.let("start", fast[1]), body.let("end", fast[2])];
  body.if(isRare, () => {
    const slow = callHelper().get("range");
    for (const [i, variable] of range.entries()) body.emit`${variable} = ${slow[i]};`;
  });
  return operandOf(body, "range", range);
}

export function appendable(append: (buffer: Code) => void, body: Body): Operand {
  return operandOf(body, "append", append);
}

function appending(helper: Helper): Template {
  return onBytes(1, ([range], _, body) => appendable((buffer) => body.emit`${helper}(${buffer}, ${range});`, body));
}

const concat: Template = (parts, site) => {
  const { body, textAsBytes } = site;
  if (!textAsBytes) return undefined;
  return appendable((buffer) => {
    for (const part of parts) {
      const literal = shortLiteral(part);
      if (!literal) {
        part.get("append")(buffer);
        continue;
      }
      const at = body.const("at", body.js`${buffer}.reserve(${literal.length})`);
      writeLiteral(body.js`${buffer}.view`, at, literal, body);
      body.emit`${buffer}.length = ${at} + ${literal.length};`;
    }
  }, body);
};

const contains: Template = (args, site) => {
  if (!areBytes(args, site)) return undefined;
  const { body, node } = site;
  const [text, part] = args.map((arg) => arg.get("range"));
  if (node.args[0].kind !== "column" || !args[1].constant)
    return computed(body, body.js`${bytes.findBytes}(${text}, ${part}) >= 0`, "test");
  const known = body.lazyConst("lookahead", () => body.js`({ start: 0, end: 0, isHit: false })`)();
  const mayHold = body.js`${text[2]} >= ${known}.end || ${text[1]} < ${known}.start`;
  return computed(body, body.js`${mayHold} && ${bytes.containsAhead}(${text}, ${part[0]}, ${known}) === true`, "test");
};

/** Whether a search for this operand finds the same among bytes as among characters. */
function isPlainPart({ constant }: Operand): boolean {
  return typeof constant === "string" && constant !== "" && isValidUtf8(constant);
}

const locate: Template = ([part, text, { constant: from }], site) => {
  if (from !== 1 || !isPlainPart(part) || !areBytes([text], site)) return undefined;
  const { body } = site;
  return computed(body, body.js`${bytes.locateBytes}(${text.get("range")}, ${part.get("range")[0]})`, "position");
};

const replace: Template = ([text, part, replacement, limit], site) => {
  if (!isPlainPart(part) || replacement.constant === undefined || !areBytes([text], site)) return undefined;
  const { body } = site;
  const [range, [sought], [written, , size]] = [text, part, replacement].map((each) => each.get("range"));
  reject(body.js`(${range[2]} - ${range[1]}) * (${size} + 1) > ${limit.value}`, site);
  return appendable((buffer) => body.emit`${bytes.appendReplaced}(${buffer}, ${range}, ${sought}, ${written});`, body);
};

const equal: Template = (args, site) =>
  matching("whole")(args, site) ?? computed(site.body, binary(args[0].value, "===", args[1].value), "test");

export const textTemplates: Templates = [
  [compare.equalStrings, equal],
  [compare.lessThanStrings, ordering("<")],
  [compare.lessOrEqualStrings, ordering("<=")],
  [compare.greaterThanStrings, ordering(">")],
  [compare.greaterOrEqualStrings, ordering(">=")],
  [search.startsWithString, matching("start")],
  [search.endsWithString, matching("end")],
  [search.containsString, contains],
  [search.locateString, locate],
  [search.replaceString, replace],
  [stringLength, onBytes(1, ([range], _, body) => computed(body, body.js`${bytes.countCharactersIn}(${range})`))],
  [substring, cut],
  [trim.trimSpaces, trimming(true, true)],
  [trim.trimLeadingSpaces, trimming(true, false)],
  [trim.trimTrailingSpaces, trimming(false, true)],
  [upperCase, appending(appendUpperCase)],
  [lowerCase, appending(appendLowerCase)],
  [concatStrings, concat],
];
