/** Loops that test bytes against an ASCII range a word at a time. Near the end of the buffer they stop early. */
import type { Body } from "../syntax/body.js";
import { type Code, leaveLoop } from "../syntax/nodes.js";

type ByteRange = readonly [lowest: number, highest: number];

const HIGH_BITS = 0x80808080 | 0;

/** Sets the top bit of each byte of the word that is in the range. All must be ASCII, up to the last that counts. */
function inRange(word: Code, [lowest, highest]: ByteRange, body: Body): Code {
  const [toLowest, pastHighest] = [0x80 - lowest, 0x7f - highest].map((byte) => Math.imul(byte, 0x01010101));
  return body.js`${word} + ${toLowest} ^ ${word} + ${pastHighest}`;
}

function lowestBit(bits: Code, body: Body): Code {
  return body.js`31 - Math.clz32(${bits} & -${bits})`;
}

/** `step` gives bits of which the lowest tells where to stop, and the distance that it stands for. */
function scan(text: Code, at: Code, end: Code, width: number, step: () => [Code, Code], body: Body): void {
  const last = body.const("last", body.js`Math.min(${end}, ${text}.size - ${width - 1} | 0)`);
  const turn = body.capture(() => {
    const [stops, distance] = step();
    body.if(body.js`${stops} !== 0`, () => {
      body.emit`${at} = ${at} + (${distance}) | 0; ${leaveLoop()};`;
    });
  });
  body.emit`for (; ${at} < ${last}; ${at} = ${at} + ${width} | 0) { ${turn}; } ${at} = Math.min(${at}, ${end});`;
}

/** Moves `at` past bytes that are in the range. */
export function skipMembers(text: Code, at: Code, end: Code, range: ByteRange, body: Body): void {
  const step = (): [Code, Code] => {
    const word = body.const("word", body.js`${text}.view.getInt32(${at}, true)`);
    const others = body.const("others", body.js`(~${inRange(word, range, body)} | ${word}) & ${HIGH_BITS}`);
    return [others, body.js`${lowestBit(others, body)} >> 3`];
  };
  scan(text, at, end, 4, step, body);
}

/** Moves `at` past bytes that are not. Sixteen need one branch, where one at a time would end in a mispredicted one. */
export function skipOthers(text: Code, at: Code, end: Code, range: ByteRange, body: Body): void {
  const step = (): [Code, Code] => {
    const [a, b, c, d] = [0, 4, 8, 12].map((offset) => {
      const word = body.const("word", body.js`${text}.view.getInt32(${at} + ${offset} | 0, true) & 0x7f7f7f7f`);
      return body.js`${inRange(word, range, body)} & ${HIGH_BITS}`;
    });
    // The product moves the eight top bits of two words next to each other.
    const gathered = (first: Code, second: Code): Code =>
      body.js`Math.imul(${first} >>> 4 | ${second}, 0x204081) >>> 24`;
    const members = body.const("members", body.js`${gathered(a, b)} | ${gathered(c, d)} << 8`);
    return [members, lowestBit(members, body)];
  };
  scan(text, at, end, 16, step, body);
}
