/** Kernels choose a representation from a node's precision, so it must bound the node's values. */
import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, GnistaError } from "../../src/index.js";
import { decimalToDouble } from "../../src/runtime/numbers/convert.js";
import { formatDecimal } from "../../src/runtime/numbers/text.js";

const decimal = fc
  .integer({ min: 1, max: 38 })
  .chain((precision) => {
    const largest = 10n ** BigInt(precision) - 1n;
    const unscaled = fc.oneof(fc.constantFrom(largest, -largest, 1n), fc.bigInt(-largest, largest));
    return fc.tuple(fc.constant(precision), fc.integer({ min: 0, max: precision }), unscaled);
  })
  .map(([precision, scale, unscaled]) => ({
    type: `DECIMAL(${precision},${scale})`,
    text: formatDecimal(unscaled, scale),
  }));

const CALLS = [
  "a + b",
  "a - b",
  "a * b",
  "a / b",
  "a % b",
  "pmod(a, b)",
  "-a",
  "round(a, 1)",
  "ceil(a, -2)",
  "floor(a)",
];

test("a decimal result fits its type, and is the same interpreted and compiled", () => {
  const property = fc.property(fc.constantFrom(...CALLS), decimal, decimal, (call, a, b) => {
    const [interpreted, compiled] = ["interpreted", "codegen"].map((mode) => {
      const query = compile(`SELECT ${call} AS x FROM t`, { schema: `a ${a.type}, b ${b.type}`, mode });
      try {
        const [{ x }] = query.run([{ a: a.text, b: b.text }]).toRows();
        assert.ok(x.replace(/\D/g, "").replace(/^0+/, "").length <= query.schema[0].type.precision);
        return x;
      } catch (error) {
        if (!(error instanceof GnistaError)) throw error;
        return error.errorClass;
      }
    });
    assert.is(compiled, interpreted);
  });
  fc.assert(property, { seed: 38, numRuns: 500 });
});

test("a range check appears only where the types allow overflow", () => {
  const plan = (schema) => compile("SELECT round(amount * (1 - rate), 2) FROM t", { schema }).explain();
  assert.not.match(plan("amount DECIMAL(12,2), rate DECIMAL(4,2)"), "withinBound");
  assert.match(plan("amount DECIMAL(38,2), rate DECIMAL(4,2)"), "withinBound");
});

test("a decimal becomes the double that its text does, ties included", () => {
  const bound = 10n ** 38n - 1n;
  const nearTie = fc
    .tuple(fc.bigInt(2n ** 52n, 2n ** 53n - 1n), fc.integer({ min: 0, max: 20 }), fc.bigInt(-1n, 1n))
    .map(([mantissa, scale, off]) => [(2n * mantissa + 1n) * 5n ** BigInt(scale) + off, scale]);
  const any = fc.tuple(fc.bigInt(-bound, bound), fc.integer({ min: 0, max: 38 }));
  const agrees = ([unscaled, scale]) => decimalToDouble(unscaled, scale) === Number(`${unscaled}e-${scale}`);
  fc.assert(fc.property(fc.oneof(any, nearTie), agrees), { seed: 1, numRuns: 20_000 });
});

test.run();
