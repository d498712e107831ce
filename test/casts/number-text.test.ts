import { test } from "uvu";
import * as assert from "uvu/assert";
import { doubleToDecimal, longToFloat } from "../../src/runtime/numbers/convert.js";
import {
  formatDecimal,
  formatDecimalScientific,
  formatDouble,
  formatFloat,
  parseDecimal,
  parseDouble,
  parseSingle,
} from "../../src/runtime/numbers/text.js";

function* randomWords(count) {
  let state = 1;
  for (let i = 0; i < count; i++) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    yield state;
  }
}

test("doubles switch to an exponent where Java's do", () => {
  const texts = [0.001, 0.00099, 9999999, 1e7, -0, 5e-324, -Infinity].map(formatDouble);
  assert.equal(texts, ["0.001", "9.9E-4", "9999999.0", "1.0E7", "-0.0", "4.9E-324", "-Infinity"]);
});

test("floats get their shortest digits, and the even one in a tie", () => {
  const texts = [0.1, 2097152.25, 2097152.75, 2 ** -149, 3.4028235e38].map((value) => formatFloat(Math.fround(value)));
  assert.equal(texts, ["0.1", "2097152.2", "2097152.8", "1.4E-45", "3.4028235E38"]);
});

test("a float's text reads back as the same float", () => {
  for (const word of randomWords(5000)) {
    const [value] = new Float32Array(Uint32Array.of(word).buffer);
    assert.ok(Object.is(parseSingle(formatFloat(value)), value), `${value}`);
  }
});

test("a float is rounded once, not through a double", () => {
  assert.is(parseSingle("1.00000017881393432617187499"), 1 + 2 ** -23);
  assert.is(longToFloat(2n ** 53n + 2n ** 29n + 1n), 2 ** 53 + 2 ** 30);
});

test("reads Java's spellings of a double and not JavaScript's", () => {
  assert.equal([" 1.5f ", "0x1.8p1", "-inf"].map(parseDouble), [1.5, 3, -Infinity]);
  assert.equal(["", "0x10", "0b1", "1_0", "\u00a01"].map(parseDouble), [null, null, null, null, null]);
});

test("decimals are written plainly, or with an exponent when tiny", () => {
  assert.is(formatDecimal(-5n, 3), "-0.005");
  assert.is(formatDecimalScientific(10n, 7), "0.0000010");
  assert.is(formatDecimalScientific(-12n, 8), "-1.2E-7");
});

test("a decimal's exponent and length cost nothing to refuse or round away", () => {
  assert.is(parseDecimal("1e2000000000", 38, 0), null);
  assert.is(parseDecimal("1e-2000000000", 38, 0), 0n);
  assert.is(parseDecimal(`0.${"9".repeat(1e6)}`, 3, 2), 100n);
  assert.is(parseDecimal("9.995", 3, 2), null);
});

test("the quick way from double to decimal agrees with the text", () => {
  for (const word of randomWords(20000)) {
    const value = (word - 2 ** 31) / 10 ** (word % 7);
    assert.is(doubleToDecimal(value, 9, 2), parseDecimal(`${value}`, 9, 2), `${value}`);
  }
});

test.run();
