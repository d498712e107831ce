import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { GnistaError } from "../../src/errors.js";
import { resolveZone } from "../../src/runtime/datetime/zone.js";
import { formatInstant, formatLocal, formatTimeOfDay } from "../../src/runtime/patterns/format.js";
import { parseInstant, parseLocal, parseTimeOfDay } from "../../src/runtime/patterns/parse.js";
import { compileFormatPattern, compileParsePattern } from "../../src/runtime/patterns/pattern.js";

const SETTINGS = { seed: 20240229, numRuns: 3000 };

const run = fc
  .tuple(fc.constantFrom(..."GyMLdDgEFQaHkKhmsSVvzOXxZYT'[]#-: 年"), fc.constantFrom(1, 1, 1, 2, 2, 3, 4, 5))
  .map(([letter, count]) => letter.repeat(count));
const patterns = fc.array(run, { maxLength: 5 }).map((runs) => runs.join(""));
const scraps = [
  "0",
  "1",
  "12",
  "99999999999999999999",
  "+",
  "-",
  ":",
  " ",
  "Z",
  "GMT",
  "PM",
  "BC",
  "Feb",
  "Asia/Tokyo",
];
const texts = fc.array(fc.oneof(fc.constantFrom(...scraps), fc.string({ unit: "binary", maxLength: 2 })), {
  maxLength: 4,
});
const instants = fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n);
const zones = fc.constantFrom("UTC", "America/St_Johns", "Africa/Monrovia", "+18:00", "Etc/GMT+5").map(resolveZone);

function orRefused<Result>(compute: () => Result): Result | null {
  try {
    return compute();
  } catch (error) {
    if (error instanceof GnistaError) return null;
    throw error;
  }
}

test("any pattern and any input give a result or a GnistaError", () => {
  let parsed = 0;
  const property = fc.property(patterns, texts, instants, zones, (source, pieces, micros, zone) => {
    const written = [
      orRefused(() => formatInstant(micros, compileFormatPattern(source), zone)),
      orRefused(() => formatLocal(micros, compileFormatPattern(source))),
      orRefused(() => formatTimeOfDay(BigInt.asUintN(46, micros), compileFormatPattern(source))),
    ].filter((text) => text !== null);
    for (const text of written) assert.not.match(text, /undefined|NaN/);
    for (const text of [pieces.join(""), ...written]) {
      for (const parse of [parseInstant, parseLocal, parseTimeOfDay]) {
        const value = orRefused(() => parse(text, compileParsePattern(source), zone));
        if (value === null) continue;
        assert.is(BigInt.asIntN(64, value), value);
        parsed++;
      }
    }
  });
  fc.assert(property, SETTINGS);
  assert.ok(parsed > 1000, "too few inputs got past the pattern");
});

test("a pattern with every field reads back what it wrote, over the whole range", () => {
  const sources = fc.constantFrom(
    "yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXXXX",
    "G y DDD h:m:s.SSSSSSSSS a O",
    "yMMddkkmmss SSSSSS ZZZZ",
  );
  const property = fc.property(sources, instants, zones, (source, micros, zone) => {
    const text = formatInstant(micros, compileFormatPattern(source), zone);
    assert.is(parseInstant(text, compileParsePattern(source), resolveZone("UTC")), micros);
  });
  fc.assert(property, SETTINGS);
});

test("deeply nested sections and long runs need no stack", () => {
  const source = `${"[".repeat(100_000)}yyyy`;
  assert.is(formatLocal(0n, compileFormatPattern(source)), "1970");
  assert.is(parseLocal("1970", compileParsePattern(source)), 0n);
  assert.is(parseLocal("x", compileParsePattern(source)), null);
  assert.throws(
    () => compileFormatPattern("H".repeat(1_000_000)),
    (error) => error instanceof GnistaError,
  );
});

test.run();
